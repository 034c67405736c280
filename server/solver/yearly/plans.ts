// The entry to this folder: the purchases that make the yearly loss least.
//
// Let OPT(a, b, S) be the most that attacker a takes with budget b once the options S are bought.
//
//   loss(S)   = Σ over attackers a of  weight(a) × Σ over the budgets b of a's range of  OPT(a, b, S)
//   best plan = the S with least loss(S), where S fits the money, obeys the rules and meets the demands
//
// For example, let a safe cost 3 and hold 9, and an attacker of weight 1 have the budgets 2 to 5. The
// loss is 27. An option that adds 2 to the safe's cost leaves 9.
//
// The bounds assume that no option lowers a cost or raises a prize. The search runs several times, each
// with less tolerance, so that a lower bound has been proven whenever the clock stops it.
import type { Clock } from '../answer';
import { priceOf } from '../defense/option';
import { inDroppingOrder } from '../defense/rules';
import { evaluate } from './evaluation';
import { LeastLoss, LeastLossNotingTies, LeastPrice, ParetoFront } from './goals';
import { opponentsIn } from './opponents';
import type { YearlyPlan, YearlyProblem } from './problem';
import { PurchaseSearch } from './search';

/** In thousandths of the loss. */
const FIRST_TOLERANCE = 1000n;
const LATER_TOLERANCES = [200n, 50n, 15n, 5n, 0n];
/** In a small system, a proof takes little longer than a close bound, so it is tried early. */
const MOST_NODES_IN_EARLY_RUN = 50_000;
/** The frontier's first plans are for this many rising sums, so that it soon covers its whole range. */
const ROUGH_STEPS = { count: 12, mostNodes: 300 };

export interface BoundedYearlyPlan extends YearlyPlan {
  /** No plan leaves less. */
  leastLoss: bigint;
  /** Whether it is proven best, and the cheapest of those that are. */
  isProven: boolean;
}

/** `first` is a plan within the money that is known to obey the rules and meet the demands. */
export function bestYearlyPlan(
  problem: YearlyProblem,
  money: number,
  first: number[],
  clock: Clock,
  onProgress?: (plan: BoundedYearlyPlan) => void,
): BoundedYearlyPlan {
  const goal = new LeastLossNotingTies(money);
  const found = searchWithin(problem, goal, first, clock, onProgress);
  const mayBeTied = goal.isTied || problem.options.some(({ price }) => price === 0);
  if (!found.isProven || !mayBeTied) return found;

  // Which of equal plans is met first depends on the history, and so on the timing of earlier searches.
  const attackers = problem.attackers.map((attacker) => ({ ...attacker, history: undefined }));
  const again = searchWithin({ ...problem, attackers }, new LeastLoss(money), first, clock);
  const best = again.isProven ? again : found;
  return { ...best, ...withoutIdleOptions(problem, best, clock), isProven: !clock.expired() };
}

function searchWithin(
  problem: YearlyProblem,
  goal: LeastLoss,
  first: number[],
  clock: Clock,
  onProgress?: (plan: BoundedYearlyPlan) => void,
): BoundedYearlyPlan {
  const search = new PurchaseSearch(problem, goal, clock);
  search.tolerate(FIRST_TOLERANCE);
  search.tryPlan(first);
  const start = goal.best ?? withoutCheckingDemands(problem, first, clock);
  goal.offer(start);
  let leastLoss = 0n;
  for (const tolerance of provenTolerances(search)) {
    const best = goal.best ?? start;
    leastLoss = max(leastLoss, (best.loss * 1000n) / (1000n + tolerance));
    if (tolerance === 0n) return { ...best, leastLoss, isProven: true };
    onProgress?.({ ...best, leastLoss, isProven: false });
  }
  return { ...(goal.best ?? start), leastLoss, isProven: false };
}

