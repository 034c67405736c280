// The entry to this folder for questions about one attacker. It picks the engine for the kind of network.
//
// An attack is a sequence of edges A. The start and the needs of each are outside, held, or entered by an
// earlier edge. It takes the held layers and those that it enters.
//
//   optimal attack   OPT    = max { prize of the layers taken : cost(A) ≤ budget }
//   ranking          OPT(e) = the same, where edge e costs Infinity
//   best edge        min { OPT(e) : e may be sealed }
//
// For example, let a door cost 2 and hold 1, and a safe behind it cost 3 and hold 9. Then OPT is 1 at a
// budget of 4, and 10 at a budget of 5.
//
// Every answer has a lower and an upper bound, which are true whenever the clock stops the search. They
// assume that amounts are integers, not negative, and small enough for exact sums (`threat.ts`).
import { withMostChecks } from './answer';
import type { Attack, Bounds, Clock, Front, Goal, Method, Ranking, Routes, Seal } from './answer';
import { checkedAttack, checkedRanking, checkedSeal } from './answer-checks';
import { attackByDiagram, leastCostsByDiagram } from './decision-diagram/small-systems';
import type { Engine, SealQuery } from './engine';
import { hypergraphEngine } from './hypergraph/engine';
import { networkEngine } from './network/engine';
import { commonFactor, divideDown } from './numbers';
import { attackByRoute } from './routes';
import { withAmounts, withBudget, type Network, type Threat } from './threat';
import { treeEngine } from './tree/engine';

const ENGINES: Record<Network['kind'], Engine> = {
  tree: treeEngine,
  graph: networkEngine,
  hypergraph: hypergraphEngine,
};

const MOST_CHECKS_IN_FIRST_TRY = 20;

function engineFor({ kind }: Network): Engine {
  return ENGINES[kind];
}

/** The optimal attack, or as much of one as the goal asks for. */
export function findAttack(threat: Threat, clock: Clock, goal: Goal = {}): Attack {
  const onProgress = checkedProgress(threat, goal.onProgress);
  const checkedGoal = onProgress ? { ...goal, onProgress } : goal;
  const attack = engineFor(threat.network).findAttack(threat, clock, checkedGoal);
  return checkedAttack(threat, attack);
}

/** The same as `findAttack`, but quicker where a small network is asked about under many plans. */
export function findAttackAgain(threat: Threat, clock: Clock): Attack {
  return attackByDiagram(threat, clock) ?? findAttack(threat, clock);
}

/** An attack that shows whether `prize` can be taken: by `lower` if so, by `upper` if not. */
export function canTake(threat: Threat, prize: number, clock: Clock): Attack {
  return findAttack(threat, clock, { enough: prize, atLeast: prize });
}

/** By the chosen method. All but `auto` may throw TableTooLarge or NeedsTree. */
export function optimalAttack(
  threat: Threat,
  method: Method,
  clock: Clock,
  onProgress?: Goal['onProgress'],
): Attack {
  const report = checkedProgress(threat, onProgress);
  const attack = engineFor(threat.network).optimalAttack(threat, method, clock, report);
  return checkedAttack(threat, attack);
}

function checkedProgress(threat: Threat, onProgress: Goal['onProgress']): Goal['onProgress'] {
  if (!onProgress) return undefined;
  return (attack) => onProgress(checkedAttack(threat, attack));
}

/** Undefined where no edge may be sealed. */
export function bestEdge(query: SealQuery, clock: Clock): Seal | undefined {
  return checkedSeal(engineFor(query.threat.network).bestEdge(query, clock));
}

export function rankEdges(query: SealQuery, clock: Clock): Ranking {
  return checkedRanking(engineFor(query.threat.network).rankEdges(query, clock));
}

/** The optimum at every budget. Undefined if that takes too long. */
export function exactFront(threat: Threat, clock: Clock): Front | undefined {
  return engineFor(threat.network).front(threat, clock);
}

export function cheapestRoutes(threat: Threat): Routes {
  return engineFor(threat.network).cheapestRoutes(threat);
}

/**
 * What it costs to take a layer, whatever the threat's budget, and an attack that does so for the upper
 * bound. Only with needs does that take a search. The cost is Infinity where there is no way.
 */
export function cheapestAttackOn(
  threat: Threat,
  layer: number,
  clock: Clock,
): { attack: Attack | undefined; cost: Bounds } {
  const { network } = threat;
  const routes = cheapestRoutes(threat);
  let lower = routes.leastCost[layer];
  if (lower === Infinity) return { attack: undefined, cost: { lower, upper: lower } };
  let attack = attackByRoute(network, routes, layer);
  if (lower === attack.cost) return { attack, cost: { lower, upper: lower } };
  const onlyThisLayer = withAmounts(threat, {
    prize: new Float64Array(network.prize.length).with(layer, 1),
  });
  const unit = commonFactor(network.cost.filter(Number.isFinite));
  for (let isFirst = true; lower < attack.cost && !clock.expired(); isFirst = false) {
    // The route is mostly the cheapest already, which one brief try just below its cost can show.
    const budget = isFirst
      ? attack.cost - unit
      : lower + unit * divideDown(attack.cost - lower, 2 * unit);
    const effort = isFirst ? withMostChecks(clock, MOST_CHECKS_IN_FIRST_TRY) : clock;
    const found = canTake(withBudget(onlyThisLayer, budget), 1, effort);
    if (found.upper === 0) lower = budget + unit;
    else if (found.lower > 0) {
      const prize = found.layers.reduce((sum, taken) => sum + network.prize[taken], 0);
      attack = { ...found, lower: prize, upper: prize };
    } else if (!isFirst) break;
  }
  return { attack, cost: { lower, upper: attack.cost } };
}

/** The same cost for every layer at once. Undefined unless the system is small. */
export function leastCostOfEachLayer(threat: Threat): Float64Array | undefined {
  return leastCostsByDiagram(threat);
}

/** For each edge, how many layers the outside no longer reaches once it is sealed. */
export function layersCutOff(network: Network): Int32Array {
  return engineFor(network).layersCutOff(network);
}

/** For each edge, a limit on the prize that this attack loses if the edge is sealed and the attacker does not adapt. */
export function prizeLostToSeals(network: Network, attack: Attack): Float64Array {
  return engineFor(network).prizeLostToSeals(network, attack);
}

/** A budget with which an outsider is sure to reach all that this attacker holds. It may be Infinity. */
export function footholdCost(threat: Threat): number {
  return engineFor(threat.network).footholdCost(threat);
}
