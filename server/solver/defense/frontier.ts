// The least loss for every sum spent. Rough plans across the whole range come first. Then it walks
// down from all the money: the next step lies just under what the last plan cost.
import type { Clock } from '../answer';
import { PlanSearch } from './plan-search';
import { SearchContext } from './search-context';
import { priceOf, type InterdictionProblem, type Option } from './option';
import { buyGreedily, closeGap } from './plan';

export interface Frontier {
  /** From 0 upwards, or from the least that meets the demands, each leaving less than the one before. Each is a real plan, and leaves at most its loss. */
  steps: { spent: number; loss: number; chosen: number[] }[];
  /** Whether no plan is missing, and each loss is exact. */
  isExact: boolean;
}

interface Step {
  spent: number;
  loss: number;
  bought: readonly Option[];
}

const ROUGH_STEPS = 12;

export function frontierOf(problem: InterdictionProblem, clock: Clock): Frontier {
  const context = new SearchContext(problem, clock);
  let steps: Step[] = [];
  const record = (bought: readonly Option[], loss: number): void => {
    const spent = priceOf(bought);
    const isAtLeastAsGood = (step: Step): boolean => {
      if (step.spent > spent || step.loss > loss) return false;
      const isTie = step.spent === spent && step.loss === loss;
      return !isTie || step.bought.length <= bought.length;
    };
    if (steps.some(isAtLeastAsGood)) return;
    steps = [
      ...steps.filter((step) => step.spent < spent || step.loss < loss),
      { spent, loss, bought },
    ];
  };
  context.onPlan = record;
  const finish = (search: PlanSearch): void => {
    search.dropRedundantOptions();
    if (search.best) record(search.best, search.upper);
  };

  const all = priceOf(problem.options);
  for (let step = 0; step <= ROUGH_STEPS && (step === 0 || !clock.expired()); step++) {
    const search = new PlanSearch(context, Math.floor(all * (step / ROUGH_STEPS) ** 2));
    buyGreedily(search, search.evaluate([]));
    finish(search);
  }

  let isExact = true;
  for (let money = all, least = 0; money >= 0 && isExact;) {
    const search = new PlanSearch(context, money);
    const known = steps
      .filter(({ spent }) => spent <= money)
      .sort((a, b) => a.loss - b.loss)
      .at(0);
    if (known) search.adopt(known.bought, known.loss);
    // Less money cannot leave less than the last step, which was proven.
    search.raiseLowerBound(least);
    if (!search.isFinished()) closeGap(search);
    finish(search);
    isExact = search.isFinished() && !clock.expired();
    least = search.upper;
    money = priceOf(search.best ?? []) - 1;
  }
  steps.sort((a, b) => a.spent - b.spent);
  return {
    steps: steps.map(({ spent, loss, bought }) => ({
      spent,
      loss,
      chosen: context.indexesOf(bought),
    })),
    isExact,
  };
}
