// Results as plain text, for a terminal or an editor's output pane.
import { eastAsianWidth } from 'get-east-asian-width';
import { frontierDoubt, frontierEnd } from '../wording/more-money';
import { nextJumpOf, outcomeOf } from '../wording/plan-outcomes';
import { rankedRanges, titleOfRange } from '../wording/ranges';
import { verdictOf } from '../wording/verdicts';
import type { Wording } from '../wording/wording';
import { chancesToday, chancesUnder, type Chances } from '../analysis/losses/chances';
import { isFeasible } from '../analysis/plan';
import { difference } from '../analysis/losses/savings';
import { bundleOf } from '../wording/controls';
import { plural, someNames } from '../wording/lists';
import {
  chanceRows,
  CHANCES_HEADER,
  describeAttempts,
  describeWorthwhile,
  describeYearlyLoss,
} from '../wording/yearly';
import { printable } from './printable';

const MOST_STEPS = 40;
const LINE_WIDTH = 100;

/** Describes the given attackers, and whatever else was solved. */
export function systemToText(
  wording: Wording,
  attackers: readonly number[],
  { withChances = false } = {},
): string {
  const { system } = wording;
  const title = `System ${system.name}${system.label ? ` "${system.label}"` : ''}`;
  const blocks = [
    [
      `${title}: ${plural(system.layers.length, 'layer')}, total prize ${wording.amount(system.totalPrize)}`,
      ...sentences(describeYearlyLoss(wording)),
      ...(withChances ? chanceLines(wording, chancesToday(wording)) : []),
    ],
    ...attackers.map((attacker) => attackerLines(wording, attacker)),
    ...system.defenses.map((_, index) => defenseLines(wording, index, withChances)),
    frontierLines(wording),
    sensitivityLines(wording),
    savingLines(wording),
    ...system.requirements.map((_, index) =>
      answer(wording.requirement(index), verdictOf(wording, index)),
    ),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map(toParagraph)
    .join('\n');
}

/** One attacker's route with its sums, and the edges that matter to it. */
export function attackerToText(wording: Wording, attacker: number, mostEdges: number): string {
  return toParagraph(attackerLines(wording, attacker, mostEdges));
}

function attackerLines(wording: Wording, attacker: number, mostEdges = Infinity): string[] {
  const { attack, ranking, curve } = wording.findings.attackers[attacker];
  if (!attack) return [];
  const { name, label } = wording.system.attackers[attacker];
  const steps = wording.route(attack, attacker, MOST_STEPS);
  const route = steps.map((step) => [
    step.title,
    step.cost,
    step.prize,
    step.costSoFar,
    step.prizeSoFar,
  ]);
  const omitted = attack.layers.length - steps.length;
  if (omitted > 0)
    route.push([
      `… ${plural(omitted, 'more layer')}`,
      '',
      '',
      wording.figure(attack.cost, 'cost'),
      wording.figure(attack.lower),
    ]);
  const edges = wording.rankedEdges(attacker).slice(0, mostEdges);
  const edgeRows = edges.map((ranked) => [
    wording.edge(ranked.edge),
    wording.figure(ranked),
    wording.figure(difference(attack, ranked)),
  ]);
  const curveRows = Array.from(curve?.cost ?? [], (cost, point) => [
    wording.figure(cost, 'cost'),
    wording.figure(curve?.prize[point] ?? 0),
  ]);
  return [
    `Attacker ${name}${label ? ` "${label}"` : ''}`,
    ...sentences(describeAttempts(wording, attacker)),
    ...sentences(wording.attack(attacker)),
    ...withRemarks(table(['Layer', 'Cost', 'Prize', 'Cost so far', 'Prize so far'], route), [
      '',
      ...steps.map(({ remark }) => remark),
    ]),
    ...sentences(wording.bestEdge(attacker)),
    ...(ranking ? table(['Edge to seal', 'Leaves', 'Saves'], edgeRows) : []),
    ...table(['Budget', 'Loss'], curveRows),
    ...sentences(wording.curve(attacker)),
    ...[wording.nextJump(attacker), ...wording.shares(attacker)].flatMap(sentences),
  ];
}

function defenseLines(wording: Wording, index: number, withChances: boolean): string[] {
  const plan = wording.findings.plans[index];
  return [
    ...answer(
      wording.defense(index),
      wording.plan(index, Infinity),
      ...outcomeOf(wording, index),
      nextJumpOf(wording, index),
    ),
    ...(withChances && plan && isFeasible(plan)
      ? chanceLines(wording, chancesUnder(wording, index))
      : []),
  ];
}

function chanceLines(wording: Wording, chances: Chances | undefined): string[] {
  return chances ? table(CHANCES_HEADER, chanceRows(wording, chances)) : [];
}

function savingLines(wording: Wording): string[] {
  const { system } = wording;
  const rows = system.controls.flatMap((control, index) => {
    const saving = wording.saving(index);
    const bundle = saving && bundleOf(system, control);
    if (!bundle) return [];
    const needs = bundle.needs.length > 0 ? ` with ${someNames(bundle.needs)}` : '';
    return [[control.name + needs, wording.figure(bundle.price, 'price'), wording.figure(saving)]];
  });
  return rows.length > 0
    ? [
        'Each control on its own',
        ...table(['Control', 'Price', 'Saves'], rows),
        ...whoseLoss(wording),
      ]
    : [];
}

function frontierLines(wording: Wording): string[] {
  const { system, findings } = wording;
  const steps = findings.frontier?.steps ?? [];
  const names = (controls: number[], sign: string): string[] =>
    controls.map((own) => sign + system.controls[own].name);
  const rows = steps.map(({ spent, loss }) => [
    wording.figure(spent, 'price'),
    findings.frontier?.isExact ? wording.figure(loss) : wording.ceiling(loss),
  ]);
  const changes = steps.map(({ chosen }, step) => {
    const before = step > 0 ? steps[step - 1].chosen : [];
    const dropped = before.filter((own) => !chosen.includes(own));
    return [
      ...names(
        chosen.filter((own) => !before.includes(own)),
        '+',
      ),
      ...names(dropped, '-'),
    ].join(' ');
  });
  const lines = withRemarks(table(['Spend', 'Loss'], rows), ['Change of plan', ...changes]);
  return lines.length > 0
    ? [
        `The least ${wording.isYearly ? 'yearly ' : ''}loss for each sum`,
        ...lines,
        ...sentences(frontierDoubt(wording) ?? frontierEnd(wording)),
        ...sentences(describeWorthwhile(wording)),
      ]
    : [];
}

function sensitivityLines(wording: Wording): string[] {
  const rows = rankedRanges(wording).map((range) => [
    titleOfRange(range),
    wording.figure(range.loss),
    wording.figure(range.saving),
  ]);
  return rows.length > 0
    ? [
        'If one range turns out at its best end',
        ...table(['Range', 'Loss', 'Lower by'], rows),
        ...whoseLoss(wording),
      ]
    : [];
}

function whoseLoss({ system, isYearly }: Wording): string[] {
  if (isYearly) return sentences('These figures are about the yearly loss.');
  return system.attackers.length > 1
    ? sentences('These figures are about the largest loss to any one attacker.')
    : [];
}

function toParagraph(lines: string[]): string {
  return `${lines.map(printable).join('\n')}\n`;
}

function answer(question: string, ...texts: (string | undefined)[]): string[] {
  return texts[0] === undefined ? [] : [question, ...texts.flatMap(sentences)];
}

function sentences(text: string | undefined): string[] {
  const lines: string[] = [];
  for (const word of text?.split(' ') ?? []) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines;
}

function table(header: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const all = [header, ...rows];
  const widths = header.map((_, column) =>
    Math.min(
      60,
      all.reduce((most, row) => Math.max(most, columnsOf(row[column])), 0),
    ),
  );
  return all.map((row) => {
    const padded = row.map((cell, column) => {
      const padding = ' '.repeat(Math.max(0, widths[column] - columnsOf(cell)));
      return column === 0 ? cell + padding : padding + cell;
    });
    return `    ${padded.join('  ')}`;
  });
}

/** A last column of text, which is not padded. */
function withRemarks(lines: string[], remarks: string[]): string[] {
  return lines.map((line, row) => (remarks[row] ? `${line}  ${remarks[row]}` : line));
}

/** How many columns of a terminal the text fills. */
function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text.replace(/\p{Mn}/gu, ''))
    columns += eastAsianWidth(character.codePointAt(0) ?? 0);
  return columns;
}
