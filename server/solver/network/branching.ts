// Where to split a graph in two: on a node that is in or out, or on the way into a shared node.
import type { Dual } from './ascent';
import { NO_ARC, type Graph } from './graph';
import { noVerdicts, type Verdicts } from './reduce';

export type Choice = { node: number; isTaken: boolean } | { arc: number; isTaken: boolean };

export function verdictsOn(graph: Graph, choice: Choice | undefined): Verdicts {
  const verdicts = noVerdicts(graph);
  const dropArcsInto = (node: number): unknown =>
    verdicts.cost.fill(Infinity, graph.firstIn[node], graph.firstIn[node + 1]);
  if (!choice) return verdicts;
  if ('node' in choice) {
    if (choice.isTaken) verdicts.required[choice.node] = 1;
    else dropArcsInto(choice.node);
  } else if (choice.isTaken) {
    dropArcsInto(graph.head[choice.arc]);
    verdicts.cost[choice.arc] = graph.cost[choice.arc];
  } else verdicts.cost[choice.arc] = Infinity;
  return verdicts;
}

/** With no more trees in a graph than this, solving each is quicker than deciding nodes. */
const FEW_TREES = 8;

/** Two choices that between them leave out no attack. The graph must not be a tree. */
export function choicesIn(graph: Graph, dual: Dual, tree: Int32Array): Choice[] {
  const { size, tail, head, cost, firstIn, required } = graph;
  // What the bound has spent on each node's arcs: where that is most, a decision changes most.
  const spent = new Float64Array(size);
  for (let arc = 0; arc < cost.length; arc++) {
    const own = dual.multiplier * cost[arc] - dual.reducedCost[arc];
    spent[tail[arc]] += own;
    spent[head[arc]] += own;
  }
  let trees = 1;
  let open = -1;
  let shared = -1;
  for (let node = 1; node < size; node++) {
    const ways = firstIn[node + 1] - firstIn[node];
    trees *= ways;
    if (ways > 1 && (shared < 0 || spent[node] > spent[shared])) shared = node;
    if (!required[node] && (open < 0 || spent[node] > spent[open])) open = node;
  }
  if (open >= 0 && trees > FEW_TREES)
    return [false, true].map((isTaken) => ({ node: open, isTaken }));
  const arc = tree[shared] === NO_ARC ? firstIn[shared] : tree[shared];
  return [false, true].map((isTaken) => ({ arc, isTaken }));
}
