// How each result adds up, for hovers and for the tooltips of hints.
import type { Attack } from '../analysis/findings';
import { purchasesOf, spentOn } from '../model/edits';
import type { Wording } from '../wording/wording';
import type { Block } from './prose';

const MOST_ROWS = 15;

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

function routeTable(wording: Wording, attack: Attack): Block {
  const rows = wording
    .route(attack, MOST_ROWS)
    .map(({ title, cost, prize }) => [title, cost, prize]);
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
