// Any plan at all that obeys the rules and meets the demands, as a start for the searches that improve it.
import type { Clock } from '../answer';
import { priceOf, type InterdictionProblem, type Option } from './option';
import { closeGap } from './plan';
import { PlanSearch } from './plan-search';
import { hasConflict } from './rules';
import { SearchContext } from './search-context';

/** It is 'unknown' where time ran out before a plan was found or ruled out. */
type NoPlan = 'none' | 'unknown';

/** Indexes of options, ascending. The plan may hold more than the demands call for. */
export function anyFeasiblePlan(
  problem: InterdictionProblem,
  money: number,
  clock: Clock,
): number[] | NoPlan {
  const context = new SearchContext({ ...problem, threats: [] }, clock);
  const plan = planWithin(context, Math.min(money, priceOf(problem.options)), 0);
  return typeof plan === 'string' ? plan : context.indexesOf(plan);
}

/** A plan within the money that meets every demand and leaves at most `loss`. */
export function planWithin(
  context: SearchContext,
  money: number,
  loss: number,
): readonly Option[] | NoPlan {
  // What all options together cannot do, no plan can.
  const everything = new PlanSearch(context, money, loss);
  everything.evaluate(everything.options);
  if (!everything.best && everything.unresolvedBound > loss) return 'none';
  if (priceOf(everything.options) <= money && !hasConflict(everything.options))
    return everything.best ?? 'unknown';
  const search = new PlanSearch(context, money, loss);
  closeGap(search);
  return search.best ?? (search.lower > loss ? 'none' : 'unknown');
}
