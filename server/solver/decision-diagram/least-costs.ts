// The least cost of every layer at once: the shortest path through a diagram that takes an edge into it.
import type { Threat } from '../threat';
import { ACCEPT, REJECT, type Diagram } from './diagram';

/** The diagram must hold the attacks on every layer. O(nodes). */
export function leastCostsIn(
  { root, edge, ifSkipped, ifTaken }: Diagram,
  { network: { to, cost, prize }, held }: Threat,
): Float64Array {
  const after = new Float64Array(edge.length);
  after[REJECT] = Infinity;
  const ifTakenCosts = (node: number): number => cost[edge[node]] + after[ifTaken[node]];
  for (let node = ACCEPT + 1; node <= root; node++)
    after[node] = Math.min(after[ifSkipped[node]], ifTakenCosts(node));

  const least = new Float64Array(prize.length).fill(Infinity);
  for (const layer of held) least[layer] = 0;
  const before = new Float64Array(edge.length).fill(Infinity);
  before[root] = 0;
  for (let node = root; node > ACCEPT; node--) {
    const layer = to[edge[node]];
    least[layer] = Math.min(least[layer], before[node] + ifTakenCosts(node));
    before[ifSkipped[node]] = Math.min(before[ifSkipped[node]], before[node]);
    before[ifTaken[node]] = Math.min(before[ifTaken[node]], before[node] + cost[edge[node]]);
  }
  return least;
}
