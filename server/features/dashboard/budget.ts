// The range of the budget's slider, and the loss against that budget.
import type { Curve } from '../../analysis/findings';
import { Reach } from '../../analysis/reach/reach';
import { parseAmount } from '../../model/amount';
import { toNumber, withUnitOf } from '../../model/quantity';
import { countsFor, type System } from '../../model/system';
import { ShownObjective } from '../../render/objective';
import { toSceneUnit, type Chart, type SceneUnit } from '../../render/drawing/scene';
import type { PlainLanguage } from '../../wording/plain-language';
import type { Wording } from '../../wording/wording';
import type { Situation } from './situation';

export interface Budget {
  /** In steps of `unit`: the file's, the what-if's, and one that pays for everything. */
  own: number;
  /** The low end, where the file's is a range. */
  ownLow?: number;
  shown: number;
  most: number;
  unit: SceneUnit;
  chart?: Chart;
}

const MOST_CHARTED_ATTACKERS = 10;
/** Finer than any chart is wide. */
const CHART_COLUMNS = 2000;

export function budgetOf(situation: Situation, plain: PlainLanguage): Budget | undefined {
  const { actual, supposed, whatIf } = situation;
  const { system } = actual;
  const attacker = system.attackers.at(situation.attacker);
  if (!attacker) return undefined;
  const { scale } = system.units.cost;
  const { curve } = supposed.findings.attackers[situation.attacker];
  return {
    own: attacker.budget,
    ...(attacker.bestCaseBudget < attacker.budget && { ownLow: attacker.bestCaseBudget }),
    shown:
      parseAmount(whatIf.budget ?? '')
        ?.mul(scale)
        .floor()
        .valueOf() ?? attacker.budget,
    most: Math.max(attacker.budget, Reach.of(system, attacker).everythingFor(attacker).cost),
    unit: toSceneUnit(system.units.cost),
    chart: curve && chartOf(supposed, plain, situation.attacker, curve),
  };
}

function chartOf(wording: Wording, plain: PlainLanguage, shown: number, curve: Curve): Chart {
  const { system, findings } = wording;
  const point = (budget: number, prize: number): [number, number] => [
    toNumber(budget, system.units.cost),
    toNumber(prize, system.units.prize),
  ];
  const columnOf = (index: number): number =>
    Math.ceil((curve.cost[index] / (curve.cost.at(-1) || 1)) * CHART_COLUMNS);
  const steps = [...curve.cost.keys()]
    .filter((index) => columnOf(index) !== columnOf(index + 1))
    .map((index) => point(curve.cost[index], curve.prize[index]));
  const startOf = (inside: number[]): string =>
    inside.length === 0
      ? 'starts outside'
      : `starts in ${plain.names(inside.map((layer) => system.layers[layer]))}`;
  const charted = new Set([shown, ...system.attackers.keys()]);
  const attackers = [...charted].slice(0, MOST_CHARTED_ATTACKERS).flatMap((index) => {
    const { attack } = findings.attackers[index];
    if (!attack) return [];
    const { budget: own, inside } = system.attackers[index];
    const [budget, prize] = point(own, attack.lower);
    const differences = [
      inside.join() !== system.attackers[shown].inside.join() && startOf(inside),
      !wantsTheSame(system, index, shown) && 'wants other layers',
    ].filter(Boolean);
    return {
      budget,
      prize,
      caption: `${plain.attacker(index)} takes ${wording.figure(attack)} with ${wording.amount(own, 'cost')}${differences.length === 0 ? '' : ` (off the curve: ${differences.join(', ')})`}`,
    };
  });
  const { budget, bestCaseBudget } = system.attackers[shown];
  return {
    across: withUnitOf("Attacker's budget", system.units.cost),
    up: withUnitOf(
      `Loss to ${plain.attacker(shown)}${new ShownObjective(wording, plain).inOneAttack}`,
      system.units.prize,
    ),
    steps,
    marks: attackers,
    ...(bestCaseBudget < budget && {
      band: {
        from: toNumber(bestCaseBudget, system.units.cost),
        to: toNumber(budget, system.units.cost),
        caption: `Shaded: the budget's range, ${wording.figure(bestCaseBudget, 'cost')} to ${wording.amount(budget, 'cost')}.`,
      },
    }),
    note: wording.curve(shown),
  };
}

function wantsTheSame({ attackers, layers }: System, one: number, other: number): boolean {
  return layers.every(
    ({ index }) => countsFor(attackers[one], index) === countsFor(attackers[other], index),
  );
}
