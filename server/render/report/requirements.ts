// Whether each requirement is met, today and under a plan.
import { isExact } from '../../analysis/findings';
import { toCount } from '../../model/quantity';
import { markup, type Markup } from '../drawing/markup';
import { paragraph, section, table, type Cell } from './blocks';
import type { Chapter, Proposal } from '../chapter';

const MOST_REQUIREMENTS = 6;

const STATUS = {
  holds: markup`<span class="met">✓ Met</span>`,
  failed: markup`<span class="unmet">✕ Not met</span>`,
  undecided: markup`<span class="unmet">? Undecided</span>`,
};

export function statusToday({ wording }: Chapter, requirement: number): Cell {
  return STATUS[wording.findings.verdicts[requirement]?.status ?? 'undecided'];
}

export function statusUnder(
  { plan: { outcome }, isPossible }: Proposal,
  requirement: number,
): Cell {
  if (!isPossible) return '';
  if (!outcome) return STATUS.undecided;
  if (!outcome.unmet.includes(requirement)) return STATUS.holds;
  return outcome.attacks.every(isExact)
    ? STATUS.failed
    : markup`<span class="unmet">? Not shown to be met</span>`;
}

export function requirementsOf(chapter: Chapter): Markup | undefined {
  const { wording, plain, lead, proposals } = chapter;
  const { verdicts } = wording.findings;
  const isMet = (index: number): number => Number(verdicts[index]?.status === 'holds');
  const all = [...wording.system.requirements.keys()].sort((a, b) => isMet(a) - isMet(b));
  const shown = lead?.isPossible ? [lead] : [];
  const rows = all
    .slice(0, MOST_REQUIREMENTS)
    .map((index) => [
      plain.requirement(index),
      statusToday(chapter, index),
      ...shown.map((own) => statusUnder(own, index)),
    ]);
  const meetsAll = ({ isPossible, plan, defense }: Proposal): boolean =>
    isPossible && defense.kind !== 'edges' && plan.outcome?.unmet.length === 0;
  const isShort = lead ? lead.plan.outcome?.unmet.length !== 0 : all.some((index) => !isMet(index));
  const remedy = proposals
    .filter(meetsAll)
    .sort((a, b) => a.price - b.price)
    .at(0);
  const hopeless = all.filter(
    (index) => verdicts[index]?.status === 'failed' && verdicts[index].purchase === 'none',
  );
  return rows.length === 0
    ? undefined
    : section(
        'Requirements',
        table(
          [
            'Requirement',
            { mark: 'Today' },
            ...shown.map(({ letter }) => ({ mark: `With plan ${letter}` })),
          ],
          rows,
        ),
        paragraph(
          all.length > rows.length &&
            `Of all ${toCount(all.length)}, today ${toCount(all.filter(isMet).length)} are met; the rest of the list is on the next page.`,
          isShort &&
            remedy &&
            `Plan ${remedy.letter} meets them all, for ${wording.amount(remedy.price, 'price')}.`,
          hopeless.length > 0 &&
            chapter.hasPrices &&
            `No purchase is enough for: ${hopeless
              .slice(0, MOST_REQUIREMENTS)
              .map((index) => `“${plain.requirement(index)}”`)
              .join(', ')}.`,
        ),
      );
}

/** Whether the first page has too little room for all requirements. */
export function hasMoreRequirements({ wording }: Chapter): boolean {
  return wording.system.requirements.length > MOST_REQUIREMENTS;
}
