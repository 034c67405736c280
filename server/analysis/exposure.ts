// What shows without a solve: routes that cost next to nothing, and budgets that pay for everything.
import {
  holds,
  OUTSIDE,
  entryCost,
  routeCosts,
  type Attacker,
  type Layer,
  type System,
} from '../model/system';
import { valueAtRank } from '../solver/numbers';

export interface TrivialRoute {
  layer: Layer;
  /** Of those to whom it is trivial, the one against whom the cost must rise furthest. */
  attacker: Attacker;
  routeCost: number;
  /** The least cost of the layer at which it is trivial to no one. */
  clearingCost: number;
}

/** The routes to the `most` layers with the most prize at or under them, and how many there are in all. */
export function trivialRoutes(
  system: System,
  most: number,
): { routes: TrivialRoute[]; count: number } {
  const { layers, trivialShare } = system;
  const shortfall = new Float64Array(layers.length);
  const routeCost = new Float64Array(layers.length);
  const culprit = new Int32Array(layers.length);
  for (const [index, attacker] of system.attackers.entries()) {
    const threshold = Math.min(
      Number((BigInt(attacker.budget) * trivialShare.n) / trivialShare.d),
      Number.MAX_SAFE_INTEGER - 1,
    );
    const costs = routeCosts(system, attacker);
    for (const layer of layers) {
      const needed = threshold + 1 - costs[layer.index];
      if (
        needed <= shortfall[layer.index] ||
        layer.acceptance !== undefined ||
        holds(attacker, layer)
      )
        continue;
      shortfall[layer.index] = needed;
      routeCost[layer.index] = costs[layer.index];
      culprit[layer.index] = index;
    }
  }
  const trivial = layers.filter(({ index }) => shortfall[index] > 0);
  // In a large model most routes are trivial, and sorting them all would take longer than solving.
  const stakes = new Float64Array(trivial.map(({ enclosedPrize }) => enclosedPrize));
  const leastStake = stakes.length > most ? valueAtRank(stakes, stakes.length - most) : 0;
  const routes = trivial
    .filter(({ enclosedPrize }) => enclosedPrize >= leastStake)
    .sort((a, b) => b.enclosedPrize - a.enclosedPrize || a.fileOrder - b.fileOrder)
    .slice(0, most)
    .map((layer) => ({
      layer,
      attacker: system.attackers[culprit[layer.index]],
      routeCost: routeCost[layer.index],
      clearingCost: layer.cost + shortfall[layer.index],
    }));
  return { routes, count: trivial.length };
}

/** What it costs this attacker to take every prize that is not behind a sealed edge; undefined if there is none. */
export function costOfEverything(system: System, attacker: Attacker): number | undefined {
  const routes = routeCosts(system, attacker);
  const leadsToPrize = new Uint8Array(routes.length);
  let total: number | undefined;
  for (let index = routes.length - 1; index >= 0; index--) {
    const layer = system.layers[index];
    if (routes[index] === Infinity || (layer.prize === 0 && !leadsToPrize[index])) continue;
    if (layer.parent !== OUTSIDE) leadsToPrize[layer.parent] = 1;
    total = (total ?? 0) + entryCost(attacker, layer);
  }
  return total;
}
