// The optimal attack at every budget at once, by dynamic programming over a diagram.
//
// Each node has a row: for each budget that can be left on reaching it, the most prize from there on.
// It takes O(nodes × budget), less where the costs put a node or a step out of reach.
import type { Threat } from '../threat';
import { ACCEPT, REJECT, type Diagram } from './diagram';

/** A real attack, whose edges are in no particular order. */
export interface TabledAttack {
  edges: readonly number[];
  cost: number;
  prize: number;
}

/** One buffer serves every table, since making one takes longer than filling it. */
let cells = new Float64Array(0);
let perNode = new Int32Array(0);

/**
 * For each budget from `first` to `last`, the cheapest of the optimal attacks, ascending
 * and without repeats. `unitCost` has each edge's cost in whole units, and the budgets are in units too.
 */
export function optimalAttacks(
  diagram: Diagram,
  threat: Threat,
  unitCost: Float64Array,
  { first, last }: { first: number; last: number },
): TabledAttack[] {
  const rows = fillRows(diagram, threat, unitCost, last);
  const top = rows[diagram.root];
  const attacks: TabledAttack[] = [];
  for (let budget = last; budget >= first; budget--) {
    while (budget > 0 && cells[top + budget - 1] === cells[top + budget]) budget--;
    attacks.push(pricedFor(threat, edgesAt(diagram, unitCost, rows, budget)));
  }
  return attacks.reverse();
}

/** Returns where each node's row starts in `cells`. Nodes share a row where the step cannot be afforded. */
function fillRows(
  diagram: Diagram,
  { network }: Threat,
  unitCost: Float64Array,
  budget: number,
): Int32Array {
  const { root, edge, ifSkipped, ifTaken } = diagram;
  const { prize, to } = network;
  const size = edge.length;
  if (perNode.length < 3 * size) perNode = new Int32Array(3 * size);
  if (cells.length < size * (budget + 1)) cells = new Float64Array(size * (budget + 1));
  const rows = perNode.subarray(0, size);
  const mostLeft = findMostLeft(diagram, unitCost, budget, perNode.subarray(size, 2 * size));
  const leastNeeded = perNode.subarray(2 * size, 3 * size);
  const table = cells;

  const width = budget + 1;
  table.fill(-Infinity, 0, width).fill(0, width, 2 * width);
  rows[REJECT] = 0;
  rows[ACCEPT] = width;
  leastNeeded[REJECT] = width;
  leastNeeded[ACCEPT] = 0;
  let used = 2 * width;
  for (let node = ACCEPT + 1; node <= root; node++) {
    const last = mostLeft[node];
    if (last < 0) continue;
    const skipping = rows[ifSkipped[node]];
    const cost = unitCost[edge[node]];
    leastNeeded[node] = leastNeeded[ifSkipped[node]];
    if (cost > last || cost + leastNeeded[ifTaken[node]] > last) {
      rows[node] = skipping;
      continue;
    }
    const firstAffordable = (cost + leastNeeded[ifTaken[node]]) | 0;
    const taking = (rows[ifTaken[node]] - cost) | 0;
    const gain = prize[to[edge[node]]];
    for (let left = 0; left < firstAffordable; left++) table[used + left] = table[skipping + left];
    for (let left = firstAffordable; left <= last; left++) {
      const without = table[skipping + left];
      const withStep = table[taking + left] + gain;
      table[used + left] = withStep > without ? withStep : without;
    }
    if (firstAffordable < leastNeeded[node]) leastNeeded[node] = firstAffordable;
    rows[node] = used;
    used += last + 1;
  }
  return rows;
}

/** For each node, the most budget that can be left on reaching it, or −1 if it is out of reach. */
function findMostLeft(
  { root, edge, ifSkipped, ifTaken }: Diagram,
  unitCost: Float64Array,
  budget: number,
  mostLeft: Int32Array,
): Int32Array {
  mostLeft.fill(-1)[root] = budget;
  for (let node = root; node > ACCEPT; node--) {
    const left = mostLeft[node];
    if (left < 0) continue;
    if (left > mostLeft[ifSkipped[node]]) mostLeft[ifSkipped[node]] = left;
    const after = left - unitCost[edge[node]];
    if (after > mostLeft[ifTaken[node]]) mostLeft[ifTaken[node]] = after;
  }
  return mostLeft;
}

function edgesAt(
  { root, edge, ifSkipped, ifTaken }: Diagram,
  unitCost: Float64Array,
  rows: Int32Array,
  budget: number,
): number[] {
  const edges: number[] = [];
  for (let node = root, left = budget; node !== ACCEPT;) {
    if (cells[rows[node] + left] === cells[rows[ifSkipped[node]] + left]) node = ifSkipped[node];
    else {
      edges.push(edge[node]);
      left -= unitCost[edge[node]];
      node = ifTaken[node];
    }
  }
  return edges;
}

/** What the attack along these edges costs and takes against this threat. */
export function pricedFor({ network, held }: Threat, edges: readonly number[]): TabledAttack {
  let cost = 0;
  let prize = 0;
  for (const layer of held) prize += network.prize[layer];
  for (const edge of edges) {
    cost += network.cost[edge];
    prize += network.prize[network.to[edge]];
  }
  return { edges, cost, prize };
}
