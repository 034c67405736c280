// Whether enough can flow from the root to a node, by shortest augmenting paths (Edmonds and Karp 1972).
// Paths are sought backwards, so the cut that is found is the one nearest to the node.
import { NO_ARC, ROOT, type Digraph } from '../../network/graph';
import { floats, ints } from '../../scratch';

/** An arc with less room than this is full. */
export const LEAST_FLOW = 1e-6;

export class MinCut {
  private readonly flow: Float64Array;
  /** A node can send more to the sink if its mark is the present turn, and then does so by `onward`. */
  private readonly mark: Int32Array;
  private readonly onward: Int32Array;
  private turn = 0;

  /** The graph's costs are its capacities. */
  constructor(private readonly graph: Digraph) {
    this.flow = floats(graph.tail.length);
    this.mark = ints(graph.size);
    this.onward = ints(graph.size);
  }

  /** A set of nodes around the sink into which less than `demand` can flow, if there is one. */
  setAround(sink: number, demand: number): number[] | undefined {
    this.flow.fill(0);
    for (let lack = demand; lack > 0; lack -= this.augment()) {
      const senders = this.sendersTo(sink);
      if (this.mark[ROOT] !== this.turn) return senders;
    }
    return undefined;
  }

  /** It stops early once the root is among them. */
  private sendersTo(sink: number): number[] {
    const { flow, mark, onward } = this;
    const { tail, head, cost: capacity, firstIn, firstOut, outArcs } = this.graph;
    const turn = ++this.turn;
    const senders: number[] = [];
    const add = (node: number, arc: number): void => {
      if (mark[node] === turn) return;
      mark[node] = turn;
      onward[node] = arc;
      senders.push(node);
    };
    add(sink, NO_ARC);
    for (let place = 0; place < senders.length && mark[ROOT] !== turn; place++) {
      const node = senders[place];
      for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++)
        if (capacity[arc] - flow[arc] >= LEAST_FLOW) add(tail[arc], arc);
      for (let index = firstOut[node]; index < firstOut[node + 1]; index++)
        if (flow[outArcs[index]] >= LEAST_FLOW) add(head[outArcs[index]], outArcs[index]);
    }
    return senders;
  }

  /** Sends all that fits along the path from the root, and returns how much. */
  private augment(): number {
    const { flow, onward } = this;
    const { tail, head, cost: capacity } = this.graph;
    const next = (node: number): number => tail[onward[node]] + head[onward[node]] - node;
    let room = Infinity;
    for (let node = ROOT; onward[node] !== NO_ARC; node = next(node)) {
      const arc = onward[node];
      room = Math.min(room, tail[arc] === node ? capacity[arc] - flow[arc] : flow[arc]);
    }
    for (let node = ROOT; onward[node] !== NO_ARC; node = next(node))
      flow[onward[node]] += tail[onward[node]] === node ? room : -room;
    return room;
  }
}
