// An upper bound by dual ascent over landmarks, which planners call LM-cut (Helmert and Domshlak 2009).
//
// Drop the budget, and charge λ for each unit of cost. Take any set of layers around a prize. An attack
// either forgoes that prize, or enters the set by an edge with no tail inside it. Those edges are a
// landmark: lower them and the prize by the same amount, and the bound falls by that amount. The set is
// grown backwards along the edges that are paid for, through the tail of each that is farthest away.
//
// Invariant: an attack gains at most `bound`, less the reduced costs of its edges. That holds for any λ,
// and whenever the ascent is stopped.
import type { Clock } from '../answer';
import { Heap } from '../network/heap';
import { floats, floatsFrom, ints } from '../scratch';
import { Closure } from './closure';
import { distancesFrom, LARGEST_TAIL } from './distances';
import type { Remainder } from './partial-attack';

export interface Dual {
  multiplier: number;
  /** Raised to cover all rounding. It is negative where the required prizes cannot all be taken. */
  bound: number;
  /** How the bound grows with the multiplier here. */
  slope: number;
  reducedCost: Float64Array;
  /** What each terminal's prize has paid towards its landmarks. */
  paid: Float64Array;
}

/** With so few terminals, every landmark is worth a pass over the whole graph to make it small. */
const MOST_THOROUGH_TERMINALS = 4;
const ENTRIES_BETWEEN_CLOCK_CHECKS = 1 << 17;

const queue = new Heap();

/** Only attacks that forgo at most `spare` of the terminals' prizes are bounded. */
export function ascend(
  remainder: Remainder,
  multiplier: number,
  spare: number,
  clock: Clock,
): Dual {
  return new LandmarkAscent(remainder, multiplier, spare).run(clock);
}

class LandmarkAscent {
  private readonly reducedCost: Float64Array;
  private readonly prizeLeft: Float64Array;
  private readonly paid: Float64Array;
  /** The slope of the first two, and of `lowered`, in the multiplier. */
  private readonly costSlope: Float64Array;
  private readonly prizeSlope: Float64Array;
  private loweredSlope = 0;
  private lowered = 0;
  /** The layers that edges of reduced cost 0 lead to. */
  private readonly paidFor: Closure;
  private readonly isThorough: boolean;
  private distance: Float64Array;
  /** A layer is in the present set if its mark is the present turn. */
  private readonly mark: Int32Array;
  private turn = 0;
  private steps = 0;
  private work = 0;

  constructor(
    private readonly remainder: Remainder,
    private readonly multiplier: number,
    spare: number,
  ) {
    const { graph, cost, prize, terminals, isHeld } = remainder;
    this.reducedCost = floats(cost.length);
    for (let edge = 0; edge < cost.length; edge++) this.reducedCost[edge] = multiplier * cost[edge];
    this.costSlope = floatsFrom(cost);
    this.prizeLeft = floats(graph.layerCount);
    for (const layer of terminals)
      this.prizeLeft[layer] = prize[layer] > spare ? Infinity : prize[layer];
    this.prizeSlope = floats(graph.layerCount);
    this.paid = floats(graph.layerCount);
    this.mark = ints(graph.layerCount);
    this.paidFor = new Closure(graph, isHeld);
    this.isThorough = terminals.length <= MOST_THOROUGH_TERMINALS;
    this.distance = this.reducedDistances();
  }

  run(clock: Clock): Dual {
    const { multiplier, reducedCost, prizeLeft, paidFor, paid } = this;
    const { terminals, prize, budget } = this.remainder;
    this.spread();
    queue.clear();
    for (const layer of terminals) queue.push(layer, 0);
    while (queue.size > 0 && this.lowered < Infinity) {
      const layer = queue.pop();
      if (paidFor.isReached[layer] || prizeLeft[layer] === 0) continue;
      // Small landmarks go first, since each edge's cost can be spent only once.
      const landmark = this.landmarkAround(layer);
      if (landmark.length <= 1.25 * queue.leastKey) this.pay(layer, landmark);
      queue.push(layer, landmark.length);
      if (this.work < ENTRIES_BETWEEN_CLOCK_CHECKS) continue;
      if (clock.expired()) break;
      this.work = 0;
    }
    const everything = terminals.reduce((sum, layer) => sum + prize[layer], multiplier * budget);
    const margin =
      2 * Number.EPSILON * (this.steps + 2 * prize.length) * (everything + this.lowered);
    const bound = this.lowered === Infinity ? -1 : everything - this.lowered + margin;
    return { multiplier, bound, slope: budget - this.loweredSlope, reducedCost, paid };
  }

