// The optimal prize as a function of the budget, and its inverse.
import type { Bounds, Clock } from './answer';
import { frontOf, type Front } from './tree/front';
import { sum } from './numbers';
import { canTake, searchAttack } from './tree/search';
import { withinReach, type Tree } from './tree/tree';

/** Every point is a real attack. */
export interface Curve extends Front {
  /** At no budget is the optimum more than this above the curve. 0 for the exact curve. */
  error: number;
}

const EXACT_LIMITS = { points: 100_000, work: 100_000_000 };
/** A thinned curve aims to be off by at most this share of all the prize within reach. */
const THINNED_ERROR = 1 / 500;
/** A rough one comes first, so that there is a fair curve whenever time runs out. */
const ROUGH_ERROR = 1 / 20;

export function budgetCurve(whole: Tree, clock: Clock): Curve {
  const tree = withinReach(whole, Number.MAX_SAFE_INTEGER);
  const rough = thinnedCurve(tree, sum(tree.prize) * ROUGH_ERROR, clock);
  const front = frontOf(tree, EXACT_LIMITS, clock);
  if (front) return { ...front, error: 0 };
  const thinned = thinnedCurve(tree, sum(tree.prize) * THINNED_ERROR, clock);
  return thinned.error < rough.error ? thinned : rough;
}

/**
 * Solves at ever more budgets. Between two of them the optimum lies between the first one's prize
 * and the second one's bound, so the stretch where these differ most is halved next.
 */
export function thinnedCurve(tree: Tree, wantedError: number, clock: Clock): Curve {
  const points: [cost: number, prize: number][] = [];
  const solveAt = (budget: number): Bounds & { cost: number } => {
    const attack = searchAttack(tree, budget, clock, { tolerance: wantedError / 4 });
    points.push([attack.cost, attack.lower]);
    return attack;
  };
  const totalCost = sum(tree.cost);
  // Each covers the budgets from `from` to just below `to`.
  const stretches = [
    { from: 0, to: totalCost, lower: solveAt(0).lower, upper: solveAt(totalCost).upper },
  ];
  const errorOf = ({ lower, upper }: Bounds): number => upper - lower;
  let error = 0;
  while (stretches.length > 0) {
    const widest = stretches.reduce(
      (most, other, index) => (errorOf(other) > errorOf(stretches[most]) ? index : most),
      0,
    );
    const [{ from, to, lower, upper }] = stretches.splice(widest, 1);
    if (upper - lower <= wantedError || clock.expired()) {
      error = Math.max(error, upper - lower);
      break;
    }
    const middle = from + Math.floor((to - from) / 2);
    const found = solveAt(middle);
    if (middle === from) error = Math.max(error, found.upper - found.lower);
    else {
      stretches.push({ from, to: middle, lower, upper: Math.min(upper, found.upper) });
      stretches.push({ from: middle, to, lower: Math.max(lower, found.lower), upper });
    }
  }

  let richest = -1;
  const rising = points
    .sort((a, b) => a[0] - b[0] || b[1] - a[1])
    .filter(([, prize]) => prize > richest && (richest = prize) >= 0);
  return {
    cost: Float64Array.from(rising, ([cost]) => cost),
    prize: Float64Array.from(rising, ([, prize]) => prize),
    error,
  };
}

/** The least budget that takes at least this prize, by bisection. Infinity if none does. */
export function leastBudget(whole: Tree, prize: number, clock: Clock): Bounds {
  const tree = withinReach(whole, Number.MAX_SAFE_INTEGER);
  if (sum(tree.prize) < prize) return { lower: Infinity, upper: Infinity };
  let lower = 0;
  let upper = sum(tree.cost);
  while (lower < upper) {
    const budget = lower + Math.floor((upper - lower) / 2);
    const attack = canTake(tree, budget, prize, clock);
    if (attack.lower >= prize) upper = attack.cost;
    else if (attack.upper < prize) lower = budget + 1;
    else break;
    if (clock.expired()) break;
  }
  return { lower, upper };
}
