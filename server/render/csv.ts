// One row for each layer, and then one for each route. The first columns are those that `sectree import` reads back.
import { stringify } from 'csv-stringify/sync';
import { withoutControls } from '../../grammar/text';
import { isExact, type Bounds } from '../analysis/findings';
import { purchasesOf, type Purchases } from '../model/purchases';
import type { Wording } from '../wording/wording';
import { Reach } from '../analysis/reach/reach';
import { FORMULA_START, NEEDS_COLUMN, ROUTE_COLUMNS, SYSTEM_COLUMN } from '../input/tables/columns';
import { groupBy } from '../model/group-by';
import { toSource } from '../model/quantity';
import {
  hasAims,
  countsFor,
  isRoute,
  isSealable,
  OUTSIDE,
  type Edge,
  type Layer,
  type Unit,
} from '../model/system';
import type { View } from './view';
import { edgeInto, takes } from '../analysis/reach/attack-steps';

const HEADER = [
  'name',
  'parent',
  'cost',
  'prize',
  'label',
  'via',
  'fixed',
  'accept',
  'prize at and under',
  'attacker',
  'route cost',
  'taken',
  'attack proven optimal',
  'left if sealed at least',
  'left if sealed at most',
  SYSTEM_COLUMN,
] as const;

const AIM_COLUMNS = ['wanted'] as const;
const PLAN_COLUMNS = ['plan', 'in the plan'] as const;
const WHAT_IF_COLUMNS = ['what-if', 'in the what-if'] as const;

type Columns =
  | typeof HEADER
  | typeof ROUTE_COLUMNS
  | typeof AIM_COLUMNS
  | typeof PLAN_COLUMNS
  | typeof WHAT_IF_COLUMNS;
type Row = Partial<Record<Columns[number] | typeof NEEDS_COLUMN, string>>;

/** The results are those of one attacker in each system. A plan has columns only if it was chosen. */
export function toCsv(systems: { wording: Wording; attacker: number }[], view: View): string {
  const rows = systems.flatMap(({ wording, attacker }) => rowsOf(wording, attacker, view));
  const hasRoutes = systems.some(({ wording }) => wording.system.hasRoutes);
  const hasNeeds = systems.some(({ wording }) => wording.system.hasNeeds);
  const showsAims = systems.some(({ wording }) => wording.system.attackers.some(hasAims));
  // A leading apostrophe keeps a spreadsheet from running a cell as a formula.
  const text = stringify(rows, {
    header: true,
    columns: [
      ...HEADER,
      ...(hasRoutes ? ROUTE_COLUMNS : []),
      ...(hasNeeds ? [NEEDS_COLUMN] : []),
      ...(showsAims ? AIM_COLUMNS : []),
      ...(typeof view.plan === 'number' ? PLAN_COLUMNS : []),
      ...(view.supposition === undefined ? [] : WHAT_IF_COLUMNS),
    ],
    cast: { string: (cell) => (FORMULA_START.test(cell) ? "'" : '') + withoutControls(cell) },
  });
  // Excel reads UTF-8 only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function rowsOf(wording: Wording, index: number, view: View): Row[] {
  const { system, findings } = wording;
  const { cost, prize } = system.units;
  const attacker = system.attackers.at(index);
  const reach = attacker && Reach.of(system, attacker);
  const { attack, ranking } = findings.attackers.at(index) ?? {};
  const range = (low: number, high: number, unit: Unit): string =>
    toSource(low, unit) + (low < high ? `..${toSource(high, unit)}` : '');
  const routeCost = (bounds: Bounds): string =>
    (isExact(bounds) ? '' : 'at most ') + toSource(bounds.upper, cost);
  const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no');
  const leftIfSealed = (edge: Edge, left?: Float64Array): string | undefined =>
    left && isSealable(edge) ? toSource(left[edge.index], prize) : undefined;
  const edgeCells = (edge: Edge): Row => ({
    cost: range(edge.cost, edge.bestCaseCost, cost),
    via: edge.via,
    [NEEDS_COLUMN]: edge.needs.map((need) => system.layers[need].name).join(', '),
    fixed: yesOrNo(edge.fixed),
    'left if sealed at least': leftIfSealed(edge, ranking?.lower),
    'left if sealed at most': leftIfSealed(edge, ranking?.upper),
  });
  const plan = view.plan ?? undefined;
  const planned = actsOf(
    plan === undefined ? undefined : purchasesOf(system, findings.plans[plan]),
  );
  const supposed = actsOf(view.supposed);
  const actCells = (edge?: Edge, layer?: Layer): Row => ({
    'in the plan': planned(edge, layer),
    'in the what-if': supposed(edge, layer),
  });
  const common: Row = {
    plan: plan === undefined ? undefined : wording.defense(plan),
    'what-if': view.supposition,
    attacker: attacker?.name,
    'attack proven optimal': attack && yesOrNo(isExact(attack)),
    [SYSTEM_COLUMN]: system.name,
  };
  const layerRows = system.layers.map((layer): Row => ({
    name: layer.name,
    parent: layer.parent === OUTSIDE ? '' : system.layers[layer.parent].name,
    prize: range(layer.bestCasePrize, layer.prize, prize),
    label: layer.label,
    accept: layer.acceptance,
    'prize at and under': toSource(layer.enclosedPrize, prize),
    'route cost': reach && routeCost(reach.boundsOn(layer)),
    taken: attack && yesOrNo(takes(attack, layer.index)),
    wanted: attacker && yesOrNo(countsFor(attacker, layer.index)),
    ...(layer.ownEdge && edgeCells(layer.ownEdge)),
    ...actCells(layer.ownEdge, layer),
    ...common,
  }));
  const routeRows = system.edges.filter(isRoute).map((route): Row => ({
    name: route.name,
    label: route.label,
    from: route.from === OUTSIDE ? 'outside' : system.layers[route.from].name,
    to: system.layers[route.to].name,
    taken: attack && yesOrNo(edgeInto(attack, route.to) === route.index),
    ...edgeCells(route),
    ...actCells(route),
    ...common,
  }));
  return [...layerRows, ...routeRows];
}

/** For a row's edge and layer: "seal", and the names of the controls that act there. */
function actsOf(purchases?: Purchases): (edge?: Edge, layer?: Layer) => string {
  const { seals = [], controls = [] } = purchases ?? {};
  const acts = [
    ...seals.map(({ index }) => ({ place: `edge ${index}`, name: 'seal' })),
    ...controls.flatMap(({ name, raises, cuts }) => [
      ...raises.map(({ edge }) => ({ place: `edge ${edge}`, name })),
      ...cuts.map(({ layer }) => ({ place: `layer ${layer}`, name })),
    ]),
  ];
  const byPlace = groupBy(acts, ({ place }) => place);
  return (edge, layer) => {
    const own = [edge && `edge ${edge.index}`, layer && `layer ${layer.index}`].flatMap(
      (place) => byPlace.get(place ?? '') ?? [],
    );
    return [...new Set(own.map(({ name }) => name))].join(', ');
  };
}
