// How each result adds up, for hovers and for the tooltips of hints.
import { shownOf } from '../../../grammar/phrasing';
import { chancesToday, chancesUnder, type Chances } from '../../analysis/losses/chances';
import type { Attack } from '../../analysis/findings';
import { isFeasible } from '../../analysis/plan';
import { purchasesOf, spentOn } from '../../model/purchases';
import { edgesInto, isRoute, type Control, type Estimate, type System } from '../../model/system';
import { titleWithRemark } from '../../wording/attacks';
import { describeRules, describeSaving, effectsOf } from '../../wording/controls';
import { nextStepOf } from '../../wording/more-money';
import { nextJumpOf, outcomeOf, whoCounts } from '../../wording/plan-outcomes';
import { rankedRanges, titleOfRange, type RankedRange } from '../../wording/ranges';
import { verdictOf } from '../../wording/verdicts';
import type { Wording } from '../../wording/wording';
import {
  chanceRows,
  CHANCES_HEADER,
  describeAttempts,
  describeYearlyLoss,
} from '../../wording/yearly';
import type { Block } from './prose';
import { someNames } from '../../wording/lists';

const MOST_ROWS = 15;
const MOST_CHANCES = 5;

export function explainYearlyLoss(wording: Wording): Block[] {
  return [describeYearlyLoss(wording), chancesTable(wording, chancesToday(wording))];
}

export function explainAttacker(
  wording: Wording,
  attacker: number,
  { withResult = true } = {},
): Block[] {
  const { attack } = wording.findings.attackers[attacker];
  if (!attack) return [];
  // A hover is cut off after a few lines, so the result and how fragile it is come first.
  return [
    describeAttempts(wording, attacker),
    [withResult && wording.attack(attacker), wording.nextJump(attacker)].filter(Boolean).join(' '),
    wording.shares(attacker).join(' '),
    routeTable(wording, attack, attacker),
    wording.bestEdge(attacker),
  ];
}

export function explainPlan(wording: Wording, index: number): Block[] {
  const { system, findings } = wording;
  const plan = findings.plans[index];
  const purchases = purchasesOf(system, plan);
  const controls = purchases.controls.map((control) => [
    `${control.name}: ${effectsOf(wording, control)}`,
    wording.figure(control.price, 'price'),
  ]);
  const seals = purchases.seals.map((edge) => [
    wording.edge(edge),
    wording.figure(system.layers[edge.to].enclosedPrize),
  ]);
  return [
    wording.plan(index),
    outcomeOf(wording, index).join(' '),
    plan && whoCounts(wording, index),
    nextStepOf(wording, index),
    nextJumpOf(wording, index),
    table(['Control', 'Price'], controls, controls.length, [
      'In all',
      wording.figure(spentOn(purchases), 'price'),
    ]),
    table(['Edge', 'Prize at and under its layer'], seals, seals.length),
    plan && isFeasible(plan) ? chancesTable(wording, chancesUnder(wording, index)) : undefined,
  ];
}

export function explainRequirement(wording: Wording, index: number): Block[] {
  const verdict = wording.findings.verdicts[index];
  return [
    verdictOf(wording, index),
    verdict?.status === 'failed'
      ? routeTable(wording, verdict.attack, verdict.attacker)
      : undefined,
  ];
}

