// An attack along the edges that a bound has paid for.
import { floats } from '../scratch';
import { distancesFrom, SUM_OF_TAILS } from './distances';
import { GrowingAttack } from './growing-attack';
import type { Dual } from './landmarks';
import type { Remainder } from './partial-attack';

/** Of edges that are all paid for, the cheaper is still preferred. */
const WEIGHT_OF_COST = 1e-3;
/** For each layer. Trying a prize that does not fit may cost a walk over all of them. */
const MOST_STEPS_TRIED = 40;

/** Adds the prizes that fit, those first that pay best for their way. Returns the edges. */
export function greedyAttack(
  remainder: Remainder,
  { multiplier, reducedCost, paid }: Dual,
): number[] {
  const { graph, isHeld, cost, prize, terminals } = remainder;
  const weight = floats(cost.length);
  for (let edge = 0; edge < cost.length; edge++)
    weight[edge] = reducedCost[edge] / multiplier + WEIGHT_OF_COST * cost[edge];
  const { distance, via } = distancesFrom(graph, isHeld, weight, SUM_OF_TAILS);
  const burdenOf = (layer: number): number =>
    (paid[layer] / multiplier + distance[layer]) / prize[layer];

  const attack = new GrowingAttack(remainder, via);
  for (const terminal of terminals
    .filter((layer) => distance[layer] < Infinity)
    .sort((a, b) => burdenOf(a) - burdenOf(b))) {
    attack.take([terminal]);
    if (attack.stepsUndone > MOST_STEPS_TRIED * graph.layerCount) break;
  }
  return attack.edges;
}
