// What the rest of a walk can still bring, from each position on.
//
// For each of a few multipliers, the relaxed attack on the rest is a real attack, and the line
// through its (cost, prize) with that slope lies above all others. So for any budget left, the two
// attacks around it give both an upper bound and a way to finish. O(n log n) in all.
import { flags, floats, floatsFrom } from '../scratch';
import { OUTSIDE, type Tree } from './tree';

/** Steeper than any prize per cost: its attack takes only what is free, and so always fits. */
const ONLY_FREE = 2 ** 54;
const RANK_GROWTH = 1.6;

export class CompletionBounds {
  /** Ascending, so that the costs of their attacks descend. */
  readonly multipliers: Float64Array;
  /** At position × multipliers.length + multiplier. */
  readonly cost: Float64Array;
  readonly prize: Float64Array;
  /** Covers all rounding in a bound that is read from here. */
  readonly margin: number;
  private readonly takes: Uint8Array;

  constructor(
    private readonly tree: Tree,
    best: number,
  ) {
    const { size, end } = tree;
    const multipliers = (this.multipliers = multipliersAround(tree, best));
    const count = multipliers.length;
    const cost = (this.cost = floats((size + 1) * count));
    const prize = (this.prize = floats((size + 1) * count));
    const takes = (this.takes = flags(size * count));
    let magnitude = 0;
    for (let layer = size - 1; layer >= 0; layer--) {
      const here = layer * count;
      const next = here + count;
      const after = end[layer] * count;
      for (let slope = 0; slope < count; slope++) {
        const subtreeCost = tree.cost[layer] + cost[next + slope] - cost[after + slope];
        const subtreePrize = tree.prize[layer] + prize[next + slope] - prize[after + slope];
        const pays = Number(subtreePrize > multipliers[slope] * subtreeCost);
        takes[here + slope] = pays;
        cost[here + slope] = cost[after + slope] + pays * subtreeCost;
        prize[here + slope] = prize[after + slope] + pays * subtreePrize;
      }
      // Sums are exact. Only a subtree at the very edge of paying can be misjudged, by a hair of its prize.
      magnitude += prize[here] - prize[after];
    }
    this.margin = 4 * Number.EPSILON * (magnitude + prize[0]);
  }

  /** Marks the relaxed attack on the rest of the walk. */
  finish(taken: Uint8Array, position: number, slope: number): void {
    const { size, end } = this.tree;
    for (let layer = position; layer < size; layer = taken[layer] ? layer + 1 : end[layer]) {
      taken[layer] = this.takes[layer * this.multipliers.length + slope];
    }
  }
}

/** The layers' own prizes per cost: many near the best multiplier, and ever fewer away from it. */
function multipliersAround({ size, parent, cost, prize }: Tree, best: number): Float64Array {
  const costUnder = floatsFrom(cost);
  const prizeUnder = floatsFrom(prize);
  const ratios = floats(size);
  for (let layer = size - 1; layer >= 0; layer--) {
    ratios[layer] = costUnder[layer] > 0 ? prizeUnder[layer] / costUnder[layer] : ONLY_FREE;
    if (parent[layer] !== OUTSIDE && ratios[layer] > best) {
      costUnder[parent[layer]] += costUnder[layer];
      prizeUnder[parent[layer]] += prizeUnder[layer];
    }
  }
  ratios.sort();
  const middle = ratios.findLastIndex((ratio) => ratio <= best);
  const chosen = new Set([0, best, ONLY_FREE]);
  for (let step = 1; step < RANK_GROWTH * size; step = Math.ceil(step * RANK_GROWTH)) {
    chosen.add(ratios[Math.max(0, middle - step)]).add(ratios[Math.min(size - 1, middle + step)]);
  }
  return floatsFrom([...chosen]).sort();
}
