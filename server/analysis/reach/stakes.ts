// What a layer opens the way to.
import { OUTSIDE, type System } from '../../model/system';
import { toProblem } from '../problem';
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

function stakesBySumming(system: System, { entries, costs }: Reach): Float64Array {
  const { from, worstCase } = toProblem(system);
  const stakes = worstCase.prize.slice();
  const before = new Int32Array(stakes.length).fill(OUTSIDE);
  const waitingFor = new Int32Array(stakes.length);
  for (let layer = 0; layer < stakes.length; layer++) {
    if (entries[layer] >= 0 && costs[layer] < Infinity) before[layer] = from[entries[layer]];
    if (before[layer] !== OUTSIDE) waitingFor[before[layer]]++;
  }
  // A layer hands its sum on, once, when all that lie behind it have handed on theirs.
  for (let first = 0; first < stakes.length; first++) {
    for (let layer = first; waitingFor[layer] === 0 && before[layer] !== OUTSIDE;) {
      const earlier = before[layer];
      stakes[earlier] += stakes[layer];
      waitingFor[earlier]--;
      before[layer] = OUTSIDE;
      layer = earlier;
    }
  }
  return stakes;
}
