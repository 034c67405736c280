// What a bound settles: an attack that reaches the target can lose at most the gap against it.
import type { Dual } from './ascent';
import type { Graph } from './graph';
import { distancesTo, pathsFrom } from './paths';
import { noFixings, type Fixings } from './reduce';

/** Undefined if it settles nothing. */
export function reducedCostFixings(graph: Graph, dual: Dual, target: number): Fixings | undefined {
  const { size, tail, head, prize } = graph;
  const { reducedCost, skipPenalty } = dual;
  const gap = dual.bound - target;
  const fixings = noFixings(graph);
  const { cost, required } = fixings;
  const before = pathsFrom(graph, reducedCost).distance;
  const after = distancesTo(graph, reducedCost, (node) => prize[node] > 0 || required[node] === 1);
  let isNew = false;
  for (let arc = 0; arc < cost.length; arc++) {
    if (before[tail[arc]] + reducedCost[arc] + after[head[arc]] <= gap) continue;
    cost[arc] = Infinity;
    isNew = true;
  }
  for (let node = 1; node < size; node++) {
    if (required[node] || skipPenalty[node] <= gap) continue;
    required[node] = 1;
    isNew = true;
  }
  return isNew ? fixings : undefined;
}
