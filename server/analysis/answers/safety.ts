// Decides `require safe`. Without needs the cheapest routes tell; with them it may take a search.
import type { Attack, Bounds, Clock } from '../../solver/answer';
import { attackByRoute } from '../../solver/routes';
import { canTake, cheapestAttackOn, cheapestRoutes } from '../../solver/solver';
import { withSealed, type Threat } from '../../solver/threat';
import type { MendingEdge, Verdict } from '../findings';
import type { Problem } from '../problem';
import { aimedAt } from '../solver-input';

/** An attacker who is not proven to fall short of a layer. */
interface Exposure {
  threat: Threat;
  /** An affordable attack on the layer. Absent if time ran out first. */
  attack?: Attack;
  /** On the cost of reaching it. */
  cost: Bounds;
}

export function decideSafety(
  problem: Problem,
  target: number,
  opponents: { index: number; threat: Threat }[],
  clock: Clock,
): Verdict {
  const exposures = opponents.flatMap(({ index, threat }) => {
    const exposure = exposureTo(threat, target, clock);
    return exposure ? { ...exposure, attacker: index } : [];
  });
  if (exposures.length === 0) return { status: 'holds' };
  const { attacker, attack, cost } = exposures.find((own) => own.attack) ?? exposures[0];
  if (!attack) return { status: 'undecided', attacker, cost };
  const mend = chokePoint(problem, target, attack, exposures, clock);
  return { status: 'failed', attacker, attack, mend };
}

/** The cheapest attack on a layer, unless time runs out before one as cheap as the given one is found. */
export function cheapestKnown(threat: Threat, target: number, known: Attack, clock: Clock): Attack {
  const { attack } = cheapestAttackOn(threat, target, clock);
  return attack && attack.cost <= known.cost ? attack : known;
}

/** Undefined where the layer is proven to be beyond the budget. */
function exposureTo(threat: Threat, target: number, clock: Clock): Exposure | undefined {
  const { network, budget } = threat;
  const routes = cheapestRoutes(threat);
  const cost = { lower: routes.leastCost[target], upper: routes.cost[target] };
  if (cost.lower > budget) return undefined;
  if (cost.upper <= budget) return { threat, cost, attack: attackByRoute(network, routes, target) };
  const found = canTake(aimedAt(threat, target), 1, clock);
  if (found.upper === 0) return undefined;
  if (found.lower === 0) return { threat, cost };
  const prize = found.layers.reduce((sum, layer) => sum + network.prize[layer], 0);
  return { threat, cost, attack: { ...found, lower: prize, upper: prize } };
}

/** The innermost edge that every affordable attack takes. Each way round one rules out all that it avoids. */
function chokePoint(
  problem: Problem,
  target: number,
  breach: Attack,
  exposures: Exposure[],
  clock: Clock,
): MendingEdge {
  let edges = breach.edges.filter((edge) => problem.sealable[edge] === 1);
  const keepThoseOf = (attack: Attack): void => {
    const taken = new Set(attack.edges);
    edges = edges.filter((edge) => taken.has(edge));
  };
  for (const { attack } of exposures) if (attack) keepThoseOf(attack);
  while (edges.length > 0) {
    const edge = edges[edges.length - 1];
    const left = exposures.flatMap(
      ({ threat }) => exposureTo(withSealed(threat, edge), target, clock) ?? [],
    );
    if (left.length === 0) return edge;
    const detour = left.find(({ attack }) => attack)?.attack;
    if (!detour) return 'unknown';
    keepThoseOf(detour);
    if (edges.length > 0 && clock.expired()) return 'unknown';
  }
  return 'none';
}
