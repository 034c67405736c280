// What the network algorithms work on. A node is a layer, or several that were merged; an arc is an
// edge between two nodes. The outside, and all that is held or taken for good, is the root.
//
// Invariant: any tree of arcs that hangs from the root and fits the budget is, with the merged edges
// that it reaches, a real attack of at least its prize.
import { HELD, type Attack } from '../answer';
import { assertBounds } from '../assertions';
import { flags, floats, ints } from '../scratch';
import type { Network, Threat } from '../threat';

export const ROOT = 0;
export const NO_ARC = -1;

export interface Arcs {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** The network's edge that each arc stands for. */
  readonly edge: Int32Array;
}

/** Its arcs are sorted by head. */
export interface Digraph extends Arcs {
  readonly size: number;
  /** The arcs into a node run from its entry here to the next node's. */
  readonly firstIn: Int32Array;
  /** Likewise into `outArcs`, which lists the arcs by tail. */
  readonly firstOut: Int32Array;
  readonly outArcs: Int32Array;
}

export interface Graph extends Digraph {
  /** The root's is banked. */
  readonly prize: Float64Array;
  /** Only attacks that take these nodes are sought. */
  readonly required: Uint8Array;
  readonly budget: number;
  readonly merged: Merged | undefined;
}

/** Edges inside nodes. Each is free or has been paid for. */
export interface Merged {
  edges: number[];
  earlier: Merged | undefined;
}

/** Indexes the first `count` of these arcs. O(size + count). */
export function digraphOf(size: number, arcs: Arcs, count: number): Digraph {
  const firstIn = ints(size + 2);
  const firstOut = ints(size + 2);
  for (let arc = 0; arc < count; arc++) {
    firstIn[arcs.head[arc] + 2]++;
    firstOut[arcs.tail[arc] + 2]++;
  }
  for (let node = 2; node < size + 2; node++) {
    firstIn[node] += firstIn[node - 1];
    firstOut[node] += firstOut[node - 1];
  }
  const { tail, head, cost, edge } = roomForArcs(count);
  const outArcs = ints(count);
  for (let given = 0; given < count; given++) {
    const arc = firstIn[arcs.head[given] + 1]++;
    tail[arc] = arcs.tail[given];
    head[arc] = arcs.head[given];
    cost[arc] = arcs.cost[given];
    edge[arc] = arcs.edge[given];
    outArcs[firstOut[tail[arc] + 1]++] = arc;
  }
  return { size, tail, head, cost, edge, firstIn, firstOut, outArcs };
}

export function roomForArcs(count: number): Arcs {
  return { cost: floats(count), tail: ints(count), head: ints(count), edge: ints(count) };
}

export function withNodes(
  { size, tail, head, cost, edge, firstIn, firstOut, outArcs }: Digraph,
  { prize, required, budget, merged }: Omit<Graph, keyof Digraph>,
): Graph {
  return {
    size,
    tail,
    head,
    cost,
    edge,
    firstIn,
    firstOut,
    outArcs,
    prize,
    required,
    budget,
    merged,
  };
}

/** With one buffer of its own, so that a graph that waits holds on to no scratch space. */
export function lastingCopyOf(graph: Graph): Graph {
  const { size, tail, required, budget, merged } = graph;
  const buffer = new ArrayBuffer(24 * tail.length + 17 * (size + 2));
  let used = 0;
  const copy = <Column extends Float64Array | Int32Array | Uint8Array>(
    Type: new (buffer: ArrayBuffer, start: number, length: number) => Column,
    values: Column,
  ): Column => {
    const own = new Type(buffer, used, values.length);
    own.set(values);
    used += own.byteLength;
    return own;
  };
  // The widest come first, so that all are aligned.
  const [cost, prize] = [graph.cost, graph.prize].map((values) => copy(Float64Array, values));
  const digraph = {
    size,
    cost,
    tail: copy(Int32Array, tail),
    head: copy(Int32Array, graph.head),
    edge: copy(Int32Array, graph.edge),
    firstIn: copy(Int32Array, graph.firstIn),
    firstOut: copy(Int32Array, graph.firstOut),
    outArcs: copy(Int32Array, graph.outArcs),
  };
  return withNodes(digraph, { prize, required: copy(Uint8Array, required), budget, merged });
}

