// The uncertain figures of a system. A named estimate is one figure, however many places use it.
// What a control adds is among them only once it is bought, since until then it changes no attack.
import { flatten, type Statement } from '../../grammar/syntax';
import { statedCost, type Estimate, type Named, type System } from './system';

export interface Uncertainty {
  of: 'cost' | 'prize' | 'estimate' | 'budget' | 'adds';
  /** The edge, layer, estimate, attacker or control that states it. */
  owner: Named;
  /** Its ends, as the file states them. */
  stated: { low: number; high: number };
  /** Where it counts in a cost, where as a prize, and where as a budget. */
  edges: number[];
  layers: number[];
  attackers: number[];
  /** For each of its edges, the cost if this figure alone is at its best end. */
  bestCosts: number[];
}

const known = new WeakMap<System, Uncertainty[]>();

/** In the order of the file. */
export function uncertaintiesOf(system: System): Uncertainty[] {
  const all = known.get(system) ?? (system.hasRanges ? collect(system) : []);
  known.set(system, all);
  return all;
}

function collect(system: System): Uncertainty[] {
  const { edges, layers, attackers, controls } = system;
  const all: Uncertainty[] = [];
  const named = new Map<Estimate, Uncertainty>();
  const figure = (
    of: Uncertainty['of'],
    owner: Named,
    [low, high]: number[],
    estimate?: Estimate,
  ): Uncertainty => {
    const shared = estimate && named.get(estimate);
    if (shared) return shared;
    const source = estimate
      ? {
          of: 'estimate' as const,
          owner: estimate,
          stated: { low: estimate.low, high: estimate.high },
        }
      : { of, owner, stated: { low, high } };
    const made: Uncertainty = { ...source, edges: [], layers: [], attackers: [], bestCosts: [] };
    if (estimate) named.set(estimate, made);
    all.push(made);
    return made;
  };
  const isRange = ({ low, high }: Estimate): boolean => low < high;

  // An estimate may count several times in one edge: as its cost, and in what controls add to it.
  const widths = new Map<Uncertainty, Map<number, number>>();
  const widen = (range: Uncertainty, edge: number, width: number): void => {
    const own = widths.get(range) ?? new Map<number, number>();
    widths.set(range, own.set(edge, (own.get(edge) ?? 0) + width));
  };
  const addedWidths = new Map<number, number>();
  for (const control of controls.filter(({ bought }) => bought)) {
    for (const { edge, adds, bestCaseAdds, estimate } of control.raises) {
      if (adds === bestCaseAdds) continue;
      widen(figure('adds', control, [adds, bestCaseAdds], estimate), edge, bestCaseAdds - adds);
      addedWidths.set(edge, (addedWidths.get(edge) ?? 0) + bestCaseAdds - adds);
    }
  }
  for (const edge of edges) {
    const { index, cost, bestCaseCost, estimate } = edge;
    const low = statedCost(edge, cost);
    const width = cost < bestCaseCost ? bestCaseCost - cost - (addedWidths.get(index) ?? 0) : 0;
    if (estimate ? isRange(estimate) : width > 0)
      widen(figure('cost', edge, [low, low + width], estimate), index, width);
  }
  for (const [range, own] of widths) {
    range.edges = [...own.keys()];
    range.bestCosts = Array.from(own, ([edge, width]) => edges[edge].cost + width);
  }

  for (const layer of layers) {
    const { low, high } = layer.statedPrize;
    if (layer.estimate ? isRange(layer.estimate) : layer.bestCasePrize < layer.prize)
      figure('prize', layer, [low, high], layer.estimate).layers.push(layer.index);
  }
  attackers.forEach((attacker, index) => {
    const { bestCaseBudget: low, budget: high } = attacker;
    if (low < high) figure('budget', attacker, [low, high]).attackers.push(index);
  });
  const placeOf = readingOrder(system);
  return all.sort((a, b) => placeOf(a.owner.syntax) - placeOf(b.owner.syntax));
}

/** A part's statements count where it is included, which their offsets do not tell. */
function readingOrder({ statements, included }: System): (statement: Statement) => number {
  if (included.length === 0) return ({ start }) => start;
  const places = new Map(flatten(statements).map((statement, place) => [statement, place]));
  return (statement) => places.get(statement) ?? -1;
}
