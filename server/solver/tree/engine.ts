// The entry to this folder, which solves the tree knapsack problem. With x[i] = 1 if layer i is taken:
//
//   maximize Σ prize[i]·x[i]   subject to   Σ cost[i]·x[i] ≤ budget,   x[i] ≤ x[parent[i]]
//
// A lower bound is the prize of a real attack. Upper bounds come from the Lagrangian relaxation: for any
// λ ≥ 0, no attack takes more than λ·budget + max Σ (prize[i] − λ·cost[i])·x[i], with no budget on x.
// They assume that prizes add up and that each layer has one way in, so a seal takes its whole subtree.
// Each is raised by a margin that covers its rounding. A held layer counts as one that costs nothing.
import { HELD, NeedsTree, type Attack } from '../answer';
import type { Engine } from '../engine';
import { prizeBehind, type Threat } from '../threat';
import type { TreeAttack } from './attack';
import { frontOf } from './front';
import { bestEdge, optimalAttack, rankEdges, type Instance } from './methods';
import { searchAttack } from './search';
import { routeCosts, withinReach, type Tree } from './tree';

const FRONT_LIMITS = { points: 100_000, work: 100_000_000 };

export const treeEngine: Engine = {
  findAttack: (threat, clock, { enough, atLeast, tolerance }) =>
    toAttack(
      threat,
      searchAttack(treeOf(threat), threat.budget, clock, { enough, atLeast, tolerance }),
    ),

  optimalAttack(threat, method, clock, onProgress) {
    const report = onProgress && ((found: TreeAttack): void => onProgress(toAttack(threat, found)));
    return toAttack(threat, optimalAttack(instanceOf(threat), method, clock, report));
  },

  bestEdge: ({ threat, candidates, attack, method }, clock) =>
    bestEdge(instanceOf(threat), candidates, attack, method, clock),

  rankEdges({ threat, candidates, attack, method }, clock) {
    const ranking = rankEdges(instanceOf(threat), candidates, attack, method, clock);
    // Sealing what an insider already holds changes nothing.
    for (const layer of threat.held) {
      ranking.lower[layer] = attack.lower;
      ranking.upper[layer] = attack.upper;
    }
    return ranking;
  },

  front: (threat, clock) =>
    frontOf(withinReach(treeOf(threat), Number.MAX_SAFE_INTEGER), FRONT_LIMITS, clock),

  cheapestRoutes(threat) {
    const edge = threat.network.to.slice();
    for (const layer of threat.held) edge[layer] = HELD;
    const cost = routeCosts(treeOf(threat));
    return { cost, leastCost: cost, edge };
  },

  footholdCost: ({ network, held }) => held.reduce((sum, layer) => sum + network.cost[layer], 0),

  layersCutOff(network) {
    const { end } = treeOf({ network, budget: 0, held: [] });
    return end.map((after, layer) => after - layer);
  },

  prizeLostToSeals: prizeBehind,
};

/** The layers that an insider holds cost nothing. The network must be a tree. */
export function treeOf({ network, held }: Threat): Tree {
  if (network.kind !== 'tree') throw new NeedsTree();
  const { from: parent, end, prize } = network;
  const cost = held.length > 0 ? network.cost.slice() : network.cost;
  for (const layer of held) cost[layer] = 0;
  return { size: parent.length, parent, end, cost, prize };
}

function instanceOf(threat: Threat): Instance {
  return { tree: treeOf(threat), budget: threat.budget };
}

/** The algorithms may leave out layers that add little or nothing, but an insider holds theirs regardless. */
function toAttack({ network, held }: Threat, { layers, cost, lower, upper }: TreeAttack): Attack {
  if (held.length === 0) return { layers, edges: layers, cost, lower, upper };
  const isHeld = new Set(held);
  const all = Int32Array.from([...held, ...layers.filter((layer) => !isHeld.has(layer))]).sort();
  return {
    layers: all,
    edges: all.map((layer) => (isHeld.has(layer) ? HELD : layer)),
    cost,
    lower: all.reduce((sum, layer) => sum + network.prize[layer], 0),
    upper,
  };
}
