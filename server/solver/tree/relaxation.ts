// The Lagrangian relaxation: drop the budget, and charge λ for each unit of cost instead.
//
// A layer's value is its prize − λ·cost, plus the positive values of its children. The positive
// values at the top, plus λ·budget, bound every attack, whatever λ ≥ 0 is. The best λ is where the
// relaxed attack jumps from over the budget to under it.
//
// To find it, keep the layers that are still undecided, and try their own prize per cost as λ.
// What is then worth taking either fits, and is in for good, or does not, and the rest is out for
// good. Each try costs O(undecided), and tends to halve them.
import { flags, floats, ints } from '../scratch';
import { OUTSIDE, type Tree } from './tree';

export const OUT = 0;
export const IN = 1;
/** Left between the relaxed attack under the budget and the one over it. */
export const UNDECIDED = 2;

export interface Relaxation {
  multiplier: number;
  /** No attack takes more. Not an integer, and raised to cover all rounding in it and in `loss`. */
  bound: number;
  /** OUT, IN or UNDECIDED. The layers that are IN are an attack within the budget. */
  side: Uint8Array;
  /** The sums of that attack. */
  cost: number;
  prize: number;
  /** The undecided layers, ascending. None where the budget pays for all that is worth taking. */
  split: Int32Array;
  /** An attack that leaves a layer that is IN, or takes any other, takes at most bound − loss. */
  loss: Float64Array;
}

/** Costs must be finite. Prizes may be negative. O(n) in practice. */
export function relax(tree: Tree, budget: number): Relaxation {
  const { size, parent, cost, prize } = tree;
  // Indexed by layer + 1, so that the outside needs no test.
  const sides = flags(size + 1).fill(UNDECIDED);
  const costUnder = floats(size + 1);
  const prizeUnder = floats(size + 1);
  const wanted = flags(size + 1);
  const undecided = ints(size);
  sides[0] = IN;
  wanted[0] = 1;
  for (let layer = 0; layer < size; layer++) undecided[layer] = layer;

  let count = size;
  let spent = 0;
  let gained = 0;
  let multiplier = 0;
  let openCost = 0;
  let openPrize = 0;
  for (let isFirst = true; count > 0; isFirst = false) {
    for (let index = count - 1; index >= 0; index--) {
      const layer = undecided[index];
      const subtreeCost = costUnder[layer + 1] + cost[layer];
      const subtreePrize = prizeUnder[layer + 1] + prize[layer];
      // Arithmetic in place of a branch that no processor could predict.
      const pays = Number(subtreePrize > multiplier * subtreeCost);
      wanted[layer + 1] = pays;
      costUnder[parent[layer] + 1] += pays * subtreeCost;
      prizeUnder[parent[layer] + 1] += pays * subtreePrize;
    }
    let wantedCount = 0;
    let wantedCost = 0;
    let wantedPrize = 0;
    for (let index = 0; index < count; index++) {
      const layer = undecided[index];
      const isWanted = (wanted[layer + 1] &= wanted[parent[layer] + 1]);
      wantedCount += isWanted;
      wantedCost += isWanted * cost[layer];
      wantedPrize += isWanted * prize[layer];
      costUnder[layer + 1] = prizeUnder[layer + 1] = 0;
    }
    if (!isFirst && (wantedCount === 0 || wantedCount === count)) break;

    const fits = Number(spent + wantedCost <= budget);
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const layer = undecided[index];
      const stays = wanted[layer + 1] ^ fits;
      sides[layer + 1] = stays * UNDECIDED + (1 - stays) * fits * IN;
      undecided[kept] = layer;
      kept += stays;
    }
    count = kept;
    if (fits) {
      spent += wantedCost;
      gained += wantedPrize;
      if (isFirst) {
        for (let index = 0; index < count; index++) sides[undecided[index] + 1] = OUT;
        count = 0;
        break;
      }
    }
    openCost = fits ? openCost - wantedCost : wantedCost;
    openPrize = fits ? openPrize - wantedPrize : wantedPrize;
    multiplier = Math.max(0, openPrize / openCost);
  }

  const side = sides.subarray(1);
  const { bound, loss } = evaluate(tree, budget, multiplier, side, costUnder, prizeUnder);
  return {
    multiplier,
    bound,
    side,
    cost: spent,
    prize: gained,
    split: undecided.subarray(0, count),
    loss,
  };
}

/** The bound at one multiplier, and what going against `side` loses. Overwrites both buffers. */
function evaluate(
  { size, parent, cost, prize }: Tree,
  budget: number,
  multiplier: number,
  side: Uint8Array,
  value: Float64Array,
  lossOut: Float64Array,
): Pick<Relaxation, 'bound' | 'loss'> {
  value.fill(0);
  // The sum of every intermediate result that can matter. Each is rounded by at most 2^−53 of itself.
  let magnitude = multiplier * budget;
  for (let layer = size - 1; layer >= 0; layer--) {
    const own = (value[layer + 1] += prize[layer] - multiplier * cost[layer]);
    const siblings = (value[parent[layer] + 1] += (own + Math.abs(own)) / 2);
    magnitude += siblings + Math.abs(prize[layer]);
  }
  const relaxed = value[0] + multiplier * budget;

  // From here on, `value` holds the loss of forcing each layer in.
  const loss = floats(size);
  value[0] = 0;
  lossOut[0] = Infinity;
  for (let layer = 0; layer < size; layer++) {
    const above = parent[layer] + 1;
    const own = value[layer + 1];
    const gain = (own + Math.abs(own)) / 2;
    const forcedIn = (value[layer + 1] = value[above] + (gain - own));
    const forcedOut = (lossOut[layer + 1] = Math.min(lossOut[above], value[above] + gain));
    loss[layer] = side[layer] === IN ? forcedOut : forcedIn;
  }
  const margin = 8 * Number.EPSILON * (magnitude + relaxed * depthOf(parent, lossOut));
  return { bound: relaxed + margin, loss };
}

function depthOf(parent: Int32Array, depth: Float64Array): number {
  let deepest = (depth[0] = 0);
  for (let layer = 0; layer < parent.length; layer++) {
    const own = (depth[layer + 1] = depth[parent[layer] + 1] + 1);
    if (own > deepest) deepest = own;
  }
  return deepest;
}

/** The relaxed attack under the budget, then whatever still fits, the undecided layers first. */
export function fillBudget(
  { size, parent, cost, prize }: Tree,
  budget: number,
  relaxation: Relaxation,
): { taken: Uint8Array; prize: number } {
  const taken = flags(size);
  for (let layer = 0; layer < size; layer++) taken[layer] = relaxation.side[layer] & IN;
  let left = budget - relaxation.cost;
  let gained = relaxation.prize;
  const { split } = relaxation;
  for (let index = 0; index < split.length + size; index++) {
    const layer = index < split.length ? split[index] : index - split.length;
    if (cost[layer] > left || taken[layer] || (parent[layer] !== OUTSIDE && !taken[parent[layer]]))
      continue;
    taken[layer] = 1;
    left -= cost[layer];
    gained += prize[layer];
  }
  return { taken, prize: gained };
}
