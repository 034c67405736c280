// A way to every layer, with no search. With needs the cheapest is NP-hard, so these only bound it.
import { HELD, type Routes } from '../answer';
import { layersCutOff as layersCutOffByStarts } from '../network/cut-off';
import type { Network, Threat } from '../threat';
import { Closure, flagsFor } from './closure';
import { distancesFrom, LARGEST_TAIL, SEALED, SUM_OF_TAILS } from './distances';
import { hypergraphOf, listOf, type Hypergraph } from './hypergraph';

/** Both counts below take a walk for each layer. Past this much work, they are estimated. */
const MOST_WORK = 5_000_000;

export function cheapRoutes({ network, held }: Threat): Routes {
  const graph = hypergraphOf(network);
  const isHeld = flagsFor(graph.layerCount, held);
  // A system with mistakes has costs that are not numbers.
  const edgeCost = network.cost.map((own) => own || 0);
  const leastCost = distancesFrom(graph, isHeld, edgeCost, LARGEST_TAIL).distance.slice();
  const weight = edgeCost.map((own) => Math.min(own, SEALED));
  const { via, order } = distancesFrom(graph, isHeld, weight, SUM_OF_TAILS);
  const edge = via.slice();
  for (const layer of held) edge[layer] = HELD;
  const open = order.filter((layer) => leastCost[layer] < Infinity);
  const cost = leastCost.map((least) => (least < Infinity ? 0 : Infinity));
  addUpCosts(graph, edge, edgeCost, open, cost);
  return { cost, leastCost, edge };
}

/** What two tails share is paid for once. `order` has each layer after its edge's tails. */
function addUpCosts(
  graph: Hypergraph,
  via: Int32Array,
  edgeCost: Float64Array,
  order: number[],
  cost: Float64Array,
): void {
  const lastVisitor = new Int32Array(graph.layerCount).fill(-1);
  let work = 0;
  let costOfAllSoFar = 0;
  for (const target of order) {
    const tails = listOf(graph.tails, via[target]);
    costOfAllSoFar += edgeCost[via[target]];
    if (tails.length <= 1 || work > MOST_WORK) {
      const separately = tails.reduce((sum, tail) => sum + cost[tail], edgeCost[via[target]]);
      cost[target] = Math.min(separately, costOfAllSoFar);
      continue;
    }
    const pending = [target];
    for (let layer = pending.pop(); layer !== undefined; layer = pending.pop()) {
      work++;
      if (lastVisitor[layer] === target || via[layer] === HELD) continue;
      lastVisitor[layer] = target;
      cost[target] += edgeCost[via[layer]];
      for (const tail of listOf(graph.tails, via[layer])) pending.push(tail);
    }
  }
}

/** In a large system, only the edges' starts count and their needs do not. */
export function layersCutOff(network: Network): Int32Array {
  const graph = hypergraphOf(network);
  const size = graph.head.length + graph.tails.items.length;
  if (graph.layerCount * size > MOST_WORK) return layersCutOffByStarts(network);
  const nothing = new Uint8Array(graph.layerCount);
  const entriesWithout = (sealed?: number): number[] =>
    new Closure(graph, nothing).spread((edge) => edge !== sealed && network.cost[edge] < Infinity);
  const entries = entriesWithout();
  const cutOff = new Int32Array(graph.head.length);
  for (const edge of entries) cutOff[edge] = entries.length - entriesWithout(edge).length;
  return cutOff;
}
