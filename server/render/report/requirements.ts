// Whether each requirement is met, today and under a plan.
import { isExact } from '../../analysis/findings';
import { nearestOf } from '../../analysis/nearest-attacker';
import { toCount } from '../../model/quantity';
import { capitalized } from '../../wording/plain-language';
import { markup, type Markup } from '../drawing/markup';
import { paragraph, section, table, type Cell } from './blocks';
import type { Chapter, Proposal } from '../chapter';
import { someNames } from '../../wording/lists';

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
  const { wording, plain, lead } = chapter;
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
  const isShort = lead ? lead.plan.outcome?.unmet.length !== 0 : all.some((index) => !isMet(index));
  const met = all.filter(isMet);
  return rows.length === 0
    ? undefined
    : section(
        'Requirements',
        table(
          [
            'Requirement',
            { mark: 'Today' },
            ...shown.map(({ name, defense: { label } }) => ({
              mark: `With ${label ? 'the plan' : name}`,
            })),
          ],
          rows,
        ),
        paragraph(
          all.length > rows.length &&
            `Of all ${toCount(all.length)}, today ${toCount(met.length)} ${met.length === 1 ? 'is' : 'are'} met; the rest of the list is on the next page.`,
          narrowestMargin(chapter, met),
          isShort && remedyOf(chapter),
          chapter.hasPrices && beyondPurchase(chapter),
        ),
      );
}

/** Names the requirement that is nearest to failing, since "Met" does not say by how much. */
function narrowestMargin({ wording, plain }: Chapter, met: number[]): string | undefined {
  const { system, findings } = wording;
  const margins = met.flatMap((requirement) => {
    const margin = findings.margins[requirement];
    return margin ? { ...margin, requirement } : [];
  });
  const nearest = nearestOf(system, margins);
  if (!nearest) return undefined;
  const { requirement, attacker, budget } = nearest;
  const isProven =
    nearest.isNearest &&
    margins.length === met.length &&
    margins.every((own) => own.isNearest && isExact(own.budget));
  const has = wording.amount(system.attackers[attacker].budget, 'cost');
  return `${isProven ? 'Nearest' : 'Perhaps nearest'} to failing today is “${plain.requirement(requirement)}”: ${plain.attacker(attacker)} needs an effort of ${wording.amount(budget, 'cost')}, and has ${has}.`;
}

/** The cheapest of the plans that meet every requirement. */
function remedyOf({ wording, objective, proposals }: Chapter): string | undefined {
  const remedy = proposals
    .filter(
      ({ isPossible, plan, defense }) =>
        isPossible && defense.kind !== 'edges' && plan.outcome?.unmet.length === 0,
    )
    .sort((a, b) => a.price - b.price)
    .at(0);
  const loss = remedy && objective.under(remedy.plan);
  return (
    loss &&
    `${capitalized(remedy.name)} meets them all, for ${wording.amount(remedy.price, 'price')}. Its ${objective.name} is ${objective.loss(loss)}.`
  );
}

function beyondPurchase({ wording, plain }: Chapter): string | undefined {
  const hopeless = wording.findings.verdicts.flatMap((verdict, index) =>
    verdict?.status === 'failed' && verdict.purchase === 'none'
      ? { name: `“${plain.requirement(index)}”` }
      : [],
  );
  return hopeless.length > 0
    ? `No purchase is enough for: ${someNames(hopeless, MOST_REQUIREMENTS)}.`
    : undefined;
}

/** Whether the first page has too little room for all requirements. */
export function hasMoreRequirements({ wording }: Chapter): boolean {
  return wording.system.requirements.length > MOST_REQUIREMENTS;
}
