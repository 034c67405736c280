// The least money that is enough: for a given loss, or for every demand. Each is a series of searches
// that ask for any good plan that is cheaper than the last.
import type { Bounds, Clock } from '../answer';
import { assertBounds } from '../assertions';
import { findAttack } from '../solver';
import { planWithin } from './feasible';
import { PlanSearch } from './plan-search';
import { SearchContext } from './search-context';
import { defended, priceOf, type InterdictionProblem, type Option } from './option';
import { planOf, closeGap, type Plan } from './plan';

/** In the units of `SearchContext.work`. A tie is worth about a second's search. */
export const TIE_ALLOWANCE = 1.5e9;
/** The work that a solve does between two checks of the clock, which the context does not count. */
const WORK_PER_CLOCK_CHECK = 1000;
const WORK_PER_CLOCK_CHECK_AND_EDGE = 2;

export interface CheapestTie {
  /** Indexes of options, ascending. */
  chosen: number[];
  isProven: boolean;
  isMinimal: boolean;
}

/** The cheapest plan that leaves no more than `chosen` does, which is `loss`. */
export function cheapestTie(
  problem: InterdictionProblem,
  chosen: readonly number[],
  loss: number,
  clock: Clock,
  allowance = TIE_ALLOWANCE,
): CheapestTie {
  const context = contextWithWorkLimit(problem, allowance, clock);
  const { best, ...proof } = minimizePrice(
    context,
    chosen.map((index) => problem.options[index]),
    loss,
  );
  return { chosen: context.indexesOf(best), ...proof };
}

/** `possible` is undefined where time ran out before that was known. */
export type CheapestFeasiblePlan =
  { possible: false | undefined } | ({ possible: true; spent: Bounds } & Plan);

/** The cheapest plan that meets every demand and leaves at most `loss`, and of those the one that leaves least. */
export function cheapestFeasiblePlan(
  problem: InterdictionProblem,
  loss: number,
  clock: Clock,
  allowance = Infinity,
): CheapestFeasiblePlan {
  // Without a loss to keep to, the attackers matter only once the price is known.
  const context = contextWithWorkLimit(
    loss === Infinity ? { ...problem, threats: [] } : problem,
    allowance,
    clock,
  );
  const target = loss === Infinity ? 0 : loss;
  const all = priceOf(problem.options);
  const first = planWithin(context, all, target);
  if (typeof first === 'string') return { possible: first === 'none' ? false : undefined };
  const trimmed = new PlanSearch(context, all, target);
  trimmed.adopt(first, target);
  trimmed.dropRedundantOptions();
  const { best, isProven } = minimizePrice(context, trimmed.best ?? first, target);

  const search = new PlanSearch(contextWithWorkLimit(problem, allowance, clock), priceOf(best));
  search.startFrom(best, loss);
  for (const threat of problem.threats)
    search.raiseLowerBound(findAttack(defended(threat, problem.options), clock).lower);
  if (isProven && !search.isFinished()) closeGap(search);
  const plan = planOf(search);
  const price = priceOf(plan.chosen.map((index) => problem.options[index]));
  const spent = { lower: isProven ? price : priceLowerBound(context, target), upper: price };
  assertBounds(spent, 'the least price');
  return { ...plan, possible: true, spent };
}

function contextWithWorkLimit(
  problem: InterdictionProblem,
  allowance: number,
  clock: Clock,
): SearchContext {
  const edges = (problem.threats.at(0) ?? problem.demands?.at(0)?.threat)?.network.to.length ?? 0;
  let clockCheckWork = 0;
  const context: SearchContext = new SearchContext(problem, {
    expired: () => {
      clockCheckWork += WORK_PER_CLOCK_CHECK + WORK_PER_CLOCK_CHECK_AND_EDGE * edges;
      return clockCheckWork + context.work > allowance || clock.expired();
    },
  });
  return context;
}

/** Asks for a cheaper plan that leaves at most `loss`, again and again until there is none. */
function minimizePrice(
  context: SearchContext,
  first: readonly Option[],
  loss: number,
): Omit<CheapestTie, 'chosen'> & { best: readonly Option[] } {
  let best = first;
  let isMinimal = true;
  while (priceOf(best) > 0) {
    if (context.clock.expired()) return { best, isMinimal, isProven: false };
    const search = new PlanSearch(context, priceOf(best) - 1, loss);
    closeGap(search);
    if (!search.best) return { best, isMinimal, isProven: search.lower > loss };
    isMinimal = search.dropRedundantOptions();
    best = search.best;
  }
  return { best, isMinimal, isProven: true };
}

/** What it would take to stop one attack, if parts of options could be bought. */
function priceLowerBound(context: SearchContext, loss: number): number {
  const search = new PlanSearch(context, 0, loss);
  const priced = search.evaluate([]);
  let excess = priced ? priced.prize - search.cutoffFor(priced) + 1 : 0;
  let price = 0;
  for (const { option, damage } of priced?.pooled.effects ?? []) {
    if (excess <= 0) break;
    price += Math.floor(option.price * Math.min(1, excess / damage) * (1 - 8 * Number.EPSILON));
    excess -= damage;
  }
  return price;
}
