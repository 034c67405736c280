// The entry to this folder, which solves the prize-collecting Steiner arborescence problem under a
// budget. With y[v] = 1 if layer v is taken, and x[e] = 1 if edge e is used:
//
//   maximize Σ prize[v]·y[v]   subject to   Σ cost[e]·x[e] ≤ budget,
//   Σ { x[e] : e enters S } ≥ y[v]   for each set S of layers that are not held, and each v in S
//
// A lower bound is the prize of a real attack. Upper bounds relax the budget with a multiplier, and take
// a feasible dual of the rest (`ascent.ts`). They assume that no cost is negative, and that any one edge
// into a layer is enough to take it. There is one method, `auto`.
import {
  HELD,
  NeedsTree,
  NO_ROUTE,
  type Clock,
  type Front,
  type Method,
  type Routes,
} from '../answer';
import type { Engine } from '../engine';
import { prizeBehind, withBudget, type Threat } from '../threat';
import { graphOf, NO_ARC } from './graph';
import { pathsFrom } from './paths';
import { bestSeal, layersCutOff, rankSeals } from './seals';
import { searchNetwork } from './search';

/** Each point of the curve takes a solve or more. */
const MOST_FRONT_SOLVES = 2000;
const MOST_FRONT_WORK = 400_000;

export const networkEngine: Engine = {
  findAttack: searchNetwork,
  optimalAttack(threat, method, clock, onProgress) {
    insistOnAuto(method);
    return searchNetwork(threat, clock, { onProgress });
  },
  bestEdge: bestSeal,
  rankEdges: rankSeals,
  front,
  cheapestRoutes,
  // No route to a foothold is sought, so nothing is promised.
  footholdCost: ({ held }) => (held.length === 0 ? 0 : Infinity),
  layersCutOff,
  prizeLostToSeals: prizeBehind,
};

function insistOnAuto({ name }: Method): void {
  if (name !== 'auto') throw new NeedsTree();
}

/** Walks down from the dearest attack: the next lies just under what the last one cost. */
function front(threat: Threat, clock: Clock): Front | undefined {
  const costs: number[] = [];
  const prizes: number[] = [];
  const mostSolves = Math.min(MOST_FRONT_SOLVES, MOST_FRONT_WORK / threat.network.prize.length);
  for (let budget = Number.MAX_SAFE_INTEGER, solves = 0; budget >= 0; solves++) {
    if (solves > mostSolves) return undefined;
    const known = prizes.at(-1);
    const { cost, lower, upper } = searchNetwork(withBudget(threat, budget), clock, {
      enough: known,
    });
    if (lower === known) costs.pop();
    else if (lower < upper) return undefined;
    else prizes.push(lower);
    costs.push(cost);
    budget = cost - 1;
  }
  return { cost: Float64Array.from(costs.reverse()), prize: Float64Array.from(prizes.reverse()) };
}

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
  return { cost, edge };
}
