// Rows against solutions that depend on themselves, or that draw several ways from one fraction.
//
// An attack that takes a layer enters every set around it by an edge with no tail inside. To find a set
// where a solution does not, give each edge only the tail that is hardest to reach, and let it carry as
// much as it is used. If less than its value can flow to a layer, the least cut gives such a set.
import type { Clock } from '../../answer';
import { digraphOf, roomForArcs, ROOT, type Digraph } from '../../network/graph';
import { flags, floats, ints } from '../../scratch';
import { distancesFrom, type Metric } from '../distances';
import { listOf } from '../hypergraph';
import type { Remainder } from '../partial-attack';
import { NO_VARIABLE, type Formulation } from './formulation';
import { LEAST_FLOW, MinCut } from './min-cut';
import { RowWriter, type Subproblem } from './program';

/** In variables of the whole program: the premise is 1 only if one of the options is. */
export interface Cut {
  premise: number;
  options: Set<number>;
}

/** A row that is broken by less would slow the simplex method more than it helps. */
const LEAST_VIOLATION = 0.3;
/** Every edge carries this much more, so that of cuts that tie, one with few edges is found (Koch and Martin 1998). */
const CREEP = 1e-5;
/** A way is as long as its longest edge. */
const BOTTLENECK: Metric = { join: Math.max, pass: Math.max };

/** Some rows that these whole values break. */
export function brokenCuts(formulation: Formulation, values: Float64Array, clock: Clock): Cut[] {
  const { variableOfLayer, waysIn, remainder } = formulation;
  const { graph, isHeld } = remainder;
  const use = formulation.useOfEdges(values);
  const unused = floats(use.length);
  for (let edge = 0; edge < use.length; edge++)
    unused[edge] = use[edge] < LEAST_FLOW ? Infinity : 1 - use[edge];
  // One way alone carries 1 less this distance.
  const { distance, order } = distancesFrom(graph, isHeld, unused, BOTTLENECK);

  const cuts: Cut[] = [];
  const isInACut = flags(graph.layerCount);
  let minCut: MinCut | undefined;
  for (let layer = 0; layer < graph.layerCount; layer++) {
    if (waysIn[layer] < 2 || isInACut[layer]) continue;
    const premise = variableOfLayer[layer];
    const demand = values[premise] - LEAST_VIOLATION;
    if (demand <= Math.max(0, 1 - distance[layer])) continue;
    if (clock.expired()) break;
    minCut ??= new MinCut(flowGraph(remainder, use, order));
    const set = minCut.setAround(layer + 1, demand)?.map((node) => node - 1);
    if (!set) continue;
    for (const member of set) isInACut[member] = 1;
    cuts.push({ premise, options: entriesInto(set, formulation) });
  }
  return cuts;
}

/** Layer i is node i + 1. Each edge starts at the tail that comes last in `order`, or not in it at all. */
function flowGraph(
  { graph, isHeld, cost }: Remainder,
  use: Float64Array,
  order: number[],
): Digraph {
  const { layerCount, head, tails } = graph;
  const rank = ints(layerCount + 1).fill(layerCount + 1, 1);
  order.forEach((layer, place) => (rank[layer + 1] = place + 1));
  const arcs = roomForArcs(use.length);
  let count = 0;
  for (let edge = 0; edge < use.length; edge++) {
    if (cost[edge] === Infinity) continue;
    let start = ROOT;
    for (let entry = tails.first[edge]; entry < tails.first[edge + 1]; entry++) {
      const tail = tails.items[entry];
      if (!isHeld[tail] && rank[tail + 1] > rank[start]) start = tail + 1;
    }
    arcs.tail[count] = start;
    arcs.head[count] = head[edge] + 1;
    arcs.cost[count++] = use[edge] + CREEP;
  }
  return digraphOf(layerCount + 1, arcs, count);
}

/** The variables of the edges that enter these layers with no tail among them. */
function entriesInto(layers: number[], { remainder, variableOfEdge }: Formulation): Set<number> {
  const { edgesIn, tails } = remainder.graph;
  const inside = new Set(layers);
  const entries = new Set<number>();
  for (const layer of layers)
    for (const edge of listOf(edgesIn, layer))
      if (!listOf(tails, edge).some((tail) => inside.has(tail))) entries.add(variableOfEdge[edge]);
  entries.delete(NO_VARIABLE);
  return entries;
}

/** `values` has those of the variables that are no longer in the program. */
export function withCuts(
  { program, fixings, isBasic }: Subproblem,
  cuts: Cut[],
  values: Float64Array,
): Subproblem {
  const { origin, limit, rows } = program;
  const renamed = ints(values.length).fill(NO_VARIABLE);
  for (let variable = 0; variable < origin.length; variable++) renamed[origin[variable]] = variable;
  const writer = new RowWriter(limit.length + cuts.length, 2 * rows.index.length);
  for (let row = 0; row < limit.length; row++) {
    for (let entry = rows.first[row]; entry < rows.first[row + 1]; entry++)
      writer.add(rows.index[entry], rows.value[entry]);
    writer.endRow(limit[row]);
  }
  for (const { premise, options } of cuts) {
    let ownLimit = 0;
    for (const variable of [premise, ...options]) {
      // A premise is never among its own options.
      const factor = variable === premise ? 1 : -1;
      if (renamed[variable] === NO_VARIABLE) ownLimit -= factor * values[variable];
      else writer.add(renamed[variable], factor);
    }
    writer.endRow(ownLimit);
  }
  const withNewSlacks = new Uint8Array(isBasic.length + cuts.length).fill(1);
  withNewSlacks.set(isBasic);
  return { program: writer.programWith(program), fixings, isBasic: withNewSlacks };
}
