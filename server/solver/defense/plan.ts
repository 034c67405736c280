// The best plan, which the literature calls an interdiction problem:
//
//   minimize    max over attackers t, and attacks A with cost(A, X) ≤ budget(t), of prize(A, X)
//   over        sets X of options
//   subject to  price(X) ≤ money, X obeys `needs` and `excludes`, and every demand holds under X.
//
// For example, an attacker with a budget of 5 faces two entrances: one costs 3 and holds 10, and the
// other costs 4 and holds 7. With money for one seal, sealing the first leaves 7 and sealing the
// second leaves 10, so the best plan seals the first.
//
// The bounds assume that:
// - amounts are whole numbers, so that "less than n + 1" means "at most n";
// - an option only raises costs and lowers prizes, so that buying more never leaves more;
// - the loss is the maximum over attackers, so that one attack can refute a plan;
// - an attack is still an attack once all that lies behind one of its edges is dropped.
//
// A greedy plan comes first, so that there is always an answer. Then two exact searches take turns,
// each with four times the effort of its last turn, and share the best plan; whichever suits the
// instance proves it. The game's table grows with the effort, and with it the lower bound.
import type { Bounds, Clock } from '../answer';
import { findAttack } from '../solver';
import { Basket } from './basket';
import { branchOnAttacks, residualPrizeBound } from './branching';
import { priceToMeetDemands } from './demand-bound';
import { PlanSearch } from './plan-search';
import { SearchContext } from './search-context';
import type { PricedAttack } from './attack-pool';
import type { InterdictionProblem } from './option';
import { GameBounds } from './game-bounds';

/** Under this plan no attacker takes more than `upper`. No plan at all leaves less than `lower`. */
export interface Plan extends Bounds {
  /** Indexes of options, ascending. */
  chosen: number[];
  /** Whether there was time to drop all that it does just as well without. */
  isMinimal: boolean;
}

const FIRST_EFFORT = 1 << 20;
const EFFORT_PER_CELL = 16;
const EFFORT_BEFORE_BISECTION = 1 << 22;
/** Bisection is not worth it once the bounds are closer than this share. */
const LEAST_BISECTED_GAP = 0.02;
const GREEDY_BATCHES = 12;

/** A problem with demands takes `first`, a plan within the money that is known to meet them. */
export function bestPlan(
  problem: InterdictionProblem,
  money: number,
  clock: Clock,
  onProgress?: (plan: Plan) => void,
  first?: readonly number[],
): Plan {
  const search = new PlanSearch(new SearchContext(problem, clock), money);
  if (first) search.startFrom(first.map((index) => problem.options[index]));
  // No plan leaves less than all options together, even if the rules forbid buying them all.
  for (const threat of problem.threats)
    search.raiseLowerBound(findAttack(search.under(threat, search.options), clock).lower);
  closeGap(search, () => onProgress?.(planOf(search)));
  return planOf(search);
}

export function planOf(search: PlanSearch): Plan {
  const isMinimal = search.dropRedundantOptions();
  const { lower, upper, best = [] } = search;
  return {
    chosen: search.context.indexesOf(best),
    lower,
    upper,
    isMinimal,
  };
}

/** Searches until the bounds meet, the target is met or ruled out, or time runs out. */
export function closeGap(search: PlanSearch, onRound?: () => void): void {
  const { context, money, threats, clock } = search;
  const undefended = search.evaluate([]);
  if (!undefended) return;
  const least = residualPrizeBound(
    undefended.prize,
    new Basket(search.options, money).effectsAgainst(undefended),
    0,
    money,
  );
  if (undefended.pooled.opponent.limit === undefined) search.raiseLowerBound(least);
  buyGreedily(search, undefended);
  if (!search.best && context.problem.demands?.length && priceToMeetDemands(search) > money)
    search.raiseLowerBound(Infinity);

  // The game is played along a tree.
  const gameBounds = threats.at(0)?.network.kind === 'tree' ? new GameBounds(search) : undefined;
  for (let effort = FIRST_EFFORT; !search.isFinished() && !clock.expired(); effort *= 4) {
    onRound?.();
    let isCovered = branchOnAttacks(search, context.work + (gameBounds ? effort / 4 : 16 * effort));
    if (!isCovered && !search.isFinished() && gameBounds?.refine(effort / EFFORT_PER_CELL)) {
      search.raiseLowerBound(gameBounds.lowerBound);
      isCovered = search.isFinished() || gameBounds.searchPlans(context.work + effort);
    }
    if (!isCovered && !gameBounds && effort >= EFFORT_BEFORE_BISECTION)
      bisectLowerBound(search, context.work + 32 * effort);
    if (isCovered) {
      search.markExhausted();
      return;
    }
  }
}

/**
 * A network has no game to bound it. But that no plan leaves less than a much smaller loss is far
 * easier to show than that none beats the best. So ask that of the middle between the bounds.
 */
function bisectLowerBound(search: PlanSearch, workLimit: number): void {
  while (
    search.best &&
    !search.isFinished() &&
    search.upper - search.lower > Math.max(1, LEAST_BISECTED_GAP * search.upper)
  ) {
    const loss = Math.floor((search.lower + search.upper) / 2);
    const trial = new PlanSearch(search.context, search.money, loss);
    const isCovered = branchOnAttacks(trial, workLimit);
    if (trial.best) search.adopt(trial.best, trial.upper);
    else if (isCovered && trial.unresolvedBound > loss) search.raiseLowerBound(loss + 1);
    else return;
  }
}

/** Buys what hurts the current attack most for its price, a share of the money at a time. */
export function buyGreedily(search: PlanSearch, undefended: PricedAttack | undefined): void {
  const basket = new Basket(search.options, search.money);
  let priced = undefended;
  for (let batches = GREEDY_BATCHES; batches > 0; batches--) {
    // Out of time, it spends the rest at once: a rough plan is still better than none.
    if (search.clock.expired()) batches = 1;
    const moneyForLaterBatches = basket.money - basket.money / batches;
    const before = basket.bought.length;
    for (const { option } of basket.effectsAgainst(priced))
      if (basket.buy(option) > 0 && basket.money <= moneyForLaterBatches) break;
    if (basket.bought.length === before) return;
    priced = search.evaluate(basket.bought);
  }
}
