// Attacks as sequences of edges.
import { HELD, type Attack } from '../answer';
import { flags, floats } from '../scratch';
import type { Network, Threat } from '../threat';
import { Closure, flagsFor } from './closure';
import { hypergraphOf, listOf } from './hypergraph';

/** What can be carried out of these edges, in an order that works, without what leads to no prize. */
export function attackWith({ network, held }: Threat, chosen: Iterable<number>): Attack {
  const graph = hypergraphOf(network);
  const { first, items } = graph.tails;
  const isChosen = flagsFor(graph.head.length, chosen);
  const closure = new Closure(graph, flagsFor(graph.layerCount, held));
  const isNeeded = flags(graph.layerCount);
  const useful: number[] = [];
  for (const edge of closure.spread((own) => isChosen[own] === 1).reverse()) {
    const layer = graph.head[edge];
    if (network.prize[layer] === 0 && !isNeeded[layer]) continue;
    useful.push(edge);
    for (let entry = first[edge]; entry < first[edge + 1]; entry++) isNeeded[items[entry]] = 1;
  }
  const layers = new Int32Array(held.length + useful.length);
  const edges = new Int32Array(layers.length).fill(HELD);
  layers.set(held.toSorted((a, b) => a - b));
  edges.set(useful.reverse(), held.length);
  for (let step = held.length; step < layers.length; step++) layers[step] = graph.head[edges[step]];
  const cost = useful.reduce((sum, edge) => sum + network.cost[edge], 0);
  const prize = layers.reduce((sum, layer) => sum + network.prize[layer], 0);
  return { layers, edges, cost, lower: prize, upper: prize };
}

/**
 * For each edge, at least the prize that depends on it in this attack, and 0 just where none does.
 * A prize that depends on it in two ways may count twice, as telling that would take quadratic time.
 */
export function prizeDependingOn(network: Network, { layers, edges }: Attack): Float64Array {
  const { tails, layerCount } = hypergraphOf(network);
  const depending = new Float64Array(network.to.length);
  const beyond = floats(layerCount);
  let fromHereOn = 0;
  for (let step = layers.length - 1; step >= 0; step--) {
    const [layer, edge] = [layers[step], edges[step]];
    if (edge === HELD) continue;
    fromHereOn += network.prize[layer];
    depending[edge] = Math.min(fromHereOn, network.prize[layer] + beyond[layer]);
    for (const tail of listOf(tails, edge)) beyond[tail] += depending[edge];
  }
  return depending;
}
