// The plans side by side, and the controls that the leading one leaves out.
import { worstLoss, type Bounds } from '../../analysis/findings';
import { toCount } from '../../model/quantity';
import type { Control } from '../../model/system';
import { capitalized } from '../../wording/plain';
import { plural } from '../../wording/wording';
import { markup, type Markup } from '../drawing/markup';
import { withUnitOf } from '../stage';
import { annotated, note, roomFor, section, table, type Cell } from './blocks';
import type { Chapter, Proposal } from '../chapter';
import { hasMoreRequirements, statusToday, statusUnder } from './requirements';

const PLANS_PER_TABLE = 4;
const MOST_ATTACKERS = 8;
const MOST_CONTROLS = 30;
const CHOSEN = markup`<span class="met" role="img" aria-label="chosen">●</span>`;

export function plansOf(chapter: Chapter): Markup | undefined {
  const { proposals, wording } = chapter;
  const isWorthShowing =
    proposals.length > 0 || wording.system.attackers.length > 1 || hasMoreRequirements(chapter);
  if (!isWorthShowing) return undefined;
  const { listed, unlisted } = attackersByLoss(chapter);
  const tables = Array.from(
    { length: Math.max(1, Math.ceil(proposals.length / PLANS_PER_TABLE)) },
    (_, part) =>
      comparison(
        chapter,
        proposals.slice(part * PLANS_PER_TABLE, (part + 1) * PLANS_PER_TABLE),
        listed,
      ),
  );
  const unlistedLoss = worstLoss(wording.findings, unlisted);
  return section(
    proposals.length > 0 ? 'The plans side by side' : 'Today in detail',
    markup`<div class="plans">${tables}</div>`,
    note(
      unlisted.length > 0 &&
        `Not listed: ${plural(unlisted.length, 'attacker')}${unlistedLoss ? `, of whom none takes more than ${wording.amount(unlistedLoss.upper)} today` : ''}.`,
      ...proposals.map((proposal) => chapter.doubts(proposal)),
    ),
  );
}

function attackersByLoss({ wording: { findings } }: Chapter): {
  listed: number[];
  unlisted: number[];
} {
  const takenBy = (attacker: number): number => findings.attackers[attacker].attack?.lower ?? 0;
  const all = [...findings.attackers.keys()].sort((a, b) => takenBy(b) - takenBy(a));
  const room = roomFor(all.length, MOST_ATTACKERS);
  return { listed: all.slice(0, room), unlisted: all.slice(room) };
}

function comparison(
  chapter: Chapter,
  proposals: Proposal[],
  attackers: number[],
): Markup | undefined {
  const { wording, plain } = chapter;
  const { system, findings } = wording;
  const row = (title: Cell, today: Cell, cellOf: (proposal: Proposal) => Cell): Cell[] => [
    title,
    today,
    ...proposals.map((proposal) => (proposal.isPossible ? cellOf(proposal) : '–')),
  ];
  const figure = (bounds: Bounds | undefined): string => (bounds ? wording.figure(bounds) : '');
  const controls = [...new Set(proposals.flatMap((proposal) => proposal.controls))];
  const seals = [...new Set(proposals.flatMap((proposal) => proposal.seals))];
  const bold = (text: string): Markup => markup`<strong>${text}</strong>`;

  return table(
    [
      '',
      { mark: 'Today' },
      ...proposals.map(({ letter, goal }) => ({
        mark: markup`Plan ${letter}<span class="goal">${goal}</span>`,
      })),
    ],
    [
      ...(proposals.length > 0
        ? [
            row(bold(withUnitOf('Price', system.units.price)), '', ({ defense, price }) =>
              defense.kind === 'edges' ? 'not priced' : bold(wording.figure(price, 'price')),
            ),
          ]
        : []),
      row(
        bold(withUnitOf('Largest loss', system.units.prize)),
        bold(figure(worstLoss(findings, system.attackers.keys()))),
        (proposal) => bold(figure(proposal.largestLoss)),
      ),
      ...(attackers.length > 1 ? attackers : []).map((attacker) =>
        row(
          `Loss to ${plain.attacker(attacker)}`,
          figure(findings.attackers[attacker].attack),
          ({ plan }) => figure(plan.outcome?.attacks[attacker]),
        ),
      ),
      ...system.requirements.map((_, index) =>
        row(plain.requirement(index), statusToday(chapter, index), (proposal) =>
          statusUnder(proposal, index),
        ),
      ),
      ...controls.map((control) =>
        row(
          annotated(plain.name(control), wording.figure(control.price, 'price')),
          '',
          (proposal) => (proposal.controls.includes(control) ? CHOSEN : ''),
        ),
      ),
      ...seals.map((edge) =>
        row(`Close ${plain.way(edge)}`, '', (proposal) =>
          proposal.seals.includes(edge) ? CHOSEN : '',
        ),
      ),
    ],
  );
}

