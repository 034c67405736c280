// The entry to this folder, which solves the prize-collecting Steiner arborescence problem under a
// budget. With y[v] = 1 if layer v is taken, and x[e] = 1 if edge e is used:
//
//   maximize Σ prize[v]·y[v]   subject to   Σ cost[e]·x[e] ≤ budget,
//   Σ { x[e] : e enters S } ≥ y[v]   for each set S of layers that are not held, and each v in S
//
// A lower bound is the prize of a real attack. Upper bounds relax the budget with a multiplier, and take
// a feasible dual of the rest (`ascent.ts`). They assume that no cost is negative, and that any one edge
// into a layer is enough to take it. There is one method, `auto`.
import { HELD, NO_ROUTE, type Routes } from '../answer';
import { engineAround } from '../repeated-solves/engine';
import { prizeBehind, withBudget, type Threat } from '../threat';
import { graphOf, NO_ARC } from './graph';
import { pathsFrom } from './paths';
import { layersCutOff } from './cut-off';
import { searchNetwork } from './search';

export const networkEngine = engineAround({
  findAttack: searchNetwork,
  cheapestRoutes,
  layersCutOff,
  prizeLostToSeals: prizeBehind,
});

/** Dearer than any route, yet finite, so that the way through fewest seals is found where there is no other. */
const SEALED = 2 ** 60;

function cheapestRoutes(threat: Threat): Routes {
  const graph = graphOf(withBudget(threat, Infinity));
  // A system with mistakes has costs that are not numbers.
  const { distance, via } = pathsFrom(
    graph,
    graph.cost.map((cost) => Math.min(cost || 0, SEALED)),
  );
  const cost = distance.slice(1).map((own) => (own < SEALED ? own : Infinity));
  const edge = via.slice(1).map((arc) => (arc === NO_ARC ? NO_ROUTE : graph.edge[arc]));
  for (const layer of threat.held) {
    cost[layer] = 0;
    edge[layer] = HELD;
  }
  return { cost, leastCost: cost, edge };
}
