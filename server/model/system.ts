// A system with its names resolved. Every amount is an integer count of its unit's smallest step,
// so sums are exact; `Infinity` is a sealed edge. In a system that is not `valid`, an amount that
// is missing or unreadable is NaN.
import type Fraction from 'fraction.js';
import type { ClauseKeyword } from '../../grammar/keywords';
import type { Span, Statement } from '../../grammar/syntax';
import { groupBy } from './group-by';

/** The parent of the outermost layers. */
export const OUTSIDE = -1;

/** What a quick fix writes after `accept`. Until the user replaces it, it accepts nothing. */
export const REASON_PLACEHOLDER = 'Why this risk is acceptable';

export interface System extends Named {
  /** Free of mistakes. Only a valid system is solved. */
  valid: boolean;
  /** Those in its braces, with the statements of the included parts in place of each `include`. */
  statements: Statement[];
  /** The files that those parts stand in. */
  included: (Span & { isGenerated: boolean })[];
  /** In preorder: each layer is followed by all that it encloses. */
  layers: Layer[];
  /** The layers' own edges, in the order of the layers, and then the routes. */
  edges: Edge[];
  /** Without routes, each edge has the index of its layer. */
  hasRoutes: boolean;
  /** Whether any edge has `needs`. An attack is then no tree, even without routes. */
  hasNeeds: boolean;
  attackers: Attacker[];
  controls: Control[];
  estimates: Estimate[];
  defenses: Defense[];
  requirements: Requirement[];
  units: Record<Dimension, Unit>;
  /** The share of a budget up to which a route is trivial. */
  trivialShare: Fraction;
  /** As the layers state it, whatever has been bought. */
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

export interface DividedUnit extends Unit {
  /** Every amount is a whole number of these parts of a step, whatever floating point made of it. */
  partsPerStep?: bigint;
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
  /** The edge from its parent. A layer that only routes enter has none. */
  ownEdge?: Edge;
  /** The named estimate that stands for its prize. */
  estimate?: Estimate;
  /** The worst case: the high end of a range, less what bought controls cut. */
  prize: number;
  bestCasePrize: number;
  /** Both ends before any cut. */
  statedPrize: { low: number; high: number };
  /** The prize at and under this layer. */
  enclosedPrize: number;
  acceptance?: string;
}

/** A way into a layer. A layer's own edge has that layer's name and syntax. */
export interface Edge extends Named {
  index: number;
  /** Its place among the edges in the file. */
  fileOrder: number;
  /** A layer, or OUTSIDE. */
  from: number;
  to: number;
  /** The layers that the attacker must hold besides `from`. None is `from` or `to`, and none repeats. */
  needs: readonly number[];
  /** The named estimate that stands for its cost. */
  estimate?: Estimate;
  /** The worst case: the low end of a range, plus what bought controls add. */
  cost: number;
  bestCaseCost: number;
  /** What bought controls add to `cost`. */
  added: number;
  fixed: boolean;
  via?: string;
}

export interface Attacker extends Named {
  /** The high end, where it is a range. */
  budget: number;
  bestCaseBudget: number;
  /** Attempts in a year. In a valid system, every attacker has one or none has. */
  rate?: Fraction;
  /** The only layers whose prizes count. Absent where all do. */
  wants?: number[];
  ignores: number[];
  /** The footholds. These layers are already held, and so are those that enclose them. */
  inside: number[];
}

export interface Control extends Named {
  raises: Raise[];
  /** Each with the share that it cuts, and the prize that it would leave on its own in either case. */
  cuts: { layer: number; percent: Fraction; prize: number; bestCasePrize: number }[];
  price: number;
  /** It is in place, and counts in every cost and prize. */
  bought: boolean;
  /** The controls that it names as needed. They may need others in turn. */
  needs: number[];
  /** The controls that it excludes, and those that exclude it. */
  excludes: number[];
}

export interface Raise {
  edge: number;
  /** The worst case: the low end of a range. */
  adds: number;
  bestCaseAdds: number;
  /** The named estimate that stands for it. */
  estimate?: Estimate;
}

export interface Estimate extends Named {
  /** Absent while nothing uses it. Its amounts are then NaN. */
  dimension?: 'cost' | 'prize';
  low: number;
  high: number;
}

/** A statement that speaks of one attacker, or of all. */
export interface Scoped {
  syntax: Statement;
  attackers: number[];
}

export interface Defense extends Scoped {
  /** A `given` plan is the user's own: `defend with a and b`. */
  kind: 'edges' | 'spend' | 'requirements' | 'given';
  label?: string;
  /** Infinity for `requirements` and `given`. */
  limit: number;
  /** Only a plan under which every requirement holds will do. Always so for `requirements`. */
  meetsRequirements: boolean;
  /** The controls named after `with`, and those after `without`. */
  included: number[];
  excluded: number[];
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

/** Whether there is just one way to take each layer: by its own edge, from its parent alone. */
export function isTree({ hasRoutes, hasNeeds }: System): boolean {
  return !hasRoutes && !hasNeeds;
}

export function holds({ inside }: Attacker, layer: Layer): boolean {
  return inside.some((foothold) => layer.index <= foothold && foothold < layer.end);
}

/** Whether a layer's prize counts for this attacker. */
export function countsFor(
  { wants, ignores }: Pick<Attacker, 'wants' | 'ignores'>,
  layer: number,
): boolean {
  return (wants?.includes(layer) ?? true) && !ignores.includes(layer);
}

/** Whether `wants` or `ignores` narrows what this attacker is after. */
export function hasAims({ wants, ignores }: Attacker): boolean {
  return wants !== undefined || ignores.length > 0;
}

export function prizeFor(attacker: Attacker, { index, prize }: Layer): number {
  return countsFor(attacker, index) ? prize : 0;
}

/** Whether a `defend` restricts its plan by more than a limit. */
export function hasTerms(defense: Defense): boolean {
  return (defense.meetsRequirements && defense.kind !== 'requirements') || namesControls(defense);
}

export function heldLayers({ layers }: System, { inside }: Attacker): number[] {
  const held = new Set<number>();
  for (const foothold of inside) {
    for (let at = foothold; at !== OUTSIDE && !held.has(at); at = layers[at].parent) held.add(at);
  }
  return [...held];
}

const entrances = new WeakMap<System, Map<number, Edge[]>>();

/** Every way into a layer, its own edge first. */
export function edgesInto(system: System, { index, ownEdge }: Layer): Edge[] {
  const routes = entrances.get(system) ?? groupBy(system.edges.filter(isRoute), ({ to }) => to);
  entrances.set(system, routes);
  return [...(ownEdge ? [ownEdge] : []), ...(routes.get(index) ?? [])];
}

export function isRoute({ syntax }: Edge): boolean {
  return syntax.keyword === 'route';
}

export function isSealable(edge: Edge): boolean {
  return !edge.fixed && edge.cost !== Infinity;
}

/** What the file must state for an edge to have this cost: bought controls add the rest. */
export function statedCost({ added }: Edge, cost: number): number {
  return cost - added;
}

export function hasPrices({ controls }: System): boolean {
  return controls.some(({ bought }) => !bought);
}

/** Whether a `defend` says which controls to buy or to do without. */
export function namesControls({ included, excluded }: Defense): boolean {
  return included.length + excluded.length > 0;
}