export function notChosenOf(chapter: Chapter): Markup | undefined {
  const { wording, plain, lead } = chapter;
  const { system, findings } = wording;
  if (!lead || lead.defense.kind === 'edges') return undefined;
  const left = system.controls.flatMap((control, index) => {
    if (control.bought || lead.controls.includes(control)) return [];
    const firstUse = findings.frontier?.steps.find(({ chosen }) => chosen.includes(index))?.spent;
    const letters = chapter.proposals
      .filter(({ controls }) => controls.includes(control))
      .map(({ letter }) => letter);
    return { control, saving: wording.saving(index), firstUse, letters };
  });
  const isIdle = ({ saving, firstUse, letters }: (typeof left)[number]): boolean =>
    saving?.upper === 0 && firstUse === undefined && letters.length === 0;
  const idle = left.filter(isIdle).map(({ control }) => control);
  const useful = left
    .filter((own) => !isIdle(own))
    .sort((a, b) => (a.firstUse ?? Number.MAX_VALUE) - (b.firstUse ?? Number.MAX_VALUE));
  const rows = useful
    .slice(0, roomFor(useful.length, MOST_CONTROLS))
    .map(({ control, saving, firstUse, letters }) => [
      plain.name(control),
      wording.figure(control.price, 'price'),
      saving?.upper === 0 ? 'nothing' : saving ? wording.figure(saving) : '',
      capitalized(
        reasonAgainst(chapter, lead, control, firstUse) +
          (letters.length > 0 ? ` (plan ${letters.join(', ')})` : ''),
      ),
    ]);
  const atAnySum = findings.frontier?.isExact
    ? 'no best plan needs at any sum'
    : 'no plan that was found needs';
  return section(
    `Controls that plan ${lead.letter} does not buy`,
    table(
      [
        'Control',
        { amount: withUnitOf('Price', system.units.price) },
        { amount: 'Saves alone' },
        'Why not',
      ],
      rows,
    ),
    note(
      useful.length > rows.length && `Not listed: ${toCount(useful.length - rows.length)} more.`,
      idle.length > 0 &&
        `${plural(idle.length, 'control')} that ${atAnySum}, and that alone ${idle.length === 1 ? 'saves' : 'save'} nothing: ${plain.names(idle)}.`,
    ),
  );
}

function reasonAgainst(
  chapter: Chapter,
  lead: Proposal,
  control: Control,
  firstUse: number | undefined,
): string {
  const { wording } = chapter;
  const { defense, price } = lead;
  if (control.price > defense.limit) return 'costs more than the whole budget';
  if (defense.kind === 'spend' && !chapter.isAimedAtSubject(lead))
    return `the plan was chosen against ${chapter.aimOf(lead)}`;
  if (firstUse !== undefined && firstUse > price)
    return `pays off once ${wording.amount(firstUse, 'price')} is spent`;
  return defense.kind === 'requirements'
    ? 'the requirements are met without it'
    : 'the money is as well spent elsewhere';
}
