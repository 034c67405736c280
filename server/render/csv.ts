// One row for each layer. The first columns are those that `sectree import` reads back.
import { stringify } from 'csv-stringify/sync';
import { withoutControls } from '../../grammar/text';
import { isExact, takes } from '../analysis/findings';
import type { Wording } from '../wording/wording';
import { Reach } from '../analysis/reach';
import { FORMULA_START, SYSTEM_COLUMN } from '../input/columns';
import { toSource } from '../model/quantity';
import { isSealable, OUTSIDE, type Unit } from '../model/system';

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
];

/** The results are those of one attacker in each system. */
export function toCsv(systems: { wording: Wording; attacker: number }[]): string {
  const rows = systems.flatMap(({ wording, attacker }) => rowsOf(wording, attacker));
  // A leading apostrophe keeps a spreadsheet from running a cell as a formula.
  const text = stringify([HEADER, ...rows], {
    cast: { string: (cell) => (FORMULA_START.test(cell) ? "'" : '') + withoutControls(cell) },
  });
  // Excel reads UTF-8 only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function rowsOf({ system, findings }: Wording, index: number): (string | undefined)[][] {
  const { cost, prize } = system.units;
  const attacker = system.attackers.at(index);
  const routes = attacker && Reach.of(system, attacker).costs;
  const { attack, ranking } = findings.attackers.at(index) ?? {};
  const range = (low: number, high: number, unit: Unit): string =>
    toSource(low, unit) + (low < high ? `..${toSource(high, unit)}` : '');
  const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no');
  return system.edges.map((edge) => {
    const layer = system.layers[edge.to];
    return [
      layer.name,
      layer.parent === OUTSIDE ? '' : system.layers[layer.parent].name,
      range(edge.cost, edge.bestCaseCost, cost),
      range(layer.bestCasePrize, layer.prize, prize),
      layer.label,
      edge.via,
      yesOrNo(edge.fixed),
      layer.acceptance,
      toSource(layer.enclosedPrize, prize),
      attacker?.name,
      routes && toSource(routes[layer.index], cost),
      attack && yesOrNo(takes(attack, layer.index)),
      attack && yesOrNo(isExact(attack)),
      ...[ranking?.lower, ranking?.upper].map((left) =>
        left && isSealable(edge) ? toSource(left[edge.index], prize) : '',
      ),
      system.name,
    ];
  });
}
