// The first page: the loss today, the plan, what it leaves, and what more money would do.
import { shownOf } from '../../../grammar/mistake';
import { helpfulEdge, isExact, strongestAttacker } from '../../analysis/findings';
import { spentOn } from '../../model/edits';
import { toCount, toPercent } from '../../model/quantity';
import type { Control } from '../../model/system';
import { capitalized } from '../../wording/plain-language';
import { markup, type Markup } from '../drawing/markup';
import { paragraph, section, table } from './blocks';
import type { Chapter, Proposal } from '../chapter';
import { lossTo, targetOf } from './claims';
import { requirementsOf } from './requirements';
import { spendingOf } from './spending';
import { difference } from '../../analysis/savings';
import { plural } from '../../wording/lists';
import { minimisesPrice } from '../../analysis/plan';
import { currentLoss } from '../../analysis/objective';
import { sizeOf } from '../../model/selection';

const MOST_PURCHASES = 8;

export function decisionOf(chapter: Chapter): Markup {
  const { wording, lead } = chapter;
  if (!chapter.attack)
    return markup`${paragraph(wording.refusal() ?? 'This system has no attacker, so there is nothing to solve.')}`;
  return markup`${tiles(chapter)}${today(chapter)}${lead ? proposed(chapter, lead) : withoutPlan(chapter)}${requirementsOf(chapter)}${spendingOf(chapter)}`;
}

function tiles(chapter: Chapter): Markup {
  const { wording, plain, lead, loss } = chapter;
  const tile = (style: string, title: string, figure: string, remark: string): Markup =>
    markup`<div class="tile ${style}"><span>${title}</span><strong>${figure}</strong><span>${remark}</span></div>`;
  const after = lead?.isPossible ? chapter.after(lead) : undefined;
  const outlay = ({ letter, defense, price, controls, seals }: Proposal): Markup =>
    defense.kind === 'edges'
      ? tile(
          '',
          `Plan ${letter} closes`,
          `${plural(seals.length, 'way')} in`,
          'at a price that is not known',
        )
      : tile(
          '',
          `Plan ${letter} costs`,
          wording.amount(price, 'price'),
          `for ${plural(controls.length, 'control')}`,
        );
  const toWhom = (attacker: number, isProven: boolean): string =>
    `to ${plain.attacker(attacker)}${isProven ? '' : ' (not proven exactly)'}`;
  return markup`<div class="tiles">${loss && tile('today', 'Can be lost today', wording.amount(loss), toWhom(chapter.attacker, isExact(loss)))}${
    lead &&
    after && [
      outlay(lead),
      tile(
        'after',
        `Can be lost with plan ${lead.letter}`,
        wording.amount(after.loss),
        toWhom(after.attacker, isExact(after.loss)),
      ),
    ]
  }</div>`;
}

function today(chapter: Chapter): Markup | undefined {
  const { wording, plain, attacker } = chapter;
  const { system, findings } = wording;
  const { attack } = chapter;
  const bestCase = wording.bestCase(attacker);
  const strongest = strongestAttacker(findings);
  const worst = findings.attackers[strongest].attack;
  if (!attack) return undefined;
  return paragraph(
    `With an effort of up to ${wording.amount(system.attackers[attacker].budget, 'cost')}, ${plain.attacker(attacker)} can take ${isExact(attack) ? '' : 'at least '}${wording.share(attack.lower)} of the ${wording.amount(system.totalPrize)} at stake.`,
    bestCase &&
      `That is with every estimate at its worse end; at the better ends it is ${plain.loss(bestCase)}.`,
    chapter.isNarrowed &&
      worst &&
      `The largest loss is to ${plain.attacker(strongest)}: ${plain.loss(worst)}.`,
  );
}

