// What the algorithms return. No answer claims more than was proven.

/** Asked between steps that take a few milliseconds each. Once expired, it stays so. */
export interface Clock {
  expired(): boolean;
}

export const NO_LIMIT: Clock = { expired: () => false };
export const EXPIRED: Clock = { expired: () => true };

/** It also expires once it has been asked this often, which limits effort without timing it. */
export function withMostChecks(clock: Clock, most: number): Clock {
  let checks = 0;
  return { expired: () => ++checks > most || clock.expired() };
}

/** The true value lies between these, and is known where they meet. */
export interface Bounds {
  lower: number;
  upper: number;
}

export function isExact({ lower, upper }: Bounds): boolean {
  return lower === upper;
}

/** Stands for the edge by which a layer is entered, where it is already held. */
export const HELD = -1;

/** A real attack. Its prize is `lower`, and no attack takes more than `upper`. */
export interface Attack extends Bounds {
  /** In an order in which they can be taken. Without needs, that is preorder. */
  layers: Int32Array;
  /** The edge into each of those layers, or HELD. */
  edges: Int32Array;
  cost: number;
}

export function edgesPassed({ edges }: Attack): number[] {
  return [...edges].filter((edge) => edge !== HELD);
}

/** Ways to ask for less than the proven optimum, and so to get an answer sooner. */
export interface Goal<Found = Attack> {
  /** Stop at the first attack that takes this much. */
  enough?: number;
  /** If the optimum is below this, it is enough to prove so. */
  atLeast?: number;
  /** How far apart the bounds may stay. */
  tolerance?: number;
  onProgress?: (attack: Found) => void;
}

export type Method =
  { name: 'auto' | 'cost-table' | 'prize-table' } | { name: 'fptas'; epsilon: number };

/** The edges that may be sealed. */
export interface Candidates {
  sealable: Uint8Array;
  /** Of two edges that tie and cut off as many layers, the one that is lower here wins. */
  order: Int32Array;
}

/** The best infinity edge. The least that any one seal leaves lies within the bounds. */
export interface Seal extends Bounds {
  /** Sealing this edge leaves at most `upper`. */
  edge: number;
}

/** For each edge, bounds on the optimal attack once it is sealed. */
export interface Ranking {
  lower: Float64Array;
  upper: Float64Array;
  /** For an edge that the attacker goes round once it is sealed, the edge by which. */
  detours?: Map<number, number>;
}

/** Attacks that ascend in both cost and prize. It starts at cost 0. */
export interface Front {
  cost: Float64Array;
  prize: Float64Array;
}

/** The cheapest way to each layer. Where all are sealed it is one of those, at a cost of Infinity. */
export interface Routes {
  /** Enough to take the layer. With needs, a search may find a cheaper way. */
  cost: Float64Array;
  /** No way costs less. Without needs it is `cost`. */
  leastCost: Float64Array;
  /** The last edge of each: HELD for a layer that is held, and NO_ROUTE where nothing leads to it. */
  edge: Int32Array;
}

export const NO_ROUTE = -2;

/** The method that was asked for needs more memory than a solve may use. */
export class TableTooLarge extends Error {
  constructor(readonly bytes: number) {
    super('The table does not fit in memory.');
  }
}

/** The method that was asked for works on trees alone. */
export class NeedsTree extends Error {}
