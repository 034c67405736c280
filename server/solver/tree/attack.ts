import type { Attack } from '../answer';
import { assertBounds } from '../assertions';
import { flags } from '../scratch';
import { subtreeSums, type Tree } from './tree';

/** In a tree, a layer's index is also that of its edge. The layers ascend. */
export type TreeAttack = Omit<Attack, 'edges'>;

/**
 * The attack on these layers, without those that lead to no prize. Sorts `layers`.
 * Leave out `upper` where the attack is known to be optimal.
 */
export function attackOn(tree: Tree, layers: Int32Array, upper?: number): TreeAttack {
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
  const attack = { layers: layers.slice(0, count), cost, lower: prize, upper: upper ?? prize };
  assertBounds(attack, 'the optimal attack on a tree');
  return attack;
}

/** A counting sort, in place. */
function inOrder(tree: Tree, layers: Int32Array): Int32Array {
  const taken = flags(tree.size);
  for (let index = 0; index < layers.length; index++) taken[layers[index]] = 1;
  for (let layer = 0, count = 0; count < layers.length; layer++) {
    layers[count] = layer;
    count += taken[layer];
  }
  return layers;
}
