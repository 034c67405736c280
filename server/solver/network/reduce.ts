// Makes a graph smaller without losing its best attack: drops the arcs that none needs, and merges
// each node that is sure to be taken with its only predecessor.
import { commonFactor } from '../numbers';
import { flags, flagsFrom, floats, floatsFrom, ints } from '../scratch';
import { digraphOf, NO_ARC, roomForArcs, ROOT, withNodes, type Digraph, type Graph } from './graph';
import { pathsFrom } from './paths';

/** What has been settled about a graph. Both arrays are used up by `reduce`. */
export interface Fixings {
  /** Each arc's cost, or Infinity where it is dropped. */
  cost: Float64Array;
  required: Uint8Array;
}

export function noFixings({ cost, required }: Graph): Fixings {
  return { cost: floatsFrom(cost), required: flagsFrom(required) };
}

export function isTree({ size, tail }: Graph): boolean {
  return tail.length === size - 1;
}

/** A pass that leaves more than this share of the arcs is the last. */
const WORTH_ANOTHER_PASS = 0.9;

/** Undefined if no attack in it takes the target. In the result, the root reaches every node. */
export function reduce(graph: Graph, fixings: Fixings, target: number): Graph | undefined {
  let larger = graph;
  let smaller = reduceOnce(graph, fixings, target);
  while (smaller && smaller.tail.length < WORTH_ANOTHER_PASS * larger.tail.length) {
    larger = smaller;
    smaller = reduceOnce(larger, noFixings(larger), target);
  }
  return smaller;
}

function reduceOnce(graph: Graph, fixings: Fixings, target: number): Graph | undefined {
  const { size, prize } = graph;
  const { required } = fixings;
  const isAlive = dropUnreachable(graph, fixings);
  let spare = -target;
  for (let node = 0; node < size; node++) {
    if (isAlive[node]) spare += prize[node];
    else if (required[node]) return undefined;
  }
  if (spare < 0) return undefined;
  for (let node = 0; node < size; node++)
    if (isAlive[node] && prize[node] > spare) required[node] = 1;
  required[ROOT] = 1;
  dropDominated(graph, fixings);
  return merge(graph, fixings, isAlive);
}

/** Keeps the arcs that the budget reaches, and that lead on to something wanted. */
function dropUnreachable(graph: Graph, { cost, required }: Fixings): Uint8Array {
  const { size, tail, head, firstIn, prize, budget } = graph;
  const { distance } = pathsFrom(graph, cost);
  const isAlive = flags(size);
  const pending: number[] = [];
  for (let node = 0; node < size; node++) {
    if (distance[node] > budget || (node !== ROOT && prize[node] === 0 && !required[node]))
      continue;
    isAlive[node] = 1;
    pending.push(node);
  }
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
      if (distance[tail[arc]] + cost[arc] > budget) cost[arc] = Infinity;
      else if (!isAlive[tail[arc]]) {
        isAlive[tail[arc]] = 1;
        pending.push(tail[arc]);
      }
    }
  }
  for (let arc = 0; arc < cost.length; arc++) if (!isAlive[head[arc]]) cost[arc] = Infinity;
  return isAlive;
}

/**
 * An arc is of no use if one from a node that is taken anyway costs no more, unless that node might
 * itself be reached through this arc's head. Nor is an arc back to its tail's only predecessor.
 */
function dropDominated(graph: Graph, { cost, required }: Fixings): void {
  const { size, tail, head, firstIn, firstOut, outArcs } = graph;
  const reachesNoCycle = nodesThatReachNoCycle(graph, cost);
  for (let node = 1; node < size; node++) {
    let sure = NO_ARC;
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
      const isSure = tail[arc] === ROOT || (required[tail[arc]] && reachesNoCycle[node]);
      if (isSure && cost[arc] < (sure === NO_ARC ? Infinity : cost[sure])) sure = arc;
    }
    let only = NO_ARC;
    let count = 0;
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++) {
      if (sure !== NO_ARC && arc !== sure && cost[arc] >= cost[sure]) cost[arc] = Infinity;
      if (cost[arc] === Infinity) continue;
      only = arc;
      count++;
    }
    if (count !== 1 || reachesNoCycle[node]) continue;
    for (let index = firstOut[node]; index < firstOut[node + 1]; index++)
      if (head[outArcs[index]] === tail[only]) cost[outArcs[index]] = Infinity;
  }
}

