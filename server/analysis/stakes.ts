// What a layer opens the way to.
import { OUTSIDE, type System } from '../model/system';
import type { Reach } from './reach';

/** For each layer, its own prize and that of every layer whose cheapest route passes through it. */
export function stakesIn({ layers, edges }: System, { entries, costs }: Reach): Float64Array {
  const stakes = new Float64Array(layers.length);
  const before = new Int32Array(layers.length).fill(OUTSIDE);
  const waitingFor = new Int32Array(layers.length);
  for (const { index, prize } of layers) {
    stakes[index] = prize;
    if (entries[index] >= 0 && costs[index] < Infinity) before[index] = edges[entries[index]].from;
    if (before[index] !== OUTSIDE) waitingFor[before[index]]++;
  }
  // A layer hands its sum on once all that lie behind it have handed on theirs.
  const complete = layers.map(({ index }) => index).filter((layer) => waitingFor[layer] === 0);
  for (const layer of complete) {
    const earlier = before[layer];
    if (earlier === OUTSIDE) continue;
    stakes[earlier] += stakes[layer];
    if (--waitingFor[earlier] === 0) complete.push(earlier);
  }
  return stakes;
}
