// Trees within a graph, each given by the arc into every node, or NO_ARC. The solver for trees finds
// the best attack within one, so a good attack on a graph is a matter of choosing the tree.
import { withMostChecks, type Clock, type Goal } from '../answer';
import { floats, ints } from '../scratch';
import type { TreeAttack } from '../tree/attack';
import { searchAttack } from '../tree/search';
import { createTree, OUTSIDE, type Tree } from '../tree/tree';
import type { Dual } from './ascent';
import { NO_ARC, preorder, ROOT, type Graph } from './graph';
import { Heap } from './heap';
import { pathsFrom } from './paths';

export interface Spanning {
  tree: Tree;
  /** The arc into each of the tree's layers. */
  arcs: Int32Array;
}

/** Extends a tree by the cheapest path to every other node. */
export function span(graph: Graph, start?: Int32Array): Spanning {
  const { via } = pathsFrom(graph, graph.cost, start);
  const nodes = preorder(graph.size, (node) => {
    if (via[node] === NO_ARC) return undefined;
    return graph.tail[via[node]] === ROOT ? -1 : graph.tail[via[node]];
  });
  const size = nodes.length;
  const layerOf = ints(graph.size);
  const arcs = ints(size);
  const parent = ints(size);
  const cost = floats(size);
  const prize = floats(size);
  layerOf[ROOT] = OUTSIDE;
  for (let layer = 0; layer < size; layer++) {
    const arc = (arcs[layer] = via[nodes[layer]]);
    layerOf[nodes[layer]] = layer;
    parent[layer] = layerOf[graph.tail[arc]];
    cost[layer] = graph.cost[arc];
    prize[layer] = graph.prize[nodes[layer]];
  }
  return { tree: createTree(parent, cost, prize), arcs };
}

/** The best attack within a spanning tree. The root's prize counts, in the goal and in the result. */
export function attackWithin(
  graph: Graph,
  { tree, arcs }: Spanning,
  clock: Clock,
  { enough = Infinity, atLeast = 0, tolerance }: Goal,
): { arcs: Int32Array; prize: number; upper: number } {
  const banked = graph.prize[ROOT];
  const goal: Goal<TreeAttack> = {
    enough: enough - banked,
    atLeast: Math.max(0, atLeast - banked),
    tolerance,
  };
  const { layers, lower, upper } = searchAttack(tree, graph.budget, clock, goal);
  for (let step = 0; step < layers.length; step++) layers[step] = arcs[layers[step]];
  return { arcs: layers, prize: banked + lower, upper: banked + upper };
}

const MOST_CLOCK_CHECKS = 3;

/** A clock for the solver for trees, where its attack need not be the best. */
export function briefly(clock: Clock): Clock {
  return withMostChecks(clock, MOST_CLOCK_CHECKS);
}

export function treeAlong(graph: Graph, arcs: Int32Array): Int32Array {
  const tree = ints(graph.size).fill(NO_ARC);
  for (const arc of arcs) tree[graph.head[arc]] = arc;
  return tree;
}

const POPS_BETWEEN_CLOCK_CHECKS = 1 << 14;
const heap = new Heap();

/** Joins the nodes that a bound has paid for, nearest first, by the arcs that it has paid for (Takahashi and Matsuyama 1980). */
export function treeOfDual(graph: Graph, { reducedCost }: Dual, clock: Clock): Int32Array {
  const { size, tail, head, cost, prize, required, firstOut, outArcs } = graph;
  const tree = ints(size).fill(NO_ARC);
  const via = ints(size);
  const distance = floats(size).fill(Infinity);
  heap.clear().push(ROOT, (distance[ROOT] = 0));
  for (let pops = 1; heap.size > 0; pops++) {
    if (pops % POPS_BETWEEN_CLOCK_CHECKS === 0 && clock.expired()) break;
    const key = heap.leastKey;
    const node = heap.pop();
    if (key > distance[node]) continue;
    if (prize[node] > 0 || required[node]) {
      for (let at = node; at !== ROOT && tree[at] === NO_ARC; at = tail[via[at]]) {
        tree[at] = via[at];
        if (at !== node && distance[at] > 0) heap.push(at, 0);
        distance[at] = 0;
      }
    }
    for (let index = firstOut[node]; index < firstOut[node + 1]; index++) {
      const arc = outArcs[index];
      const through = distance[node] + cost[arc];
      if (reducedCost[arc] > 0 || through >= distance[head[arc]]) continue;
      via[head[arc]] = arc;
      heap.push(head[arc], (distance[head[arc]] = through));
    }
  }
  return tree;
}