/** Layer i is node i + 1. A held layer's node has no arc and no prize. Edges dearer than the budget are left out. */
export function graphOf({ network, budget, held }: Threat): Graph {
  const size = network.prize.length + 1;
  const prize = floats(size);
  const isHeld = flags(size);
  prize.set(network.prize, 1);
  for (const layer of held) {
    isHeld[layer + 1] = 1;
    prize[ROOT] += prize[layer + 1];
    prize[layer + 1] = 0;
  }
  const { from, to, cost } = network;
  const arcs = roomForArcs(to.length);
  let count = 0;
  for (let edge = 0; edge < to.length; edge++) {
    if (cost[edge] > budget || isHeld[to[edge] + 1]) continue;
    arcs.tail[count] = isHeld[from[edge] + 1] ? ROOT : from[edge] + 1;
    arcs.head[count] = to[edge] + 1;
    arcs.cost[count] = cost[edge];
    arcs.edge[count++] = edge;
  }
  const required = flags(size);
  return withNodes(digraphOf(size, arcs, count), { prize, required, budget, merged: undefined });
}

/** The attack along these edges and the merged ones, at most one into each layer, without what leads to no prize. */
export function attackAlong(
  { network, held }: Threat,
  chosen: Merged | undefined,
  upper: number,
): Attack {
  const size = network.prize.length;
  const UNUSED = HELD - 1;
  const entry = ints(size).fill(UNUSED);
  for (let part = chosen; part; part = part.earlier)
    for (const edge of part.edges) entry[network.to[edge]] = edge;
  for (const layer of held) entry[layer] = HELD;

  const above = (layer: number): number =>
    entry[layer] === HELD ? -1 : network.from[entry[layer]];
  const reached = preorder(size, (layer) => (entry[layer] === UNUSED ? undefined : above(layer)));
  // Shifted by one, so that the outside has a slot.
  const isNeeded = flags(size + 1);
  for (let step = reached.length - 1; step >= 0; step--) {
    const layer = reached[step];
    if (network.prize[layer] > 0 || entry[layer] === HELD || isNeeded[layer + 1])
      isNeeded[layer + 1] = isNeeded[above(layer) + 1] = 1;
  }
  const layers = reached.filter((layer) => isNeeded[layer + 1]);
  return withSums(
    network,
    layers,
    layers.map((layer) => entry[layer]),
    upper,
  );
}

function withSums(network: Network, layers: Int32Array, edges: Int32Array, upper: number): Attack {
  let cost = 0;
  let lower = 0;
  for (let step = 0; step < layers.length; step++) {
    lower += network.prize[layers[step]];
    if (edges[step] !== HELD) cost += network.cost[edges[step]];
  }
  assertBounds({ lower, upper }, 'the optimal attack on a network');
  return { layers, edges, cost, lower, upper };
}

/** The items that hang from −1, each before those under it, siblings ascending. An item with no parent is left out. */
export function preorder(size: number, parentOf: (item: number) => number | undefined): Int32Array {
  // Shifted by one, so that 0 is none.
  const firstChild = ints(size + 1);
  const nextSibling = ints(size + 1);
  for (let item = size - 1; item >= 0; item--) {
    const parent = parentOf(item);
    if (parent === undefined) continue;
    nextSibling[item + 1] = firstChild[parent + 1];
    firstChild[parent + 1] = item + 1;
  }
  const order = ints(size);
  const pending = [firstChild[0]];
  let count = 0;
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    for (let item = next; item !== 0; item = firstChild[item]) {
      order[count++] = item - 1;
      if (nextSibling[item] !== 0) pending.push(nextSibling[item]);
    }
  }
  return order.subarray(0, count);
}