/** Runs the search with less and less tolerance, and yields each with which it finished. */
function* provenTolerances(search: PurchaseSearch): Generator<bigint> {
  const finishes = (tolerance: bigint, mostNodes?: number): boolean => {
    search.tolerate(tolerance);
    return search.run({ mostNodes });
  };
  if (finishes(FIRST_TOLERANCE, MOST_NODES_IN_EARLY_RUN)) yield FIRST_TOLERANCE;
  if (search.isSmall && finishes(0n, MOST_NODES_IN_EARLY_RUN)) {
    yield 0n;
    return;
  }
  search.useRelaxation();
  for (const tolerance of LATER_TOLERANCES) if (finishes(tolerance)) yield tolerance;
}

/** The cheapest plan that leaves less than `chosen` does. It is absent if none was found. */
export function cheapestImprovement(
  problem: YearlyProblem,
  chosen: number[],
  clock: Clock,
): { plan?: YearlyPlan; isProven: boolean } {
  const { loss } = evaluate(opponentsIn(problem), problem.options, chosen, clock, () => false);
  if (!loss || loss.lower < loss.upper) return { isProven: false };
  const goal = new LeastPrice(loss.lower);
  const search = new PurchaseSearch(problem, goal, clock);
  const isProven = search.run();
  return { plan: goal.best && withoutIdleOptions(problem, goal.best, clock), isProven };
}

export interface YearlyFrontier {
  /** From 0 upwards, each leaving less than the one before. */
  steps: YearlyPlan[];
  /** At no sum is the loss more than this share above the least. 0 if exact, and absent if unknown. */
  relativeGap?: number;
}

/** The least loss for every sum spent. The problem has no demands. */
export function yearlyFrontier(
  problem: YearlyProblem,
  clock: Clock,
  onStep?: (plan: YearlyPlan) => void,
): YearlyFrontier {
  const goal = new ParetoFront(onStep);
  const search = new PurchaseSearch(problem, goal, clock);
  search.tolerate(FIRST_TOLERANCE);
  search.tryPlan([]);
  for (let step = 1; step < ROUGH_STEPS.count; step++) {
    const mostSpend = Math.floor(priceOf(problem.options) * (step / ROUGH_STEPS.count) ** 2);
    search.run({ mostSpend, mostNodes: ROUGH_STEPS.mostNodes });
  }
  let relativeGap: number | undefined;
  for (const tolerance of provenTolerances(search)) relativeGap = Number(tolerance) / 1000;
  return { steps: goal.steps.map((step) => withoutIdleOptions(problem, step, clock)), relativeGap };
}

/** For a plan that is known to meet the demands, however little time is left to show that again. */
function withoutCheckingDemands(
  { attackers, options }: YearlyProblem,
  chosen: number[],
  clock: Clock,
): YearlyPlan {
  const { loss } = evaluate(
    opponentsIn({ attackers, options }),
    options,
    chosen,
    clock,
    () => false,
  );
  if (!loss) throw new Error('A plan cannot break a demand where there are none.');
  return { chosen, spent: priceOf(chosen.map((option) => options[option])), loss: loss.upper };
}

/** The search tells equal plans apart by their price, so only an option that is free can be idle. */
function withoutIdleOptions(problem: YearlyProblem, plan: YearlyPlan, clock: Clock): YearlyPlan {
  const { options } = problem;
  const free = plan.chosen.map((option) => options[option]).filter(({ price }) => price === 0);
  if (free.length === 0) return plan;
  const opponents = opponentsIn(problem);
  let { chosen, lossTo } = plan;
  for (const option of inDroppingOrder(free)) {
    if (clock.expired()) break;
    const rest = chosen.filter((other) => options[other] !== option);
    if (rest.some((other) => options[other].needs?.includes(option))) continue;
    const without = evaluate(opponents, options, rest, clock, ({ lower }) => lower > plan.loss);
    if (!without.loss || without.loss.upper > plan.loss) continue;
    chosen = rest;
    lossTo = without.lossTo;
  }
  return { ...plan, chosen, lossTo };
}

function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}
