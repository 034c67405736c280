// An attack along the edges that a bound has paid for.
import { flags, floats } from '../scratch';
import { distancesFrom, SUM_OF_TAILS } from './distances';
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
  const { first, items } = graph.tails;
  const weight = floats(cost.length);
  for (let edge = 0; edge < cost.length; edge++)
    weight[edge] = reducedCost[edge] / multiplier + WEIGHT_OF_COST * cost[edge];
  const { distance, via } = distancesFrom(graph, isHeld, weight, SUM_OF_TAILS);
  const burdenOf = (layer: number): number =>
    (paid[layer] / multiplier + distance[layer]) / prize[layer];

  const isTaken = flags(graph.layerCount);
  isTaken.set(isHeld);
  const edges: number[] = [];
  let { budget } = remainder;
  let stepsLeft = MOST_STEPS_TRIED * graph.layerCount;
  for (const terminal of terminals
    .filter((layer) => distance[layer] < Infinity)
    .sort((a, b) => burdenOf(a) - burdenOf(b))) {
    const before = { count: edges.length, budget };
    const pending = [terminal];
    for (let layer = pending.pop(); layer !== undefined && budget >= 0; layer = pending.pop()) {
      if (isTaken[layer]) continue;
      const edge = via[layer];
      isTaken[layer] = 1;
      edges.push(edge);
      budget -= cost[edge];
      for (let entry = first[edge]; entry < first[edge + 1]; entry++) pending.push(items[entry]);
    }
    if (budget >= 0) continue;
    const undone = edges.splice(before.count);
    for (const edge of undone) isTaken[graph.head[edge]] = 0;
    budget = before.budget;
    stepsLeft -= undone.length;
    if (stepsLeft < 0) break;
  }
  return edges;
}
