// How each result adds up, for hovers and for the tooltips of hints.
import { listOf } from '../../grammar/mistake';
import { boundsAt, isExact, takes, type Attack } from '../analysis/findings';
import { Reach } from '../analysis/reach';
import { plural, someNames, type Wording } from '../wording/wording';
import { purchasesOf, spentOn } from '../model/edits';
import { toDisplay, withUnit } from '../model/quantity';
import { type Edge, type Layer, type Named, type System } from '../model/system';
import type { Block } from './prose';

const MOST_ROWS = 15;
const ROUTE_ENDS = 5;

export function explainAttacker(wording: Wording, attacker: number): Block[] {
  const { attack } = wording.findings.attackers[attacker];
  if (!attack) return [];
  // The milestones come first: they show nowhere else, and a hover is cut off after a few lines.
  return [
    wording.milestones(attacker).join(' '),
    wording.attack(attacker),
    routeTable(wording, attack),
    wording.bestEdge(attacker),
  ];
}

export function explainPlan(wording: Wording, index: number): Block[] {
  const { system, findings } = wording;
  const purchases = purchasesOf(
    system,
    system.defenses[index],
    findings.plans[index]?.chosen ?? [],
  );
  const controls = purchases.controls.map(({ name, edge, adds, price }) => [
    `${name} on ${system.edges[edge].name}`,
    wording.figure(adds, 'cost'),
    wording.figure(price, 'price'),
  ]);
  const seals = purchases.seals.map((edge) => [
    wording.edge(edge),
    wording.figure(system.layers[edge.to].enclosedPrize),
  ]);
  return [
    wording.plan(index),
    table(['Control', 'Adds', 'Price'], controls, controls.length, [
      'In all',
      '',
      wording.figure(spentOn(purchases), 'price'),
    ]),
    table(['Edge', 'Prize behind it'], seals, seals.length),
  ];
}

export function explainRequirement(wording: Wording, index: number): Block[] {
  const verdict = wording.findings.verdicts[index];
  return [
    wording.verdict(index),
    verdict?.status === 'failed' ? routeTable(wording, verdict.attack) : undefined,
  ];
}

export function explainControl(wording: Wording, index: number): Block[] {
  const { edge, adds, price } = wording.system.controls[index];
  const { name, cost } = wording.system.edges[edge];
  const [saving, after] = [wording.saving(index), wording.findings.lossWithControl[index]];
  return [
    `For ${wording.amount(price, 'price')}, the cost of ${name} rises from ${wording.figure(cost, 'cost')} to ${wording.amount(cost + adds, 'cost')}.`,
    saving &&
      after &&
      `On its own it saves ${wording.amount(saving)}: the worst attacker then takes ${wording.figure(after)}.`,
  ];
}

/** The route and the prizes need no solve, so they show in a half-typed file too. */
export function explainLayer(system: System, layer: Layer, wording: Wording | undefined): Block[] {
  const { cost, prize } = system.units;
  const route = Reach.of(system).routeTo(layer);
  const steps = route.map((step) => `${step.name} (${toDisplay(step.cost, cost)})`);
  if (steps.length > 3 * ROUTE_ENDS)
    steps.splice(
      ROUTE_ENDS,
      steps.length - 2 * ROUTE_ENDS,
      `… ${plural(steps.length - 2 * ROUTE_ENDS, 'layer')} …`,
    );
  const total = route.reduce((sum, step) => sum + step.cost, 0);
  return [
    `Route: outside → ${steps.join(' → ')}, which costs ${withUnit(total, cost)}.`,
    `Prize: ${toDisplay(layer.prize, prize)} here, ${withUnit(layer.enclosedPrize, prize)} at and under it.`,
    layer.acceptance === undefined ? undefined : `Accepted risk: ${layer.acceptance}`,
    ...(wording ? explainExposure(wording, layer) : []),
  ];
}

function explainExposure(wording: Wording, layer: Layer): Block[] {
  const { system, findings } = wording;
  const reaching = system.attackers.filter(
    (attacker) => Reach.of(system, attacker).costs[layer.index] <= attacker.budget,
  );
  const attacks = findings.attackers.map(({ attack }) => attack);
  const taking = system.attackers.filter(
    (_, index) => attacks[index] && takes(attacks[index], layer.index),
  );
  const who = (named: Named[]): string => someNames(named) || 'no attacker';
  const whose = attacks.every((attack) => attack && isExact(attack))
    ? 'Taken by'
    : 'In the best attacks found so far, taken by';
  return [
    `Within reach of ${who(reaching)}. ${whose} ${who(taking)}.`,
    layer.ownEdge && explainSealing(wording, layer.ownEdge),
  ];
}

function explainSealing(wording: Wording, edge: Edge): Block {
  if (edge.cost === Infinity) return 'This edge is sealed.';
  if (edge.fixed) return 'This edge is fixed: it cannot be sealed.';
  const outcomes = wording.system.attackers.slice(0, MOST_ROWS).flatMap((attacker, index) => {
    const { attack, ranking } = wording.findings.attackers[index];
    if (!attack || !ranking) return [];
    const left = boundsAt(ranking, edge.index);
    return `${attacker.name} ${wording.figure(left)} (${left.lower >= attack.upper ? 'no change' : `now ${wording.figure(attack)}`})`;
  });
  return outcomes.length > 0 ? `Sealing it would leave ${listOf(outcomes, 'and')}.` : undefined;
}

function routeTable(wording: Wording, attack: Attack): Block {
  const rows = wording
    .route(attack, MOST_ROWS)
    .map(({ layer, cost, prize }) => [layer.name, cost, prize]);
  return table(['Layer', 'Cost', 'Prize'], rows, attack.layers.length, [
    'In all',
    wording.figure(attack.cost, 'cost'),
    wording.figure(attack.lower),
  ]);
}

function table(header: string[], rows: string[][], count: number, sums?: string[]): Block {
  if (count === 0) return undefined;
  const rest =
    count > MOST_ROWS
      ? [header.map((_, column) => (column === 0 ? `… ${count - MOST_ROWS} more` : ''))]
      : [];
  return { table: [header, ...rows.slice(0, MOST_ROWS), ...rest, ...(sums ? [sums] : [])] };
}
