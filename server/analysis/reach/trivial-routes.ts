// Finds the layers that an attacker reaches for next to nothing. That takes no solve.
import { groupBy } from '../../model/group-by';
import {
  edgesInto,
  holds,
  type Attacker,
  type Edge,
  type Layer,
  type System,
} from '../../model/system';
import { HELD } from '../../solver/answer';
import { valueAtRank } from '../../solver/numbers';
import { Reach } from './reach';
import { stakesIn } from './stakes';
import { thresholdOf } from './trivial-threshold';

export interface TrivialRoute {
  layer: Layer;
  /** Of those to whom it is trivial, the one against whom the cost must rise furthest. */
  attacker: Attacker;
  routeCost: number;
  /** The most prize at and behind the layer, for any attacker to whom it is trivial. */
  stake: number;
}

/** The routes to the `most` layers with the most at stake, and how many there are in all. */
export function trivialRoutes(
  system: System,
  most: number,
): { routes: TrivialRoute[]; count: number } {
  const { layers } = system;
  const shortfall = new Float64Array(layers.length);
  const routeCost = new Float64Array(layers.length);
  const culprit = new Int32Array(layers.length);
  // No route is short enough to count against an accepted layer.
  for (const { index, acceptance } of layers)
    if (acceptance !== undefined) shortfall[index] = Infinity;
  for (const [index, attacker] of system.attackers.entries()) {
    const least = thresholdOf(system, attacker) + 1;
    const { costs, entries } = Reach.of(system, attacker);
    for (let layer = 0; layer < costs.length; layer++) {
      if (least - costs[layer] <= shortfall[layer] || entries[layer] === HELD) continue;
      shortfall[layer] = least - costs[layer];
      routeCost[layer] = costs[layer];
      culprit[layer] = index;
    }
  }
  const trivial = layers.filter(({ index }) => shortfall[index] > 0 && shortfall[index] < Infinity);
  const stakes = trivialStakes(system);
  // In a large model most routes are trivial, and sorting them all would take longer than solving.
  const ranked = new Float64Array(trivial.map(({ index }) => stakes[index]));
  const leastStake = ranked.length > most ? valueAtRank(ranked, ranked.length - most) : 0;
  const routes = trivial
    .filter(({ index }) => stakes[index] >= leastStake)
    .sort((a, b) => stakes[b.index] - stakes[a.index] || a.fileOrder - b.fileOrder)
    .slice(0, most)
    .map((layer) => ({
      layer,
      attacker: system.attackers[culprit[layer.index]],
      routeCost: routeCost[layer.index],
      stake: stakes[layer.index],
    }));
  return { routes, count: trivial.length };
}

function trivialStakes(system: System): Float64Array {
  const largest = new Float64Array(system.layers.length);
  for (const attacker of strongestOfEachStart(system)) {
    const reach = Reach.of(system, attacker);
    const threshold = thresholdOf(system, attacker);
    stakesIn(system, reach).forEach((stake, layer) => {
      if (reach.costs[layer] <= threshold && reach.entries[layer] !== HELD)
        largest[layer] = Math.max(largest[layer], stake);
    });
  }
  return largest;
}

/** Of those who hold the same layers, the one with the largest budget finds most routes trivial. */
export function strongestOfEachStart({ attackers }: System): Attacker[] {
  return [...groupBy(attackers, ({ inside }) => inside.join()).values()].map((alike) =>
    alike.reduce((a, b) => (b.budget > a.budget ? b : a)),
  );
}

/**
 * Each way into a layer that is trivial to someone, with the least cost at which it is to no one.
 * Where only bounds are known, it errs towards a cost that is sure to do.
 */
export function clearingCosts(system: System, layer: Layer): { edge: Edge; cost: number }[] {
  const raises = edgesInto(system, layer).map((edge) => ({ edge, cost: edge.cost }));
  for (const attacker of system.attackers) {
    if (holds(attacker, layer)) continue;
    const reach = Reach.of(system, attacker);
    const least = thresholdOf(system, attacker) + 1;
    for (const raise of raises) {
      const shortfall = least - reach.boundsThrough(raise.edge).lower;
      if (shortfall > 0) raise.cost = Math.max(raise.cost, raise.edge.cost + shortfall);
    }
  }
  return raises.filter(({ edge, cost }) => cost > edge.cost);
}