  private landmarkAround(terminal: number): number[] {
    const { reducedCost, mark } = this;
    const { edgesIn } = this.remainder.graph;
    const turn = ++this.turn;
    const entering: number[] = [];
    const pending = [terminal];
    mark[terminal] = turn;
    for (let layer = pending.pop(); layer !== undefined; layer = pending.pop()) {
      this.work += 1 + edgesIn.first[layer + 1] - edgesIn.first[layer];
      for (let entry = edgesIn.first[layer]; entry < edgesIn.first[layer + 1]; entry++) {
        const edge = edgesIn.items[entry];
        if (reducedCost[edge] === Infinity || this.hasTailInSet(edge)) continue;
        if (reducedCost[edge] > 0) entering.push(edge);
        else {
          const tail = this.farthestTail(edge);
          mark[tail] = turn;
          pending.push(tail);
        }
      }
    }
    if (!this.isThorough) return entering.filter((edge) => !this.hasTailInSet(edge));
    // An attack first enters the set by an edge whose tails it has reached without entering it.
    const { graph, isHeld } = this.remainder;
    const outside = new Closure(graph, isHeld);
    outside.spread((edge) => reducedCost[edge] < Infinity && mark[graph.head[edge]] !== turn);
    this.work += graph.tails.items.length;
    return entering.filter((edge) => outside.isPassable(edge));
  }

  private hasTailInSet(edge: number): boolean {
    const { first, items } = this.remainder.graph.tails;
    for (let entry = first[edge]; entry < first[edge + 1]; entry++)
      if (this.mark[items[entry]] === this.turn) return true;
    return false;
  }

  /** The edge is paid for and its head is not reached, so some tail is not. */
  private farthestTail(edge: number): number {
    const { first, items } = this.remainder.graph.tails;
    let farthest = -1;
    for (let entry = first[edge]; entry < first[edge + 1]; entry++) {
      const tail = items[entry];
      if (this.paidFor.isReached[tail]) continue;
      if (farthest < 0 || this.distance[tail] > this.distance[farthest]) farthest = tail;
    }
    return farthest;
  }

  private pay(terminal: number, landmark: number[]): void {
    const { reducedCost, costSlope, paidFor } = this;
    const { graph, terminals } = this.remainder;
    let step = this.prizeLeft[terminal];
    let slope = this.prizeSlope[terminal];
    for (const edge of landmark) {
      if (reducedCost[edge] >= step) continue;
      step = reducedCost[edge];
      slope = costSlope[edge];
    }
    this.lowered += step;
    if (step === Infinity) return;
    this.loweredSlope += slope;
    this.prizeLeft[terminal] -= step;
    this.prizeSlope[terminal] -= slope;
    this.paid[terminal] += step;
    for (const edge of landmark) {
      reducedCost[edge] -= step;
      costSlope[edge] -= slope;
      const head = graph.head[edge];
      if (reducedCost[edge] === 0 && paidFor.isPassable(edge) && !paidFor.isReached[head])
        paidFor.reach(head);
    }
    this.spread();
    this.steps++;
    if (this.isThorough || this.steps % terminals.length === 0)
      this.distance = this.reducedDistances();
  }

  private spread(): void {
    this.paidFor.spread((edge) => this.reducedCost[edge] === 0);
  }

  private reducedDistances(): Float64Array {
    const { graph, isHeld } = this.remainder;
    this.work += graph.tails.items.length;
    return distancesFrom(graph, isHeld, this.reducedCost, LARGEST_TAIL).distance;
  }
}
