// A dependant is a node with one arc in, which an attack may skip.
import { flags, ints } from '../scratch';
import type { Graph } from './graph';

export function isDependant({ firstIn, required }: Graph, node: number): boolean {
  return firstIn[node + 1] - firstIn[node] === 1 && !required[node];
}

/** Each after the one that it hangs from. */
export function dependantsIn(graph: Graph): Int32Array {
  const { size, tail, firstIn } = graph;
  const order = ints(size);
  const isListed = flags(size);
  let count = 0;
  for (let start = 1; start < size; start++) {
    let first = count;
    for (
      let node = start;
      isDependant(graph, node) && !isListed[node];
      node = tail[firstIn[node]]
    ) {
      isListed[node] = 1;
      order[count++] = node;
    }
    for (let last = count - 1; first < last; first++, last--) {
      const node = order[first];
      order[first] = order[last];
      order[last] = node;
    }
  }
  return order.subarray(0, count);
}
