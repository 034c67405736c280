// An engine for networks that have no quicker way to the best edge or the curve than solving again.
import { NeedsTree, type Clock, type Front } from '../answer';
import type { Engine, EngineCore } from '../engine';
import { withBudget, type Threat } from '../threat';
import { bestSeal, rankSeals } from './seals';

/** Each point of the curve takes a solve or more. */
const MOST_FRONT_SOLVES = 2000;
const MOST_FRONT_WORK = 400_000;

export function engineAround(core: EngineCore): Engine {
  return {
    ...core,
    optimalAttack(threat, method, clock, onProgress) {
      if (method.name !== 'auto') throw new NeedsTree();
      return core.findAttack(threat, clock, { onProgress });
    },
    bestEdge: (query, clock) => bestSeal(core, query, clock),
    rankEdges: (query, clock) => rankSeals(core, query, clock),
    front: (threat, clock) => front(core, threat, clock),
    // No route to a foothold is sought, so nothing is promised.
    footholdCost: ({ held }) => (held.length === 0 ? 0 : Infinity),
  };
}

/** Walks down from the dearest attack: the next lies just under what the last one cost. */
function front(core: EngineCore, threat: Threat, clock: Clock): Front | undefined {
  const costs: number[] = [];
  const prizes: number[] = [];
  const mostSolves = Math.min(MOST_FRONT_SOLVES, MOST_FRONT_WORK / threat.network.prize.length);
  for (let budget = Number.MAX_SAFE_INTEGER, solves = 0; budget >= 0; solves++) {
    if (solves > mostSolves) return undefined;
    const known = prizes.at(-1);
    const { cost, lower, upper } = core.findAttack(withBudget(threat, budget), clock, {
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
