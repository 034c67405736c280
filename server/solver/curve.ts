// The optimal prize as a function of the budget, and its inverse.
import type { Bounds, Clock, Front } from './answer';
import { everythingInReach } from './routes';
import { canTake, cheapestRoutes, exactFront, findAttack } from './solver';
import { withBudget, type Threat } from './threat';

/** Every point is a real attack. */
export interface Curve extends Front {
  /** At no budget is the optimum more than this above the curve. 0 for the exact curve. */
  error: number;
}

/** A thinned curve aims to be off by at most this share of all the prize within reach. */
const THINNED_ERROR = 1 / 500;
/** A rough one comes first, so that there is a fair curve whenever time runs out. */
const ROUGH_ERROR = 1 / 20;

export function budgetCurve(threat: Threat, clock: Clock): Curve {
  const { prize } = everything(threat);
  const rough = thinnedCurve(threat, prize * ROUGH_ERROR, clock);
  const front = exactFront(threat, clock);
  if (front) return { ...front, error: 0 };
  const thinned = thinnedCurve(threat, prize * THINNED_ERROR, clock);
  return thinned.error < rough.error ? thinned : rough;
}

function everything(threat: Threat): { cost: number; prize: number } {
  return everythingInReach(threat.network, cheapestRoutes(threat));
}

/**
 * Solves at ever more budgets. Between two of them the optimum lies between the first one's prize
 * and the second one's bound, so the stretch where these differ most is halved next.
 */
export function thinnedCurve(threat: Threat, wantedError: number, clock: Clock): Curve {
  const points: [cost: number, prize: number][] = [];
  const solveAt = (budget: number): Bounds & { cost: number } => {
    const attack = findAttack(withBudget(threat, budget), clock, { tolerance: wantedError / 4 });
    points.push([attack.cost, attack.lower]);
    return attack;
  };
  const totalCost = everything(threat).cost;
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

  points.sort(([costA, prizeA], [costB, prizeB]) => costA - costB || prizeB - prizeA);
  const rising: typeof points = [];
  let richest = -1;
  for (const [cost, prize] of points) {
    if (prize <= richest) continue;
    rising.push([cost, prize]);
    richest = prize;
  }
  return {
    cost: Float64Array.from(rising, ([cost]) => cost),
    prize: Float64Array.from(rising, ([, prize]) => prize),
    error,
  };
}

/** The least budget that takes at least this prize, by bisection. Infinity if none does. */
export function leastBudget(threat: Threat, prize: number, clock: Clock): Bounds {
  const all = everything(threat);
  if (all.prize < prize) return { lower: Infinity, upper: Infinity };
  let lower = 0;
  let upper = all.cost;
  while (lower < upper) {
    const budget = lower + Math.floor((upper - lower) / 2);
    const attack = canTake(withBudget(threat, budget), prize, clock);
    if (attack.lower >= prize) upper = attack.cost;
    else if (attack.upper < prize) lower = budget + 1;
    else break;
    if (clock.expired()) break;
  }
  return { lower, upper };
}
