// A system with its names resolved. Every amount is an integer count of its unit's smallest step,
// so sums are exact; `Infinity` is a sealed edge. In a system that is not `valid`, an amount that
// is missing or unreadable is NaN.
import type Fraction from 'fraction.js';
import type { ClauseKeyword } from '../../grammar/keywords';
import type { Statement } from '../../grammar/syntax';

/** The parent of the outermost layers. */
export const OUTSIDE = -1;

/** What a quick fix writes after `accept`. Until the user replaces it, it accepts nothing. */
export const REASON_PLACEHOLDER = 'Why this risk is acceptable';

export interface System extends Named {
  /** Free of mistakes. Only a valid system is solved. */
  valid: boolean;
  /** In preorder: each layer is followed by all that it encloses. */
  layers: Layer[];
  attackers: Attacker[];
  controls: Control[];
  defenses: Defense[];
  requirements: Requirement[];
  units: Record<Dimension, Unit>;
  /** The share of a budget up to which a route is trivial. */
  trivialShare: Fraction;
  totalPrize: number;
  hasRanges: boolean;
}

export type Dimension = 'cost' | 'prize' | 'price';

export const DIMENSION_OF: Partial<Record<ClauseKeyword, Dimension>> = {
  cost: 'cost',
  budget: 'cost',
  adds: 'cost',
  prize: 'prize',
  price: 'price',
  spend: 'price',
};

export interface Unit {
  label?: string;
  /** How many integer steps make 1 as the file writes it. */
  scale: bigint;
}

export interface Named {
  name: string;
  label?: string;
  syntax: Statement;
}

export interface Layer extends Named {
  index: number;
  /** Its place among the layers in the file, which `in` can make differ from `index`. */
  fileOrder: number;
  parent: number;
  /** The index just past the last layer under this one. */
  end: number;
  /** The worst case: the low end of a cost and the high end of a prize. */
  cost: number;
  prize: number;
  bestCaseCost: number;
  bestCasePrize: number;
  /** The prize at and under this layer. */
  enclosedPrize: number;
  fixed: boolean;
  via?: string;
  acceptance?: string;
}

export interface Attacker extends Named {
  budget: number;
  /** The innermost layer that is already held, or OUTSIDE. */
  inside: number;
}

export interface Control extends Named {
  layer: number;
  adds: number;
  price: number;
}

/** A statement that speaks of one attacker, or of all. */
export interface Scoped {
  syntax: Statement;
  attackers: number[];
}

export interface Defense extends Scoped {
  kind: 'edges' | 'spend';
  limit: number;
}

export type Requirement = Scoped &
  (
    | {
        kind: 'prize';
        /** The largest prize that meets it. */
        limit: number;
        /** The limit as written, where that is a share or lies between two prizes. */
        stated?: string;
      }
    | { kind: 'safe'; layer: number }
  );

/** The layers from the outside down to this one. */
export function routeTo(system: System, index: number): Layer[] {
  const route: Layer[] = [];
  for (let at = index; at !== OUTSIDE; at = system.layers[at].parent) route.push(system.layers[at]);
  return route.reverse();
}

export function holds(attacker: Attacker, layer: Layer): boolean {
  return layer.index <= attacker.inside && attacker.inside < layer.end;
}

/** What this attacker pays to enter the layer from its parent. */
export function entryCost(attacker: Attacker, layer: Layer): number {
  return holds(attacker, layer) ? 0 : layer.cost;
}

/** What this attacker pays for the whole route to each layer. */
export function routeCosts(system: System, attacker: Attacker): Float64Array {
  const costs = new Float64Array(system.layers.length);
  for (const layer of system.layers) {
    const above = layer.parent === OUTSIDE ? 0 : costs[layer.parent];
    costs[layer.index] = above + entryCost(attacker, layer);
  }
  return costs;
}

export function isSealable(layer: Layer): boolean {
  return !layer.fixed && layer.cost !== Infinity;
}
