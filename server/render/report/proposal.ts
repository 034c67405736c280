// What the first page proposes: the leading plan with its prices, or else what helps most.
import { shownOf } from '../../../grammar/phrasing';
import { helpfulEdge, isExact } from '../../analysis/findings';
import { priceOf } from '../../model/purchases';
import { toCount } from '../../model/quantity';
import type { Control } from '../../model/system';
import { capitalized } from '../../wording/plain-language';
import type { Chapter, Proposal } from '../chapter';
import { markup, type Markup } from '../drawing/markup';
import { paragraph, section, table } from './blocks';
import { termsOf } from './plan-phrases';
import { meritsOf } from './merits';

const MOST_PURCHASES = 8;
const MOST_EXPLAINED = 5;
/** In the yearly case, the prices have a column to themselves. */
const MOST_PRICES = 14;

export function proposed(chapter: Chapter, lead: Proposal): Markup | undefined {
  const { plain } = chapter;
  const { controls, seals } = lead;
  const ways = seals
    .slice(0, shownOf(seals.length, MOST_PURCHASES))
    .map((edge) => [capitalized(plain.way(edge))]);
  if (seals.length > ways.length)
    ways.push([`${toCount(seals.length - ways.length)} more, listed with the plans`]);
  return section(
    `${lead.defense.label?.trim() || capitalized(lead.name)}: ${termsOf(lead)}`,
    purchases(chapter, controls),
    table(['To close'], ways),
    lead.isPossible ? meritsOf(chapter, lead) : paragraph(chapter.doubts(lead)),
  );
}

/** Whether the first page has no room for what each control does, so that `effectsOf` tells it later. */
export function defersEffects({ objective, lead }: Chapter): boolean {
  return objective.isYearly || (lead?.controls.length ?? 0) > MOST_EXPLAINED;
}

function purchases(chapter: Chapter, controls: readonly Control[]): Markup | undefined {
  return priceTable(chapter, controls, {
    most: chapter.objective.isYearly ? MOST_PRICES : MOST_PURCHASES,
    hasEffects: !defersEffects(chapter),
  });
}

export function purchasesExplained(chapter: Chapter): Markup | undefined {
  const { lead } = chapter;
  if (!lead || !defersEffects(chapter)) return undefined;
  return section(
    `What ${lead.name} buys`,
    priceTable(chapter, lead.controls, { most: MOST_PRICES, hasEffects: true }),
  );
}

function priceTable(
  { wording, plain }: Chapter,
  controls: readonly Control[],
  { most, hasEffects }: { most: number; hasEffects: boolean },
): Markup | undefined {
  const dearest = controls.toSorted((a, b) => b.price - a.price);
  const row = (title: string, effects: string, some: Control[]): string[] => [
    title,
    ...(hasEffects ? [effects] : []),
    wording.amount(priceOf(some), 'price'),
  ];
  const rows = dearest
    .slice(0, shownOf(dearest.length, most))
    .map((control) => row(plain.name(control), plain.effects(control), [control]));
  const rest = dearest.slice(rows.length);
  if (rest.length > 0) rows.push(row(`${toCount(rest.length)} more`, plain.names(rest), rest));
  const priced = table(
    ['To buy', ...(hasEffects ? ['What it does'] : []), { amount: 'Price' }],
    rows,
    rows.length > 1 ? row('In all', '', dearest) : undefined,
  );
  return priced && markup`<div class="${hasEffects ? 'purchases' : 'prices'}">${priced}</div>`;
}

/** Where no money is named, the purchase that saves most for its price; where nothing has a price, the best edge. */
export function withoutPlan(chapter: Chapter): Markup | undefined {
  const { wording, plain, objective, attacker } = chapter;
  const { system, findings } = wording;
  if (!chapter.hasPrices) {
    const seal = helpfulEdge(findings.attackers[attacker]);
    const advice =
      seal &&
      `Closing ${plain.way(system.edges[seal.edge])} would leave ${plain.attacker(attacker)} ${plain.loss(seal)}${objective.inOneAttack}.`;
    return section(
      'What helps most',
      paragraph(
        advice ??
          `No single way in was found whose closing lowers this loss${objective.inOneAttack}.`,
        'The model has nothing with a price to buy.',
      ),
    );
  }
  const before = objective.today() ?? { lower: 0, upper: Infinity };
  // The first step costs nothing, and still lowers the loss where a control is free.
  const steps = findings.frontier?.steps.filter(({ loss }) => loss < before.lower) ?? [];
  const isProven = findings.frontier?.isExact === true && isExact(before);
  if (steps.length === 0)
    return section(
      'What helps most',
      paragraph(`No purchase ${isProven ? 'lowers' : 'was found to lower'} the ${objective.name}.`),
    );
  const yieldOf = ({ spent, loss }: (typeof steps)[number]): number =>
    (before.lower - loss) / spent;
  const best = steps.reduce((a, b) => (yieldOf(b) > yieldOf(a) ? b : a));
  return section(
    'The best value for money',
    purchases(
      chapter,
      best.chosen.map((control) => system.controls[control]),
    ),
    paragraph(
      isProven
        ? `No purchase lowers the ${objective.name} more for its price. It leaves ${objective.amount(best.loss)}.`
        : `No purchase was found to lower the ${objective.name} more for its price. It leaves at most ${objective.ceiling(best.loss)}.`,
    ),
  );
}
