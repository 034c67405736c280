// One row for each layer, and then one for each route. The first columns are those that `sectree import` reads back.
import { stringify } from 'csv-stringify/sync';
import { withoutControls } from '../../grammar/text';
import { edgeInto, isExact, takes } from '../analysis/findings';
import type { Wording } from '../wording/wording';
import { Reach } from '../analysis/reach';
import { FORMULA_START, ROUTE_COLUMNS, SYSTEM_COLUMN } from '../input/tables/columns';
import { toSource } from '../model/quantity';
import { isRoute, isSealable, OUTSIDE, type Edge, type Unit } from '../model/system';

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

type Row = Partial<Record<(typeof HEADER | typeof ROUTE_COLUMNS)[number], string>>;

/** The results are those of one attacker in each system. */
export function toCsv(systems: { wording: Wording; attacker: number }[]): string {
  const rows = systems.flatMap(({ wording, attacker }) => rowsOf(wording, attacker));
  const hasRoutes = systems.some(({ wording }) => wording.system.hasRoutes);
  // A leading apostrophe keeps a spreadsheet from running a cell as a formula.
  const text = stringify(rows, {
    header: true,
    columns: [...HEADER, ...(hasRoutes ? ROUTE_COLUMNS : [])],
    cast: { string: (cell) => (FORMULA_START.test(cell) ? "'" : '') + withoutControls(cell) },
  });
  // Excel reads UTF-8 only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function rowsOf({ system, findings }: Wording, index: number): Row[] {
  const { cost, prize } = system.units;
  const attacker = system.attackers.at(index);
  const routes = attacker && Reach.of(system, attacker).costs;
  const { attack, ranking } = findings.attackers.at(index) ?? {};
  const range = (low: number, high: number, unit: Unit): string =>
    toSource(low, unit) + (low < high ? `..${toSource(high, unit)}` : '');
  const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no');
  const leftIfSealed = (edge: Edge, left?: Float64Array): string | undefined =>
    left && isSealable(edge) ? toSource(left[edge.index], prize) : undefined;
  const edgeCells = (edge: Edge): Row => ({
    cost: range(edge.cost, edge.bestCaseCost, cost),
    via: edge.via,
    fixed: yesOrNo(edge.fixed),
    'left if sealed at least': leftIfSealed(edge, ranking?.lower),
    'left if sealed at most': leftIfSealed(edge, ranking?.upper),
  });
  const common: Row = {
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
    'route cost': routes && toSource(routes[layer.index], cost),
    taken: attack && yesOrNo(takes(attack, layer.index)),
    ...(layer.ownEdge && edgeCells(layer.ownEdge)),
    ...common,
  }));
  const routeRows = system.edges.filter(isRoute).map((route): Row => ({
    name: route.name,
    label: route.label,
    from: route.from === OUTSIDE ? 'outside' : system.layers[route.from].name,
    to: system.layers[route.to].name,
    taken: attack && yesOrNo(edgeInto(attack, route.to) === route.index),
    ...edgeCells(route),
    ...common,
  }));
  return [...layerRows, ...routeRows];
}
