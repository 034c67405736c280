// Shortest paths by Dijkstra's method. A weight of Infinity closes an arc.
import { floats, ints, intsFrom } from '../scratch';
import { NO_ARC, ROOT, type Digraph } from './graph';
import { Heap } from './heap';

export interface Paths {
  distance: Float64Array;
  /** The last arc of each node's path. */
  via: Int32Array;
}

const heap = new Heap();

/** From the root, and from every node that `tree` gives an arc. Those keep that arc. */
export function pathsFrom(graph: Digraph, weight: Float64Array, tree?: Int32Array): Paths {
  const { size, head, firstIn, firstOut, outArcs } = graph;
  const distance = floats(size).fill(Infinity);
  const via = tree ? intsFrom(tree) : ints(size).fill(NO_ARC);
  // A node with one arc in has its final distance at once, and needs no place in the heap.
  const settled: number[] = [];
  for (let node = 0; node < size; node++) {
    if (node !== ROOT && via[node] === NO_ARC) continue;
    distance[node] = 0;
    settled.push(node);
  }
  heap.clear();
  for (;;) {
    let node = settled.pop();
    if (node === undefined) {
      if (heap.size === 0) return { distance, via };
      const key = heap.leastKey;
      node = heap.pop();
      if (key > distance[node]) continue;
    }
    for (let index = firstOut[node]; index < firstOut[node + 1]; index++) {
      const arc = outArcs[index];
      const next = head[arc];
      const through = distance[node] + weight[arc];
      if (!(through < distance[next])) continue;
      distance[next] = through;
      via[next] = arc;
      if (firstOut[next] === firstOut[next + 1]) continue;
      if (firstIn[next + 1] - firstIn[next] === 1) settled.push(next);
      else heap.push(next, through);
    }
  }
}

/** How far each node is from the nearest goal. */
export function distancesTo(
  { size, tail, firstIn }: Digraph,
  weight: Float64Array,
  isGoal: (node: number) => boolean,
): Float64Array {
  const distance = floats(size);
  for (let node = 0; node < size; node++) if (!isGoal(node)) distance[node] = Infinity;
  const relaxArcsInto = (node: number): void => {
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
      const through = distance[node] + weight[arc];
      if (through < distance[tail[arc]]) heap.push(tail[arc], (distance[tail[arc]] = through));
    }
  };
  heap.clear();
  for (let node = 0; node < size; node++) if (isGoal(node)) relaxArcsInto(node);
  while (heap.size > 0) {
    const key = heap.leastKey;
    const node = heap.pop();
    if (key === distance[node]) relaxArcsInto(node);
  }
  return distance;
}
