// What a layer opens the way to.
import { OUTSIDE, type System } from '../../model/system';
import type { Reach } from './reach';

/** This bounds the edges visited in all, where each layer's route must be walked. */
const MOST_WORK = 1_000_000;

/** For each layer, its own prize and that of every layer whose cheapest route passes through it. */
export function stakesIn(system: System, reach: Reach): Float64Array {
  return system.hasNeeds ? stakesByWalking(system, reach) : stakesBySumming(system, reach);
}

/**
 * With needs, routes part and meet again, so that sums would count a prize twice. In a very large
 * system, the smaller prizes count only at their own layers.
 */
function stakesByWalking({ layers, edges }: System, reach: Reach): Float64Array {
  const stakes = Float64Array.from(layers, ({ prize }) => prize);
  const richestFirst = layers
    .filter(({ index, prize }) => prize > 0 && reach.costs[index] < Infinity)
    .sort((a, b) => b.prize - a.prize);
  for (const layer of richestFirst.slice(0, Math.ceil(MOST_WORK / edges.length))) {
    const passed = new Set(reach.routeTo(layer).flatMap(({ from, needs }) => [from, ...needs]));
    for (const earlier of passed) if (earlier !== OUTSIDE) stakes[earlier] += layer.prize;
  }
  return stakes;
}

function stakesBySumming({ layers, edges }: System, { entries, costs }: Reach): Float64Array {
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
