// An upper bound by dual ascent (Wong 1984; with prizes, Leitner, Ljubić, Luipersbeck and Sinnl 2018).
//
// Drop the budget, and charge λ for each unit of cost. An attack then either forgoes a node's prize,
// or enters every set around that node. So take the set that reaches the node by arcs of reduced cost
// 0, lower the arcs into it and the prize by the same amount, and lower the bound by it too. Sets with
// few arcs go first, since each arc's cost can be spent only once.
//
// Invariant: an attack takes at most `bound`, less the reduced costs of its arcs, less the prize left
// on the nodes that it skips. That holds for any λ, and whenever the ascent is stopped.
import type { Clock } from '../answer';
import { ROOT, type Graph } from './graph';
import { Heap } from './heap';

export interface Dual {
  multiplier: number;
  /** Raised to cover all rounding, in it and in sums along a path of reduced costs. */
  bound: number;
  reducedCost: Float64Array;
  /** Infinity for a node that is required. */
  prizeLeft: Float64Array;
  /** Whether arcs of reduced cost 0 lead to each node from the root. */
  isReached: Uint8Array;
}

/** How much larger than the next one a set's cut may grow, before that one has its turn. */
const LENIENCE = 1.25;
const ARCS_BETWEEN_CLOCK_CHECKS = 1 << 17;

const queue = new Heap();

export function ascend(graph: Graph, multiplier: number, clock: Clock): Dual {
  return new Ascent(graph, multiplier).run(clock);
}

class Ascent {
  private readonly reducedCost: Float64Array;
  private readonly prizeLeft: Float64Array;
  private readonly isReached: Uint8Array;
  /** A node is in the present set if its mark is the present turn. */
  private readonly mark: Int32Array;
  private turn = 0;
  /** The arcs into the present set, and some that have come to lie inside it. */
  private readonly cut: Int32Array;
  private cutLength = 0;
  private readonly pending: Int32Array;
  private readonly isDone: Uint8Array;
  private lowered = 0;
  private steps = 0;
  private work = 0;

  constructor(
    private readonly graph: Graph,
    private readonly multiplier: number,
  ) {
    const { size, cost } = graph;
    this.reducedCost = new Float64Array(cost.length);
    for (let arc = 0; arc < cost.length; arc++) this.reducedCost[arc] = multiplier * cost[arc];
    this.prizeLeft = graph.prize.slice();
    this.isReached = new Uint8Array(size);
    this.isDone = new Uint8Array(size);
    this.mark = new Int32Array(size);
    this.pending = new Int32Array(size);
    this.cut = new Int32Array(cost.length);
  }

  run(clock: Clock): Dual {
    const { graph, multiplier, reducedCost, prizeLeft, isReached } = this;
    const { size, firstIn, prize, required } = graph;
    let everything = prize[ROOT] + multiplier * graph.budget;
    this.spreadFrom(ROOT);
    queue.clear();
    for (let node = 1; node < size; node++) {
      everything += prize[node];
      if (required[node]) prizeLeft[node] = Infinity;
      if (prizeLeft[node] > 0) queue.push(node, firstIn[node + 1] - firstIn[node]);
    }
    while (queue.size > 0) {
      const node = queue.pop();
      if (!isReached[node]) this.raise(node);
      if (this.work < ARCS_BETWEEN_CLOCK_CHECKS) continue;
      if (clock.expired()) break;
      this.work = 0;
    }
    const margin = 2 * Number.EPSILON * (this.steps + 2 * size) * (everything + this.lowered);
    return {
      multiplier,
      bound: everything - this.lowered + margin,
      reducedCost,
      prizeLeft,
      isReached,
    };
  }

  /** Works on the set around one node, until that is settled or another's turn has come. */
  private raise(node: number): void {
    const { cut, mark, reducedCost, prizeLeft, isReached } = this;
    const { tail, head } = this.graph;
    const turn = ++this.turn;
    const longest = LENIENCE * queue.leastKey;
    this.cutLength = 0;
    let isOpen = this.absorb(node, node);
    while (isOpen) {
      let length = 0;
      let step = prizeLeft[node];
      for (let index = 0; index < this.cutLength; index++) {
        const arc = cut[index];
        if (mark[tail[arc]] === turn) continue;
        cut[length++] = arc;
        if (reducedCost[arc] < step) step = reducedCost[arc];
      }
      this.cutLength = length;
      if (length > longest) return queue.push(node, length);

      this.lowered += step;
      this.steps++;
      this.work += length;
      prizeLeft[node] -= step;
      for (let index = 0; index < length; index++) {
        const arc = cut[index];
        if ((reducedCost[arc] -= step) === 0 && isReached[tail[arc]] && !isReached[head[arc]])
          this.spreadFrom(head[arc]);
      }
      isOpen = !isReached[node] && prizeLeft[node] > 0;
      for (let index = 0; index < length && isOpen; index++) {
        const arc = cut[index];
        if (reducedCost[arc] === 0 && mark[tail[arc]] !== turn)
          isOpen = this.absorb(tail[arc], node);
      }
      if (isOpen && this.work > 8 * ARCS_BETWEEN_CLOCK_CHECKS) return queue.push(node, length);
    }
    this.isDone[node] = 1;
  }

  /** Adds all that reach `start` for nothing to the set. False if another required node will see to it. */
  private absorb(start: number, owner: number): boolean {
    const { cut, mark, pending, reducedCost, turn } = this;
    const { tail, firstIn, required } = this.graph;
    let { cutLength } = this;
    mark[start] = turn;
    pending[0] = start;
    for (let count = 1; count > 0;) {
      const node = pending[--count];
      if (required[node] && node !== owner && !this.isDone[node]) return false;
      const end = firstIn[node + 1];
      this.work += end - firstIn[node];
      for (let arc = firstIn[node]; arc < end; arc++) {
        const before = tail[arc];
        if (mark[before] === turn) continue;
        if (reducedCost[arc] > 0) cut[cutLength++] = arc;
        else {
          mark[before] = turn;
          pending[count++] = before;
        }
      }
    }
    this.cutLength = cutLength;
    return true;
  }

  private spreadFrom(start: number): void {
    const { pending, reducedCost, isReached } = this;
    const { head, firstOut, outArcs } = this.graph;
    isReached[start] = 1;
    pending[0] = start;
    for (let count = 1; count > 0;) {
      const node = pending[--count];
      for (let index = firstOut[node]; index < firstOut[node + 1]; index++) {
        const arc = outArcs[index];
        if (reducedCost[arc] > 0 || isReached[head[arc]]) continue;
        isReached[head[arc]] = 1;
        pending[count++] = head[arc];
      }
    }
  }
}