function proposed(chapter: Chapter, lead: Proposal): Markup | undefined {
  const { wording, plain, loss } = chapter;
  const { plan, controls, seals } = lead;
  const after = chapter.after(lead);
  const saving = loss && after && difference(loss, after.loss);
  const higherBudgetLoss = plan.outcome?.higherBudgetLoss;
  const isEmpty = sizeOf(plan) === 0;
  const isAside = !chapter.isAimedAtSubject(lead) && !minimisesPrice(plan);
  const target = targetOf(chapter, lead);
  const aimedLoss = currentLoss(wording.system, wording.findings, lead.defense.attackers);
  const ways = seals
    .slice(0, shownOf(seals.length, MOST_PURCHASES))
    .map((edge) => [capitalized(plain.way(edge))]);
  if (seals.length > ways.length)
    ways.push([`${toCount(seals.length - ways.length)} more, listed with the plans`]);
  return section(
    `Plan ${lead.letter}: ${lead.goal}`,
    purchases(chapter, controls),
    table(['To close'], ways),
    paragraph(
      isEmpty &&
        lead.isPossible &&
        (minimisesPrice(plan)
          ? 'Every requirement is met with nothing bought.'
          : `Nothing within this limit ${isExact(plan) ? 'lowers' : 'was found to lower'} ${target}.`),
      !isEmpty &&
        loss &&
        saving &&
        saving.lower > 0 &&
        `It lowers ${lossTo(chapter, chapter.isNarrowed ? chapter.attacker : undefined)} by ${isExact(saving) ? '' : 'at least '}${wording.amount(saving.lower)} (${toPercent(saving.lower, loss.upper)}).`,
      !isEmpty &&
        isAside &&
        aimedLoss &&
        `It was chosen against ${chapter.aimOf(lead)}, where the loss falls from ${plain.loss(aimedLoss)} to ${plain.loss(plan)}.`,
      chapter.doubts(lead) ??
        (!isEmpty &&
          (minimisesPrice(plan)
            ? 'No cheaper purchase meets every requirement.'
            : `No other choice within the limit lowers ${target} further.`)),
      higherBudgetLoss &&
        `With 10% more effort, ${plain.attacker(higherBudgetLoss.attacker)} would take ${plain.loss(higherBudgetLoss.prize)} in spite of it.`,
    ),
  );
}

function purchases({ wording, plain }: Chapter, controls: readonly Control[]): Markup | undefined {
  const dearest = controls.toSorted((a, b) => b.price - a.price);
  const priceOf = (some: Control[]): string =>
    wording.amount(spentOn({ seals: [], controls: some }), 'price');
  const rows = dearest
    .slice(0, shownOf(dearest.length, MOST_PURCHASES))
    .map((control) => [plain.name(control), plain.effects(control), priceOf([control])]);
  const rest = dearest.slice(rows.length);
  if (rest.length > 0)
    rows.push([`${toCount(rest.length)} more`, plain.names(rest), priceOf(rest)]);
  const priced = table(
    ['To buy', 'What it does', { amount: 'Price' }],
    rows,
    rows.length > 1 ? ['In all', '', priceOf(dearest)] : undefined,
  );
  return priced && markup`<div class="purchases">${priced}</div>`;
}

/** Where no money is named, the purchase that saves most for its price; where nothing has a price, the best edge. */
function withoutPlan(chapter: Chapter): Markup | undefined {
  const { wording, plain, attacker } = chapter;
  const { system, findings } = wording;
  if (!chapter.hasPrices) {
    const seal = helpfulEdge(findings.attackers[attacker]);
    const advice =
      seal &&
      `Closing ${plain.way(system.edges[seal.edge])} would leave ${plain.attacker(attacker)} ${plain.loss(seal)}.`;
    return section(
      'What helps most',
      paragraph(
        advice ?? 'No single way in was found whose closing lowers this loss.',
        'The model has nothing with a price to buy.',
      ),
    );
  }
  const before = currentLoss(system, findings) ?? { lower: 0, upper: Infinity };
  // The first step costs nothing, and still lowers the loss where a control is free.
  const steps = findings.frontier?.steps.filter(({ loss }) => loss < before.lower) ?? [];
  const isProven = findings.frontier?.isExact === true && isExact(before);
  if (steps.length === 0)
    return section(
      'What helps most',
      paragraph(`No purchase ${isProven ? 'lowers' : 'was found to lower'} the largest loss.`),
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
        ? `No purchase lowers the largest loss more for its price. It leaves ${wording.amount(best.loss)}.`
        : `No purchase was found to lower the largest loss more for its price. It leaves at most ${wording.amount(best.loss)}.`,
    ),
  );
}
