// The plans side by side.
import { shownOf } from '../../../grammar/phrasing';
import type { Bounds } from '../../analysis/findings';
import { withUnitOf } from '../../model/quantity';
import { markup, type Markup } from '../drawing/markup';
import { ROUNDING_NOTE } from '../objective';
import { annotated, note, section, table, type Cell } from './blocks';
import type { Chapter, Proposal } from '../chapter';
import { termsOf } from './plan-phrases';
import { hasMoreRequirements, statusToday, statusUnder } from './requirements';
import { largestSingleLoss } from '../../analysis/losses/objective';
import { plural } from '../../wording/lists';

const PLANS_PER_TABLE = 6;
/** With more plans, the type is smaller, and what each asks stands under the table. */
const ROOMY_PLANS = 4;
const MOST_ATTACKERS = 8;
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
  const unlistedLoss = largestSingleLoss(wording.findings, unlisted);
  return section(
    proposals.length > 0 ? 'The plans side by side' : 'Today in detail',
    markup`<div class="plans ${isCrowded(chapter) && 'crowded'}">${tables}</div>`,
    isCrowded(chapter) &&
      note(...proposals.map((proposal) => `${proposal.letter}: ${termsOf(proposal)}.`)),
    note(
      unlisted.length > 0 &&
        `Not listed: ${plural(unlisted.length, 'attacker')}${unlistedLoss ? `, of whom none takes more than ${wording.amount(unlistedLoss.upper)}${chapter.objective.inOneAttack} today` : ''}.`,
      chapter.objective.isYearly && ROUNDING_NOTE,
      ...proposals.map((proposal) => chapter.doubts(proposal)),
    ),
  );
}

function isCrowded({ proposals }: Chapter): boolean {
  return proposals.length > ROOMY_PLANS;
}

function titleOf({ letter, defense: { label } }: Proposal): string {
  return label?.trim() ? `${label} (${letter})` : `Plan ${letter}`;
}

function attackersByLoss({ wording: { findings } }: Chapter): {
  listed: number[];
  unlisted: number[];
} {
  const takenBy = (attacker: number): number => findings.attackers[attacker].attack?.lower ?? 0;
  const all = [...findings.attackers.keys()].sort((a, b) => takenBy(b) - takenBy(a));
  const room = shownOf(all.length, MOST_ATTACKERS);
  return { listed: all.slice(0, room), unlisted: all.slice(room) };
}

function comparison(
  chapter: Chapter,
  proposals: Proposal[],
  attackers: number[],
): Markup | undefined {
  const { wording, plain, objective } = chapter;
  const { system, findings } = wording;
  const row = (title: Cell, today: Cell, cellOf: (proposal: Proposal) => Cell): Cell[] => [
    title,
    today,
    ...proposals.map((proposal) => (proposal.isPossible ? cellOf(proposal) : '–')),
  ];
  const figure = (bounds: Bounds | undefined): string => (bounds ? wording.figure(bounds) : '');
  const yearly = (loss: Bounds | undefined): string => (loss ? objective.cell(loss) : '');
  const controls = [...new Set(proposals.flatMap((proposal) => proposal.controls))];
  const seals = [...new Set(proposals.flatMap((proposal) => proposal.seals))];
  const bold = (text: string): Markup => markup`<strong>${text}</strong>`;
  const eachListed = attackers.length > 1 ? attackers : [];
  const yearlyRows = (): Cell[][] => [
    row(
      bold(withUnitOf('Yearly loss', system.units.prize)),
      bold(yearly(objective.today())),
      ({ plan }) => bold(yearly(objective.under(plan))),
    ),
    ...eachListed.map((attacker) =>
      row(
        `Yearly loss to ${plain.attacker(attacker)}`,
        yearly(objective.today([attacker])),
        ({ plan }) => yearly(objective.under(plan, [attacker])),
      ),
    ),
  ];

  return table(
    [
      '',
      { mark: 'Today' },
      ...proposals.map((proposal) => ({
        mark: markup`${titleOf(proposal)}${!isCrowded(chapter) && markup`<span class="goal">${termsOf(proposal)}</span>`}`,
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
      ...(objective.isYearly ? yearlyRows() : []),
      row(
        bold(
          withUnitOf(
            objective.isYearly ? 'Largest single loss' : 'Largest loss',
            system.units.prize,
          ),
        ),
        bold(figure(largestSingleLoss(findings, system.attackers.keys()))),
        (proposal) => bold(figure(proposal.largestLoss)),
      ),
      ...eachListed.map((attacker) =>
        row(
          `Loss to ${plain.attacker(attacker)}${objective.inOneAttack}`,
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
