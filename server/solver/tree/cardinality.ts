// A bound for when prize follows cost closely. There the plain relaxation gains from a fraction of
// one more layer than any attack can hold. So also charge a penalty for each layer taken, and refund
// it for as many layers as fit. The bound is convex in the penalty, which bisection finds.
import { relax, IN, type Relaxation } from './relaxation';
import { withPrizes, type Tree } from './tree';
import type { Clock } from '../answer';

/** An upper bound on the attacks that hold at most `mostLayers`. O(n log prize). */
export function cardinalityBound(
  tree: Tree,
  budget: number,
  mostLayers: number,
  clock: Clock,
): number {
  let bound = Infinity;
  let low = 0;
  let high = tree.prize.reduce((most, prize) => Math.max(most, prize), 0);
  if (high * tree.size > Number.MAX_SAFE_INTEGER) return bound;
  // The first try is no penalty at all, which settles most trees.
  for (let penalty = 0; low <= high && !clock.expired(); penalty = Math.floor((low + high) / 2)) {
    const relaxation = relax(
      withPrizes(
        tree,
        tree.prize.map((prize) => prize - penalty),
      ),
      budget,
    );
    bound = Math.min(bound, (relaxation.bound + penalty * mostLayers) * (1 + Number.EPSILON));
    if (layersTaken(tree, budget, relaxation) > mostLayers) low = penalty + 1;
    else high = penalty - 1;
  }
  return bound;
}

/** Counts the undecided layers by the share of them that the budget pays for. */
function layersTaken(tree: Tree, budget: number, { side, split, cost }: Relaxation): number {
  const whole = side.reduce((count, layerSide) => count + (layerSide & IN), 0);
  const splitCost = split.reduce((total, layer) => total + tree.cost[layer], 0);
  return whole + (splitCost > 0 ? (split.length * (budget - cost)) / splitCost : 0);
}