/** Peels off the nodes that lead nowhere, again and again. */
function nodesThatReachNoCycle({ size, tail, firstIn }: Graph, cost: Float64Array): Uint8Array {
  const waysOut = ints(size);
  for (let arc = 0; arc < cost.length; arc++) if (cost[arc] < Infinity) waysOut[tail[arc]]++;
  const isPeeled = flags(size);
  const pending: number[] = [];
  for (let node = 0; node < size; node++) if (waysOut[node] === 0) pending.push(node);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    isPeeled[node] = 1;
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++)
      if (cost[arc] < Infinity && --waysOut[tail[arc]] === 0) pending.push(tail[arc]);
  }
  return isPeeled;
}

const DEAD = -1;
const JOINS = -2;

/** A node with one arc in joins that arc's tail, if the arc is free or the node is required. */
function merge(graph: Graph, { cost, required }: Fixings, isAlive: Uint8Array): Graph | undefined {
  const { size, tail, firstIn } = graph;
  const onlyArc = ints(size).fill(NO_ARC);
  for (let node = 1; node < size; node++) {
    let count = 0;
    for (let arc = firstIn[node]; arc < firstIn[node + 1]; arc++)
      if (cost[arc] < Infinity) onlyArc[node] = count++ === 0 ? arc : NO_ARC;
  }
  for (let start = 1; start < size; start++) {
    for (let node = start; required[node] && onlyArc[node] !== NO_ARC; node = tail[onlyArc[node]]) {
      if (required[tail[onlyArc[node]]]) break;
      required[tail[onlyArc[node]]] = 1;
    }
  }

  const renamed = ints(size);
  const edges: number[] = [];
  let { budget } = graph;
  let count = 0;
  for (let node = 0; node < size; node++) {
    const arc = onlyArc[node];
    if (arc !== NO_ARC && (required[node] || cost[arc] === 0)) {
      renamed[node] = JOINS;
      budget -= cost[arc];
      edges.push(graph.edge[arc]);
    } else renamed[node] = isAlive[node] ? count++ : DEAD;
  }
  if (budget < 0) return undefined;

  const prize = floats(count);
  const stillRequired = flags(count);
  for (let node = 0; node < size; node++) {
    let leader = node;
    while (renamed[leader] === JOINS) leader = tail[onlyArc[leader]];
    for (let at = node; renamed[at] === JOINS; at = tail[onlyArc[at]])
      renamed[at] = renamed[leader];
    if (renamed[node] === DEAD) continue;
    prize[renamed[node]] += graph.prize[node];
    stillRequired[renamed[node]] |= required[node];
  }
  const merged = edges.length > 0 ? { edges, earlier: graph.merged } : graph.merged;
  const digraph = renamedArcs(graph, cost, renamed, count);
  // No attack can use the part of a budget that the costs do not divide.
  budget -= budget % commonFactor(digraph.cost);
  return withNodes(digraph, {
    prize,
    required: stillRequired,
    budget,
    merged,
  });
}

/** Of parallel arcs it keeps the cheapest. A node that joined another has only the arc that is now a loop. */
function renamedArcs(graph: Graph, cost: Float64Array, renamed: Int32Array, size: number): Digraph {
  const arcs = roomForArcs(cost.length);
  const lastFrom = ints(size).fill(NO_ARC);
  let count = 0;
  for (let arc = 0; arc < cost.length; arc++) {
    const tail = renamed[graph.tail[arc]];
    const head = renamed[graph.head[arc]];
    if (cost[arc] === Infinity || tail === head) continue;
    let place = lastFrom[tail];
    if (place === NO_ARC || arcs.head[place] !== head) place = lastFrom[tail] = count++;
    else if (arcs.cost[place] <= cost[arc]) continue;
    arcs.tail[place] = tail;
    arcs.head[place] = head;
    arcs.cost[place] = cost[arc];
    arcs.edge[place] = graph.edge[arc];
  }
  return digraphOf(size, arcs, count);
}
