// Dual ascent never takes a step back, and where many arcs compete it ends well above the best bound.
// Tolls give it a better start. An arc pays its toll to its tail, which an attack along that arc
// takes too, so no attack is worth less with tolls than without, whatever they are.
//
// Good ones are found by subgradient steps on a cruder relaxation, in which each node picks its
// cheapest arc in, whether or not that arc's tail is taken.
import type { Clock } from '../answer';
import { NO_ARC, ROOT, withNodes, type Graph } from './graph';

const STEPS_PER_LEVY = 60;
const MOST_LEVIES = 30;
/** The step is shortened by this factor whenever so many steps in a row gain nothing. */
const COOLING = { factor: 0.7, patience: 15, least: 0.004 };
/** How much of the last direction is kept, against zigzags (Camerini, Fratta and Maffioli 1975). */
const MOMENTUM = 0.7;

/**
 * The graph with ever better tolls in its costs and prizes, to be bounded at this multiplier.
 * `aim` is a prize that some attack takes.
 */
export function* levies(
  graph: Graph,
  multiplier: number,
  aim: number,
  clock: Clock,
): Generator<Graph> {
  const toll = new Float64Array(graph.cost.length);
  const direction = new Float64Array(toll.length);
  const entry = new Int32Array(graph.size);
  const income = new Float64Array(graph.size);
  let least = Infinity;
  let pace = 1;
  let stalled = 0;
  for (
    let step = 1;
    step <= MOST_LEVIES * STEPS_PER_LEVY && pace > COOLING.least && !clock.expired();
    step++
  ) {
    const bound = chooseEntries(graph, multiplier, toll, income, entry);
    if (bound < least) {
      least = bound;
      stalled = 0;
    } else if (++stalled > COOLING.patience) {
      pace *= COOLING.factor;
      stalled = 0;
    }
    const norm = turn(graph, entry, toll, direction);
    if (norm === 0 || bound <= aim) return;
    advance(toll, direction, (pace * (bound - aim)) / multiplier / norm);
    if (step % STEPS_PER_LEVY === 0) yield levied(graph, multiplier, toll);
  }
}

/** Tolls are in units of cost. */
function levied(graph: Graph, multiplier: number, toll: Float64Array): Graph {
  const cost = graph.cost.slice();
  const prize = graph.prize.slice();
  for (let arc = 0; arc < cost.length; arc++) {
    cost[arc] += toll[arc];
    prize[graph.tail[arc]] += multiplier * toll[arc];
  }
  return withNodes({ ...graph, cost }, { ...graph, prize });
}

function advance(toll: Float64Array, direction: Float64Array, length: number): void {
  for (let arc = 0; arc < toll.length; arc++)
    toll[arc] = Math.max(0, toll[arc] + length * direction[arc]);
}

/** Fills in each node's arc, or NO_ARC where it is not worth taking, and returns the bound. */
function chooseEntries(
  graph: Graph,
  multiplier: number,
  toll: Float64Array,
  income: Float64Array,
  entry: Int32Array,
): number {
  const { size, tail, cost, prize, required, firstIn } = graph;
  income.fill(0);
  for (let arc = 0; arc < toll.length; arc++) income[tail[arc]] += toll[arc];
  let bound = prize[ROOT] + multiplier * graph.budget;
  for (let node = 1; node < size; node++) {
    let cheapest = firstIn[node];
    let least = cost[cheapest] + toll[cheapest];
    for (let arc = cheapest + 1; arc < firstIn[node + 1]; arc++) {
      if (cost[arc] + toll[arc] >= least) continue;
      least = cost[arc] + toll[arc];
      cheapest = arc;
    }
    const gain = prize[node] + multiplier * (income[node] - least);
    const isTaken = gain > 0 || required[node] === 1;
    entry[node] = isTaken ? cheapest : NO_ARC;
    if (isTaken) bound += gain;
  }
  return bound;
}

/** A toll rises on an arc that is used without its tail, and falls on one left unused. Returns the squared length. */
function turn(
  { tail, head }: Graph,
  entry: Int32Array,
  toll: Float64Array,
  direction: Float64Array,
): number {
  let norm = 0;
  for (let arc = 0; arc < toll.length; arc++) {
    if (tail[arc] === ROOT) continue;
    const slope =
      Number(entry[head[arc]] === arc) -
      Number(entry[tail[arc]] !== NO_ARC) +
      MOMENTUM * direction[arc];
    // What has all but died away is dropped: subnormal numbers are slow.
    direction[arc] = (slope < 0 && toll[arc] === 0) || Math.abs(slope) < 1e-6 ? 0 : slope;
    norm += direction[arc] * direction[arc];
  }
  return norm;
}
