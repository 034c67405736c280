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
  const worst = new Map<Layer, { attacker: Attacker; routeCost: number }>();
  for (const attacker of system.attackers) {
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
      worst.set(layer, { attacker, routeCost: costs[layer.index] });
    }
  }
  const routes = [...worst]
    .sort(([a], [b]) => b.enclosedPrize - a.enclosedPrize || a.fileOrder - b.fileOrder)
    .slice(0, most)
    .map(([layer, route]) => ({
      layer,
      ...route,
      clearingCost: layer.cost + shortfall[layer.index],
    }));
  return { routes, count: worst.size };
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
