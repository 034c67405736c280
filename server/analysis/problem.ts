// A valid system without its names and text: plain data that a worker can receive and compare.
import { uncertaintiesOf } from '../model/ranges';
import {
  heldLayers,
  isSealable,
  type Control,
  type Defense,
  type Named,
  type System,
} from '../model/system';
import type { Safeguard } from '../solver/defense/option';
import type { Shape } from '../solver/threat';

export interface Problem {
  /** The ends of each edge. */
  from: Int32Array;
  to: Int32Array;
  shape: Shape;
  worstCase: Amounts;
  /** Only where the system has ranges. */
  bestCase?: Amounts;
  sealable: Uint8Array;
  /** Each edge's place among the edges in the file. */
  fileOrder: Int32Array;
  attackers: AttackerProfile[];
  /** As the layers state it. */
  totalPrize: number;
  /** One that is bought is already in the amounts, and has no effects left. */
  controls: ControlOffer[];
  ranges: RangeUse[];
  defenses: Omit<Defense, 'syntax' | 'label'>[];
  requirements: ({ attackers: number[] } & (
    { kind: 'prize'; limit: number } | { kind: 'safe'; layer: number }
  ))[];
}

export interface AttackerProfile {
  budget: number;
  bestCaseBudget: number;
  held: number[];
  /** Attempts in a year, as a fraction. */
  rate?: { n: bigint; d: bigint };
  wants?: number[];
  ignores: number[];
}

export interface ControlOffer extends Safeguard {
  /** `measured` is what it adds once the named estimate that it shares with a range is at its best end. */
  raises: { edge: number; adds: number; measured?: { range: number; adds: number } }[];
  cuts: { layer: number; prize: number; bestCasePrize: number }[];
  bought: boolean;
  needs: number[];
  excludes: number[];
}

/** What changes if one range turns out at its best end. */
export interface RangeUse {
  /** Each edge with the cost that it then has. */
  costs: { edge: number; cost: number }[];
  /** These layers then have their best-case prize, and these attackers their best-case budget. */
  layers: number[];
  attackers: number[];
}

export interface Amounts {
  /** For each edge. */
  cost: Float64Array;
  /** For each layer. */
  prize: Float64Array;
}

const problems = new WeakMap<System, Problem>();

export function toProblem(system: System): Problem {
  const problem = problems.get(system) ?? numbersOf(system);
  problems.set(system, problem);
  return problem;
}

/** Several times quicker than the typed arrays' own `from`. */
function column<Item, Column extends Int32Array | Float64Array | Uint8Array>(
  Type: new (length: number) => Column,
  items: readonly Item[],
  value: (item: Item) => number,
): Column {
  const values = new Type(items.length);
  for (let index = 0; index < items.length; index++) values[index] = value(items[index]);
  return values;
}

function shapeOf({ hasNeeds, hasRoutes, layers, edges }: System): Shape {
  if (hasNeeds) {
    const firstNeed = new Int32Array(edges.length + 1);
    for (const { index, needs } of edges) firstNeed[index + 1] = firstNeed[index] + needs.length;
    return {
      kind: 'hypergraph',
      firstNeed,
      needs: Int32Array.from(edges.flatMap(({ needs }) => needs)),
    };
  }
  if (hasRoutes) return { kind: 'graph' };
  return { kind: 'tree', end: column(Int32Array, layers, (layer) => layer.end) };
}

function offerOf(
  { raises, cuts, price, bought, needs, excludes }: Control,
  rangeOf: ReadonlyMap<Named, number>,
): ControlOffer {
  const rules = { bought, needs, excludes };
  if (bought) return { ...rules, raises: [], cuts: [], price: 0 };
  return {
    ...rules,
    raises: raises.map(({ edge, adds, bestCaseAdds, estimate }) => {
      const range = estimate && rangeOf.get(estimate);
      return range === undefined
        ? { edge, adds }
        : { edge, adds, measured: { range, adds: bestCaseAdds } };
    }),
    cuts: cuts.map(({ layer, prize, bestCasePrize }) => ({ layer, prize, bestCasePrize })),
    price,
  };
}

function numbersOf(system: System): Problem {
  const { layers, edges } = system;
  const ranges = uncertaintiesOf(system);
  const rangeOf = new Map(ranges.map(({ owner }, range) => [owner, range]));
  return {
    from: column(Int32Array, edges, (edge) => edge.from),
    to: column(Int32Array, edges, (edge) => edge.to),
    shape: shapeOf(system),
    worstCase: {
      cost: column(Float64Array, edges, (edge) => edge.cost),
      prize: column(Float64Array, layers, (layer) => layer.prize),
    },
    bestCase: system.hasRanges
      ? {
          cost: column(Float64Array, edges, (edge) => edge.bestCaseCost),
          prize: column(Float64Array, layers, (layer) => layer.bestCasePrize),
        }
      : undefined,
    sealable: column(Uint8Array, edges, (edge) => Number(isSealable(edge))),
    fileOrder: column(Int32Array, edges, (edge) => edge.fileOrder),
    attackers: system.attackers.map((attacker) => ({
      budget: attacker.budget,
      bestCaseBudget: attacker.bestCaseBudget,
      held: heldLayers(system, attacker),
      rate: attacker.rate && { n: attacker.rate.n, d: attacker.rate.d },
      wants: attacker.wants,
      ignores: attacker.ignores,
    })),
    totalPrize: system.totalPrize,
    controls: system.controls.map((control) => offerOf(control, rangeOf)),
    ranges: ranges.map((range) => ({
      costs: range.edges.map((edge, place) => ({ edge, cost: range.bestCosts[place] })),
      layers: range.layers,
      attackers: range.attackers,
    })),
    defenses: system.defenses.map(
      ({ kind, limit, attackers, meetsRequirements, included, excluded }) => ({
        kind,
        limit,
        attackers,
        meetsRequirements,
        included,
        excluded,
      }),
    ),
    requirements: system.requirements.map((requirement) =>
      requirement.kind === 'prize'
        ? { kind: 'prize', limit: requirement.limit, attackers: requirement.attackers }
        : { kind: 'safe', layer: requirement.layer, attackers: requirement.attackers },
    ),
  };
}
