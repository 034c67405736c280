// What the algorithms return. No answer claims more than was proven.
import { lastAtMost } from './numbers';
import { subtreeSums, type Tree } from './tree/tree';

/** Asked between steps that take a few milliseconds each. Once expired, it stays so. */
export interface Clock {
  expired(): boolean;
}

export const NO_LIMIT: Clock = { expired: () => false };

/** The true value lies between these, and is known where they meet. */
export interface Bounds {
  lower: number;
  upper: number;
}

export function isExact({ lower, upper }: Bounds): boolean {
  return lower === upper;
}

/** A real attack. Its prize is `lower`, and no attack takes more than `upper`. */
export interface Attack extends Bounds {
  /** Ascending, so parents come first. */
  layers: Int32Array;
  cost: number;
}

export function takes({ layers }: Attack, layer: number): boolean {
  return layers[lastAtMost(layers, layer)] === layer;
}

/** The attack on these layers, without those that lead to no prize. Sorts `layers`. */
export function attackOn(tree: Tree, layers: Int32Array, upper: number): Attack {
  const prizeUnder = subtreeSums(tree, tree.prize, inOrder(tree, layers));
  let count = 0;
  let cost = 0;
  let prize = 0;
  for (let index = 0; index < layers.length; index++) {
    const layer = layers[index];
    if (prizeUnder[layer] === 0) continue;
    layers[count++] = layer;
    cost += tree.cost[layer];
    prize += tree.prize[layer];
  }
  return { layers: layers.slice(0, count), cost, lower: prize, upper: Math.max(prize, upper) };
}

/** A counting sort, in place. */
function inOrder(tree: Tree, layers: Int32Array): Int32Array {
  const taken = new Uint8Array(tree.size);
  for (let index = 0; index < layers.length; index++) taken[layers[index]] = 1;
  for (let layer = 0, count = 0; count < layers.length; layer++) {
    layers[count] = layer;
    count += taken[layer];
  }
  return layers;
}

/** The best infinity edge. The least that any one seal leaves lies within the bounds. */
export interface Seal extends Bounds {
  /** Sealing the edge into this layer leaves at most `upper`. */
  layer: number;
}

/** For each layer, bounds on the optimal attack once the edge into it is sealed. */
export interface Ranking {
  lower: Float64Array;
  upper: Float64Array;
}

/** The method that was asked for needs more memory than a solve may use. */
export class TableTooLarge extends Error {
  constructor(readonly bytes: number) {
    super('The table does not fit in memory.');
  }
}
