// Dual ascent never takes a step back, and where many arcs compete it ends well above the best bound.
// Cost shifts give it a better start. Each arc's cost is raised by its shift, and its tail's prize by as
// much. An attack along that arc takes the tail too, so no attack loses by shifts, whatever they are.
// They are the Lagrange multipliers of "an arc is used only if its tail is taken".
//
// Good ones are found by subgradient steps on a cruder relaxation, in which each node picks its
// cheapest arc in, whether or not that arc's tail is taken.
import type { Clock } from '../answer';
import { NO_ARC, ROOT, withNodes, type Graph } from './graph';

const STEPS_PER_ROUND = 60;
const MOST_ROUNDS = 30;
/** The step is shortened by this factor whenever so many steps in a row gain nothing. */
const STEP_DECAY = { factor: 0.7, patience: 15, least: 0.004 };
/** How much of the last direction is kept, against zigzags (Camerini, Fratta and Maffioli 1975). */
const MOMENTUM = 0.7;

/**
 * The graph with ever better shifts in its costs and prizes, to be bounded at this multiplier.
 * `aim` is a prize that some attack takes.
 */
export function* shiftedGraphs(
  graph: Graph,
  multiplier: number,
  aim: number,
  clock: Clock,
): Generator<Graph> {
  const shift = new Float64Array(graph.cost.length);
  const direction = new Float64Array(shift.length);
  const entry = new Int32Array(graph.size);
  const income = new Float64Array(graph.size);
  let least = Infinity;
  let stepScale = 1;
  let stalled = 0;
  for (
    let step = 1;
    step <= MOST_ROUNDS * STEPS_PER_ROUND && stepScale > STEP_DECAY.least && !clock.expired();
    step++
  ) {
    const bound = chooseEntries(graph, multiplier, shift, income, entry);
    if (bound < least) {
      least = bound;
      stalled = 0;
    } else if (++stalled > STEP_DECAY.patience) {
      stepScale *= STEP_DECAY.factor;
      stalled = 0;
    }
    const norm = updateDirection(graph, entry, shift, direction);
    if (norm === 0 || bound <= aim) return;
    advance(shift, direction, (stepScale * (bound - aim)) / multiplier / norm);
    if (step % STEPS_PER_ROUND === 0) yield withShifts(graph, multiplier, shift);
  }
}

/** Cost shifts are in units of cost. */
function withShifts(graph: Graph, multiplier: number, shift: Float64Array): Graph {
  const cost = graph.cost.slice();
  const prize = graph.prize.slice();
  for (let arc = 0; arc < cost.length; arc++) {
    cost[arc] += shift[arc];
    prize[graph.tail[arc]] += multiplier * shift[arc];
  }
  return withNodes({ ...graph, cost }, { ...graph, prize });
}

function advance(shift: Float64Array, direction: Float64Array, length: number): void {
  for (let arc = 0; arc < shift.length; arc++)
    shift[arc] = Math.max(0, shift[arc] + length * direction[arc]);
}

/** Fills in each node's arc, or NO_ARC where it is not worth taking, and returns the bound. */
function chooseEntries(
  graph: Graph,
  multiplier: number,
  shift: Float64Array,
  income: Float64Array,
  entry: Int32Array,
): number {
  const { size, tail, cost, prize, required, firstIn } = graph;
  income.fill(0);
  for (let arc = 0; arc < shift.length; arc++) income[tail[arc]] += shift[arc];
  let bound = prize[ROOT] + multiplier * graph.budget;
  for (let node = 1; node < size; node++) {
    let cheapest = firstIn[node];
    let least = cost[cheapest] + shift[cheapest];
    for (let arc = cheapest + 1; arc < firstIn[node + 1]; arc++) {
      if (cost[arc] + shift[arc] >= least) continue;
      least = cost[arc] + shift[arc];
      cheapest = arc;
    }
    const gain = prize[node] + multiplier * (income[node] - least);
    const isTaken = gain > 0 || required[node] === 1;
    entry[node] = isTaken ? cheapest : NO_ARC;
    if (isTaken) bound += gain;
  }
  return bound;
}

/** A shift rises on an arc that is used without its tail, and falls on one left unused. Returns the squared length. */
function updateDirection(
  { tail, head }: Graph,
  entry: Int32Array,
  shift: Float64Array,
  direction: Float64Array,
): number {
  let norm = 0;
  for (let arc = 0; arc < shift.length; arc++) {
    if (tail[arc] === ROOT) continue;
    const slope =
      Number(entry[head[arc]] === arc) -
      Number(entry[tail[arc]] !== NO_ARC) +
      MOMENTUM * direction[arc];
    // What has all but died away is dropped: subnormal numbers are slow.
    direction[arc] = (slope < 0 && shift[arc] === 0) || Math.abs(slope) < 1e-6 ? 0 : slope;
    norm += direction[arc] * direction[arc];
  }
  return norm;
}
