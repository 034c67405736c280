// Knuth's generalisation of Dijkstra's method. The cost of an edge's tails together is their largest,
// which is a lower bound (h-max), or their sum, which counts what they share twice (h-add).
import { NO_ROUTE } from '../answer';
import { Heap } from '../network/heap';
import { floats, ints } from '../scratch';
import type { Hypergraph } from './hypergraph';

/** How a distance grows with one more tail, and with the edge's own weight. */
export interface Metric {
  join(distance: number, tail: number): number;
  pass(distance: number, weight: number): number;
}

export const LARGEST_TAIL: Metric = {
  join: Math.max,
  pass: (distance, weight) => distance + weight,
};

/** Dearer than any attack, yet finite, so that a way through seals is found where there is no other. */
export const SEALED = 2 ** 60;
/** Sums can double with every layer of a chain, and must not be mistaken for a seal. */
const LARGEST_SUM = 2 ** 54;

function cappedSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger >= SEALED ? larger : Math.min(a + b, LARGEST_SUM);
}

export const SUM_OF_TAILS: Metric = { join: cappedSum, pass: cappedSum };

export interface Distances {
  distance: Float64Array;
  /** For each edge, the distance of its head by way of it. Infinity if a tail is out of reach. */
  through: Float64Array;
  /** The edge into each layer that is reached and not held, or NO_ROUTE. */
  via: Int32Array;
  /** Those layers, each after its edge's tails. */
  order: number[];
}

const heap = new Heap();

/** A weight of Infinity closes an edge. */
export function distancesFrom(
  graph: Hypergraph,
  isHeld: Uint8Array,
  weight: Float64Array,
  metric: Metric,
): Distances {
  const { layerCount, head, tails, edgesOut } = graph;
  const distance = floats(layerCount);
  const via = ints(layerCount).fill(NO_ROUTE);
  const through = floats(head.length).fill(Infinity);
  const missing = ints(head.length);
  const order: number[] = [];
  for (let layer = 0; layer < layerCount; layer++) if (!isHeld[layer]) distance[layer] = Infinity;

  const relax = (edge: number): void => {
    let before = 0;
    for (let entry = tails.first[edge]; entry < tails.first[edge + 1]; entry++)
      before = metric.join(before, distance[tails.items[entry]]);
    through[edge] = metric.pass(before, weight[edge]);
    if (through[edge] >= distance[head[edge]]) return;
    distance[head[edge]] = through[edge];
    via[head[edge]] = edge;
    heap.push(head[edge], through[edge]);
  };

  heap.clear();
  for (let edge = 0; edge < head.length; edge++) {
    if (weight[edge] === Infinity) continue;
    for (let entry = tails.first[edge]; entry < tails.first[edge + 1]; entry++)
      missing[edge] += 1 - isHeld[tails.items[entry]];
    if (missing[edge] === 0) relax(edge);
  }
  while (heap.size > 0) {
    const key = heap.leastKey;
    const layer = heap.pop();
    if (key > distance[layer]) continue;
    order.push(layer);
    for (let entry = edgesOut.first[layer]; entry < edgesOut.first[layer + 1]; entry++)
      if (--missing[edgesOut.items[entry]] === 0) relax(edgesOut.items[entry]);
  }
  return { distance, through, via, order };
}
