// An upper bound by dual ascent (Wong 1984; with prizes, Leitner, Ljubić, Luipersbeck and Sinnl 2018).
//
// Drop the budget, and charge λ for each unit of cost. An attack then either forgoes a node's prize,
// or enters every set around that node. So take the set that reaches the node by arcs of reduced cost
// 0, lower the arcs into it and the prize by the same amount, and lower the bound by it too. Sets with
// few arcs go first, since each arc's cost can be spent only once.
//
// A node with one arc in needs no set: what its prize leaves over after that arc passes to the arc's
// tail. So most of a network folds away in one pass, and only the shared nodes take turns.
//
// Invariant: an attack takes at most `bound`, less the reduced costs of its arcs, or less the skip penalty
// of any one node that it skips. That holds for any λ, and whenever the ascent is stopped.
import type { Clock } from '../answer';
import { flags, floats, floatsFrom, ints } from '../scratch';
import { dependantsIn, isDependant } from './dependants';
import { ROOT, type Graph } from './graph';
import { Heap } from './heap';

export interface Dual {
  multiplier: number;
  /** Raised to cover all rounding, in it and in sums along a path of reduced costs. */
  bound: number;
  /** How the bound grows with the multiplier here: the budget, less what the bound has paid for. */
  slope: number;
  reducedCost: Float64Array;
  /** What the bound loses if an attack skips each node. Infinity for a node that is required. */
  skipPenalty: Float64Array;
}

/** How much larger than the next one a set's cut may grow, before that one has its turn. */
const CUT_GROWTH_ALLOWED = 1.25;
const ARCS_BETWEEN_CLOCK_CHECKS = 1 << 17;

const queue = new Heap();

export function ascend(graph: Graph, multiplier: number, clock: Clock): Dual {
  return new Ascent(graph, multiplier).run(clock);
}

class Ascent {
  private readonly reducedCost: Float64Array;
  private readonly prizeLeft: Float64Array;
  /** The slope of each of those two, and of `lowered`, in the multiplier. */
  private readonly costSlope: Float64Array;
  private readonly prizeSlope: Float64Array;
  private loweredSlope = 0;
  /** Whether arcs of reduced cost 0 lead to each node from the root. */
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
    this.reducedCost = floats(cost.length);
    for (let arc = 0; arc < cost.length; arc++) this.reducedCost[arc] = multiplier * cost[arc];
    this.prizeLeft = floatsFrom(graph.prize);
    this.costSlope = floatsFrom(cost);
    this.prizeSlope = floats(size);
    this.isReached = flags(size);
    this.isDone = flags(size);
    this.mark = ints(size);
    this.pending = ints(size);
    this.cut = ints(cost.length);
  }

  run(clock: Clock): Dual {
    const { graph, multiplier, reducedCost, prizeLeft, isReached } = this;
    const { size, firstIn, prize, required } = graph;
    let everything = prize[ROOT] + multiplier * graph.budget;
    for (let node = 1; node < size; node++) {
      everything += prize[node];
      if (required[node]) prizeLeft[node] = Infinity;
    }
    const dependants = dependantsIn(graph);
    this.fold(dependants);
    this.spreadFrom(ROOT);
    queue.clear();
    for (let node = 1; node < size; node++)
      if (!isDependant(graph, node) && prizeLeft[node] > 0 && !isReached[node])
        queue.push(node, firstIn[node + 1] - firstIn[node]);
    while (queue.size > 0) {
      const node = queue.pop();
      if (!isReached[node]) this.raise(node);
      if (this.work < ARCS_BETWEEN_CLOCK_CHECKS) continue;
      if (clock.expired()) break;
      this.work = 0;
    }
    const margin = 2 * Number.EPSILON * (this.steps + 2 * size) * (everything + this.lowered);
    // An attack that skips a dependant may skip the node that it hangs from too.
    prizeLeft[ROOT] = Infinity;
    for (let index = 0; index < dependants.length; index++) {
      const node = dependants[index];
      prizeLeft[node] = Math.min(prizeLeft[node], prizeLeft[graph.tail[firstIn[node]]]);
    }
    return {
      multiplier,
      bound: everything - this.lowered + margin,
      slope: graph.budget - this.loweredSlope,
      reducedCost,
      skipPenalty: prizeLeft,
    };
  }

  private fold(dependants: Int32Array): void {
    const { reducedCost, prizeLeft, costSlope, prizeSlope } = this;
    const { tail, firstIn } = this.graph;
    let lowered = 0;
    let loweredSlope = 0;
    for (let index = dependants.length - 1; index >= 0; index--) {
      const node = dependants[index];
      const arc = firstIn[node];
      const pays = prizeLeft[node] > reducedCost[arc];
      const step = pays ? reducedCost[arc] : prizeLeft[node];
      const slope = pays ? costSlope[arc] : prizeSlope[node];
      lowered += step;
      loweredSlope += slope;
      reducedCost[arc] -= step;
      costSlope[arc] -= slope;
      prizeLeft[node] -= step;
      prizeLeft[tail[arc]] += prizeLeft[node];
      prizeSlope[tail[arc]] += prizeSlope[node] - slope;
    }
    this.lowered += lowered;
    this.loweredSlope += loweredSlope;
    this.steps += 2 * dependants.length;
  }

  /** Works on the set around one node, until that is settled or another's turn has come. */
  private raise(node: number): void {
    const { cut, mark, reducedCost, prizeLeft, costSlope, prizeSlope, isReached } = this;
    const { tail, head } = this.graph;
    const turn = ++this.turn;
    const longest = CUT_GROWTH_ALLOWED * queue.leastKey;
    this.cutLength = 0;
    let isOpen = this.absorb(node, node);
    while (isOpen) {
      let length = 0;
      let step = prizeLeft[node];
      let slope = prizeSlope[node];
      for (let index = 0; index < this.cutLength; index++) {
        const arc = cut[index];
        if (mark[tail[arc]] === turn) continue;
        cut[length++] = arc;
        if (reducedCost[arc] >= step) continue;
        step = reducedCost[arc];
        slope = costSlope[arc];
      }
      this.cutLength = length;
      if (length > longest) return queue.push(node, length);

      this.lowered += step;
      this.loweredSlope += slope;
      this.steps++;
      this.work += length;
      prizeLeft[node] -= step;
      prizeSlope[node] -= slope;
      for (let index = 0; index < length; index++) {
        const arc = cut[index];
        costSlope[arc] -= slope;
        reducedCost[arc] -= step;
        if (reducedCost[arc] === 0 && isReached[tail[arc]] && !isReached[head[arc]])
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
