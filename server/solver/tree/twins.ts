// Twins are layers that only their names tell apart, like the machines of a fleet: their subtrees
// have the same shape and amounts, and their parents are the same layer or twins. Swapping two of
// them turns every attack into another of the same cost and prize, so sealing either leaves the same.
import type { Clock } from '../answer';
import { OUTSIDE, type Tree } from './tree';

const LAYERS_BETWEEN_CLOCK_CHECKS = 1 << 12;

/** For each layer, the first of its twins, which may be itself. Empty if time runs out. O(n log n). */
export function firstTwins({ size, parent, end, cost, prize }: Tree, clock: Clock): Int32Array {
  const isLate = (layer: number): boolean =>
    (layer + 1) % LAYERS_BETWEEN_CLOCK_CHECKS === 0 && clock.expired();
  const shape = new Int32Array(size);
  const ofShape = firstOfEach();
  for (let layer = size - 1; layer >= 0; layer--) {
    if (isLate(layer)) return new Int32Array(0);
    const children: number[] = [];
    for (let child = layer + 1; child < end[layer]; child = end[child]) children.push(shape[child]);
    shape[layer] = ofShape(`${cost[layer]} ${prize[layer]} ${children.sort().join()}`, layer);
  }

  const first = new Int32Array(size);
  const atPlace = firstOfEach();
  for (let layer = 0; layer < size; layer++) {
    if (isLate(layer)) return new Int32Array(0);
    const above = parent[layer] === OUTSIDE ? OUTSIDE : first[parent[layer]];
    first[layer] = atPlace(`${above} ${shape[layer]}`, layer);
  }
  return first;
}

/** Answers with the first layer that came with the same key. */
function firstOfEach(): (key: string, layer: number) => number {
  const firsts = new Map<string, number>();
  return (key, layer) => {
    if (!firsts.has(key)) firsts.set(key, layer);
    return firsts.get(key) ?? layer;
  };
}
