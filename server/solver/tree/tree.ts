// What every algorithm works on: layers in preorder, with integer costs and prizes whose totals are
// at most 2^53 − 1, so that sums in floating point are exact. A sealed edge costs Infinity.
//
// In preorder an attack is a walk over the positions: take layer i and go on to i + 1, or skip it
// and all under it and go on to end[i].

import { floats, ints } from '../scratch';
import { OUTSIDE } from '../threat';

export { OUTSIDE };

export interface Tree {
  readonly size: number;
  readonly parent: Int32Array;
  /** The first index after a layer's subtree. */
  readonly end: Int32Array;
  readonly cost: Float64Array;
  readonly prize: Float64Array;
}

/** A tree cut out of another. */
export interface Part extends Tree {
  /** Each layer's index in the whole tree. */
  readonly origin: Int32Array;
}

/** `parent` must be in preorder. */
export function createTree(parent: Int32Array, cost: Float64Array, prize: Float64Array): Tree {
  return { size: parent.length, parent, end: subtreeEnds(parent), cost, prize };
}

function subtreeEnds(parent: Int32Array): Int32Array {
  const end = ints(parent.length);
  for (let layer = parent.length - 1; layer >= 0; layer--) {
    if (end[layer] === 0) end[layer] = layer + 1;
    const above = parent[layer];
    if (above !== OUTSIDE && end[above] === 0) end[above] = end[layer];
  }
  return end;
}

export function withCosts({ size, parent, end, prize }: Tree, cost: Float64Array): Tree {
  return { size, parent, end, cost, prize };
}

export function withPrizes({ size, parent, end, cost }: Tree, prize: Float64Array): Tree {
  return { size, parent, end, cost, prize };
}

export function withSeal(tree: Tree, layer: number): Tree {
  return withCosts(tree, tree.cost.with(layer, Infinity));
}

/** The listed layers, in that order, which must be a preorder. Any whose parent is left out hangs from the outside. */
export function select(tree: Tree, layers: Int32Array): Part {
  const size = layers.length;
  const indexOf = ints(tree.size + 1).fill(OUTSIDE);
  const parent = ints(size);
  const cost = floats(size);
  const prize = floats(size);
  for (let index = 0; index < size; index++) {
    const layer = layers[index];
    indexOf[layer + 1] = index;
    parent[index] = indexOf[tree.parent[layer] + 1];
    cost[index] = tree.cost[layer];
    prize[index] = tree.prize[layer];
  }
  return { size, parent, end: subtreeEnds(parent), cost, prize, origin: layers };
}

/** The layers from the outside down to this one. */
export function routeTo({ parent }: Pick<Tree, 'parent'>, target: number): number[] {
  const route: number[] = [];
  for (let layer = target; layer !== OUTSIDE; layer = parent[layer]) route.push(layer);
  return route.reverse();
}

/** What the whole route to each layer costs. */
export function routeCosts({ size, parent, cost }: Tree): Float64Array {
  const route = floats(size);
  for (let layer = 0; layer < size; layer++) {
    route[layer] = cost[layer] + (parent[layer] === OUTSIDE ? 0 : route[parent[layer]]);
  }
  return route;
}

/** The layers whose route the budget pays for. */
export function withinReach(tree: Tree, budget: number): Part {
  const route = routeCosts(tree);
  const layers = ints(tree.size);
  let count = 0;
  for (let layer = 0; layer < tree.size; layer++)
    if (route[layer] <= budget) layers[count++] = layer;
  return select(tree, layers.subarray(0, count));
}

/**
 * The same tree with siblings in ascending order of `rank`, except that a child that holds most of
 * its parent's subtree comes last. A walk then has at most log₂ n different ends ahead of it, which
 * bounds the rows that a sweep must keep.
 */
export function reorder(tree: Tree, rank?: Float64Array): Part {
  const { size, parent, end } = tree;
  const byRank: number[] = [];
  for (let layer = 0; layer < size; layer++) byRank.push(layer);
  if (rank) byRank.sort((a, b) => rank[a] - rank[b] || a - b);

  const offset = ints(size);
  const filled = ints(size + 1);
  for (const layer of byRank) {
    const above = parent[layer];
    const room = above === OUTSIDE ? size : end[above] - above - 1;
    const subtree = end[layer] - layer;
    if (2 * subtree > room) offset[layer] = room - subtree;
    else {
      offset[layer] = filled[above + 1];
      filled[above + 1] += subtree;
    }
  }
  const layers = ints(size);
  for (let layer = 0; layer < size; layer++) {
    if (parent[layer] !== OUTSIDE) offset[layer] += offset[parent[layer]] + 1;
    layers[offset[layer]] = layer;
  }
  return select(tree, layers);
}

/** The sums of `amounts` over the chosen layers at and under each layer. */
export function subtreeSums(tree: Tree, amounts: Float64Array, chosen: Int32Array): Float64Array {
  const sums = floats(tree.size);
  for (let index = chosen.length - 1; index >= 0; index--) {
    const layer = chosen[index];
    sums[layer] += amounts[layer];
    if (tree.parent[layer] !== OUTSIDE) sums[tree.parent[layer]] += sums[layer];
  }
  return sums;
}

/** The marked layers with no marked layer above them. */
export function topmost(tree: Tree, marked: Uint8Array): number[] {
  const layers: number[] = [];
  for (let layer = 0; layer < tree.size; layer = marked[layer] ? tree.end[layer] : layer + 1) {
    if (marked[layer]) layers.push(layer);
  }
  return layers;
}
