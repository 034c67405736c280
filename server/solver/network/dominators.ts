// A node dominates another if every path from the root to that one passes it. By Lengauer and
// Tarjan's method with path compression, in O(m log n).
import { ints, intsFrom } from '../scratch';
import { preorder, ROOT, type Digraph } from './graph';

const UNREACHED = -1;

export class Dominators {
  /** Each node's place in a preorder of the dominator tree, and how many it dominates, itself included. */
  private readonly place: Int32Array;
  readonly count: Int32Array;

  constructor(graph: Digraph) {
    const above = immediateDominators(graph);
    const order = preorder(graph.size, (node) =>
      node === ROOT ? -1 : above[node] === UNREACHED ? undefined : above[node],
    );
    this.place = ints(graph.size);
    this.count = ints(graph.size);
    for (let place = order.length - 1; place >= 0; place--) {
      const node = order[place];
      this.place[node] = place;
      this.count[node]++;
      if (node !== ROOT) this.count[above[node]] += this.count[node];
    }
  }

  /** Whether some path from the root comes by this tail without having passed this head. */
  leadsIn(tail: number, head: number): boolean {
    const offset = this.place[tail] - this.place[head];
    return this.count[tail] > 0 && (offset < 0 || offset >= this.count[head]);
  }
}

function immediateDominators(graph: Digraph): Int32Array {
  const { tail, firstIn } = graph;
  const { nodeAt, numberOf, parent } = depthFirst(graph);
  // From here on, nodes go by their number in that search.
  const size = nodeAt.length;
  const semi = ints(size);
  for (let number = 0; number < size; number++) semi[number] = number;
  const best = intsFrom(semi);
  const ancestor = ints(size).fill(UNREACHED);
  const dominator = ints(size);
  const firstWaiting = ints(size).fill(UNREACHED);
  const nextWaiting = ints(size);
  const path: number[] = [];

  const leastSemiAbove = (start: number): number => {
    if (ancestor[start] === UNREACHED) return start;
    for (let at = start; ancestor[ancestor[at]] !== UNREACHED; at = ancestor[at]) path.push(at);
    for (let at = path.pop(); at !== undefined; at = path.pop()) {
      if (semi[best[ancestor[at]]] < semi[best[at]]) best[at] = best[ancestor[at]];
      ancestor[at] = ancestor[ancestor[at]];
    }
    return best[start];
  };

  for (let number = size - 1; number > 0; number--) {
    for (let arc = firstIn[nodeAt[number]]; arc < firstIn[nodeAt[number] + 1]; arc++) {
      const before = numberOf[tail[arc]];
      if (before !== UNREACHED) semi[number] = Math.min(semi[number], semi[leastSemiAbove(before)]);
    }
    nextWaiting[number] = firstWaiting[semi[number]];
    firstWaiting[semi[number]] = number;
    const above = parent[number];
    ancestor[number] = above;
    for (let waiting = firstWaiting[above]; waiting !== UNREACHED; waiting = nextWaiting[waiting]) {
      const least = leastSemiAbove(waiting);
      dominator[waiting] = semi[least] < semi[waiting] ? least : above;
    }
    firstWaiting[above] = UNREACHED;
  }
  const result = ints(graph.size).fill(UNREACHED);
  for (let number = 1; number < size; number++) {
    if (dominator[number] !== semi[number]) dominator[number] = dominator[dominator[number]];
    result[nodeAt[number]] = nodeAt[dominator[number]];
  }
  return result;
}

function depthFirst({
  size,
  head,
  firstOut,
  outArcs,
}: Digraph): Record<'nodeAt' | 'numberOf' | 'parent', Int32Array> {
  const nodeAt = ints(size);
  const numberOf = ints(size).fill(UNREACHED);
  const parent = ints(size).fill(UNREACHED);
  const nextOut = intsFrom(firstOut);
  let count = 1;
  numberOf[ROOT] = 0;
  for (let number = 0; number !== UNREACHED;) {
    const node = nodeAt[number];
    if (nextOut[node] === firstOut[node + 1]) {
      number = parent[number];
      continue;
    }
    const next = head[outArcs[nextOut[node]++]];
    if (numberOf[next] !== UNREACHED) continue;
    nodeAt[count] = next;
    parent[count] = number;
    number = count++;
    numberOf[next] = number;
  }
  return { nodeAt: nodeAt.subarray(0, count), numberOf, parent };
}