export function explainControl(wording: Wording, index: number): Block[] {
  const { system, findings } = wording;
  const control = system.controls[index];
  const saving = wording.saving(index);
  const after = findings.lossWithControl[index];
  const rises = control.raises.map(({ edge, adds }) => {
    const { name, cost } = system.edges[edge];
    return `the cost of ${name} rises from ${wording.figure(cost, 'cost')} to ${wording.amount(cost + adds, 'cost')}`;
  });
  const falls = control.cuts.map(({ layer, prize: left }) => {
    const { name, prize } = system.layers[layer];
    return `the prize of ${name} falls from ${wording.figure(prize)} to ${wording.amount(Math.min(prize, left))}`;
  });
  const effects = [...rises, ...falls].map((name) => ({ name }));
  const price = wording.amount(control.price, 'price');
  const effect = control.bought
    ? `It is in place, and counts in every number: it ${effectsOf(wording, control)}.`
    : `For ${price}, ${someNames(effects, MOST_ROWS)}.`;
  const noEffect = `It ${control.bought ? 'is in place' : `costs ${price}`}, and has no effect of its own.`;
  return [
    effects.length > 0 ? effect : noEffect,
    describeRules(wording, index),
    ...unguardedRoutes(system, control).slice(0, MOST_ROWS),
    saving && after && describeSaving(wording, control, saving, after),
  ];
}

/** A control on a layer guards that layer's own edge alone. */
function unguardedRoutes(system: System, { raises }: Control): string[] {
  const guarded = new Set(raises.map(({ edge }) => system.edges[edge]));
  return [...guarded].flatMap((edge) => {
    const layer = system.layers[edge.to];
    const open = isRoute(edge)
      ? []
      : edgesInto(system, layer).filter((other) => !guarded.has(other) && other.cost < Infinity);
    return open.length > 0
      ? `Into ${layer.name}, it does not guard these routes: ${someNames(open)}.`
      : [];
  });
}

export function explainEstimate(wording: Wording, estimate: Estimate): Block[] {
  const { edges, layers, controls } = wording.system;
  const { dimension } = estimate;
  if (!dimension) return ['Nothing uses this estimate.'];
  const users = (dimension === 'cost' ? edges : layers).filter((own) => own.estimate === estimate);
  const adders = controls.filter(({ raises }) => raises.some((own) => own.estimate === estimate));
  const uses = [
    users.length > 0 && `the ${dimension} of ${someNames(users)}`,
    adders.length > 0 && `what is added by ${someNames(adders)}`,
  ];
  const range = rankedRanges(wording).find(({ owner }) => owner === estimate);
  return [
    `${valueOf(wording, estimate)}, ${uses.filter(Boolean).join(', and ')}.`,
    range && explainRange(wording, range),
  ];
}

export function valueOf(wording: Wording, { low, high, dimension }: Estimate): string {
  return (
    (low < high ? `${wording.figure(low, dimension)}..` : '') + wording.amount(high, dimension)
  );
}

export function explainRange(wording: Wording, range: RankedRange): string {
  const left = wording.isYearly ? 'the yearly loss is' : 'the worst attacker takes';
  return range.saving.upper === 0
    ? `Measuring the ${titleOfRange(range)} alone would not lower ${wording.lossTo()}.`
    : `If the ${titleOfRange(range)} turns out at its best end, ${left} ${wording.amount(range.loss)}: ${wording.figure(range.saving)} less.`;
}

function chancesTable(wording: Wording, chances: Chances | undefined): Block {
  const rows = chances ? chanceRows(wording, chances, MOST_CHANCES) : [];
  return table(CHANCES_HEADER, rows, rows.length);
}

function routeTable(wording: Wording, attack: Attack, attacker: number): Block {
  const rows = wording
    .route(attack, attacker, MOST_ROWS)
    .map((step) => [titleWithRemark(step), step.cost, step.prize]);
  return table(['Layer', 'Cost', 'Prize'], rows, attack.layers.length, [
    'In all',
    wording.figure(attack.cost, 'cost'),
    wording.figure(attack.lower),
  ]);
}

function table(header: string[], rows: string[][], count: number, sums?: string[]): Block {
  if (count === 0) return undefined;
  const shown = shownOf(count, MOST_ROWS);
  const rest =
    count > shown
      ? [header.map((_, column) => (column === 0 ? `… ${count - shown} more` : ''))]
      : [];
  return { table: [header, ...rows.slice(0, shown), ...rest, ...(sums ? [sums] : [])] };
}
