// Where to split a graph in two: on a node that is in or out, or on the way into a shared node.
import { floats } from '../scratch';
import type { Dual } from './ascent';
import { ROOT, type Graph } from './graph';
import { noFixings, type Fixings } from './reduce';

export type Choice = { node: number; isTaken: boolean } | { arc: number; isTaken: boolean };

export function fixingsFor(graph: Graph, choice: Choice | undefined): Fixings {
  const fixings = noFixings(graph);
  const dropArcsInto = (node: number): unknown =>
    fixings.cost.fill(Infinity, graph.firstIn[node], graph.firstIn[node + 1]);
  if (!choice) return fixings;
  if ('node' in choice) {
    if (choice.isTaken) fixings.required[choice.node] = 1;
    else dropArcsInto(choice.node);
  } else if (choice.isTaken) {
    dropArcsInto(graph.head[choice.arc]);
    fixings.cost[choice.arc] = graph.cost[choice.arc];
  } else fixings.cost[choice.arc] = Infinity;
  return fixings;
}

/** With no more trees in a graph than this, solving each is quicker than deciding nodes. */
const FEW_TREES = 8;
/** The bound can pay for a fraction of any prize, which hurts most where one is this share of the whole. */
const LARGE_PRIZE_SHARE = 0.1;

/** Two choices that between them leave out no attack. The graph must not be a tree. */
export function choicesIn(graph: Graph, dual: Dual, target: number): Choice[] {
  const { size, firstIn, firstOut, prize, required } = graph;
  const weight = weightOfNodes(graph, dual, target);
  let trees = 1;
  let open: number | undefined;
  let largePrizeNode: number | undefined;
  let shared = ROOT;
  for (let node = 1; node < size; node++) {
    const ways = firstIn[node + 1] - firstIn[node];
    trees *= ways;
    if (ways > 1 && (shared === ROOT || weight[node] > weight[shared])) shared = node;
    if (required[node]) continue;
    if (
      prize[node] >
      (largePrizeNode === undefined ? LARGE_PRIZE_SHARE * target : prize[largePrizeNode])
    )
      largePrizeNode = node;
    // The solver for trees does better on a plain leaf.
    const isLeaf = ways === 1 && firstOut[node + 1] === firstOut[node];
    if (!isLeaf && (open === undefined || weight[node] > weight[open])) open = node;
  }
  const node = largePrizeNode ?? open;
  if (node !== undefined && trees > FEW_TREES)
    return [false, true].map((isTaken) => ({ node, isTaken }));
  let arc = firstIn[shared];
  for (let other = arc + 1; other < firstIn[shared + 1]; other++)
    if (dual.reducedCost[other] < dual.reducedCost[arc]) arc = other;
  return [false, true].map((isTaken) => ({ arc, isTaken }));
}

/** What is left of the weight of a node that the bound all but requires. */
const NEARLY_SETTLED = 0.05;

/** A decision changes most where the bound has spent most on a node's arcs, and loses least by skipping it. */
function weightOfNodes(
  { size, tail, head, cost }: Graph,
  { multiplier, bound, reducedCost, skipPenalty }: Dual,
  target: number,
): Float64Array {
  const weight = floats(size);
  for (let arc = 0; arc < cost.length; arc++) {
    const spent = multiplier * cost[arc] - reducedCost[arc];
    weight[tail[arc]] += spent;
    weight[head[arc]] += spent;
  }
  const gap = Math.max(1, bound - target);
  for (let node = 1; node < size; node++)
    weight[node] *= NEARLY_SETTLED + Math.max(0, 1 - skipPenalty[node] / gap);
  return weight;
}
