// The first page: the loss today, the plan, what it leaves, and what more money would do.
import { shownOf } from '../../../grammar/mistake';
import { helpfulEdge, isExact, strongestAttacker, type Bounds } from '../../analysis/findings';
import { spentOn } from '../../model/edits';
import { toCount, toPercent } from '../../model/quantity';
import type { Control } from '../../model/system';
import { capitalized } from '../../wording/plain-language';
import { markup, type Markup } from '../drawing/markup';
import { paragraph, section, table } from './blocks';
import type { Chapter, Proposal } from '../chapter';
import { hasTerms, namesControls } from '../focus';
import { GIVEN_PLAN, targetOf } from './claims';
import { requirementsOf } from './requirements';
import { spendingOf } from './spending';
import { difference } from '../../analysis/savings';
import { plural } from '../../wording/lists';
import { minimisesPrice } from '../../analysis/plan';
import { sizeOf } from '../../model/selection';

const MOST_PURCHASES = 8;

export function decisionOf(chapter: Chapter): Markup {
  const { wording, lead } = chapter;
  if (!chapter.attack)
    return markup`${paragraph(wording.refusal() ?? 'This system has no attacker, so there is nothing to solve.')}`;
  return markup`${tiles(chapter)}${today(chapter)}${lead ? proposed(chapter, lead) : withoutPlan(chapter)}${requirementsOf(chapter)}${spendingOf(chapter)}`;
}

function tiles(chapter: Chapter): Markup {
  const { wording, plain, objective, lead, subject } = chapter;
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
  const lossTile = (
    style: string,
    when: string,
    attacker: number,
    loss?: Bounds,
  ): Markup | undefined => {
    const whom =
      objective.isYearly && subject.length > 1 ? 'all attackers' : plain.attacker(attacker);
    return (
      loss &&
      tile(
        style,
        `${objective.isYearly ? 'Yearly loss' : 'Can be lost'} ${when}`,
        objective.amount(loss),
        `to ${whom}${isExact(loss) ? '' : ' (not proven exactly)'}`,
      )
    );
  };
  return markup`<div class="tiles">${lossTile('today', 'today', chapter.attacker, objective.today(subject))}${
    lead &&
    after && [
      outlay(lead),
      lossTile(
        'after',
        `with plan ${lead.letter}`,
        after.attacker,
        objective.under(lead.plan, subject),
      ),
    ]
  }</div>`;
}

function today(chapter: Chapter): Markup | undefined {
  const { wording, plain, objective, attacker } = chapter;
  const { system, findings } = wording;
  const { attack } = chapter;
  const bestCase = wording.bestCase(attacker);
  const strongest = strongestAttacker(findings);
  const worst = findings.attackers[strongest].attack;
  if (!attack) return undefined;
  return paragraph(
    objective.isYearly &&
      `In one attack, ${plain.attacker(attacker)} can take ${plain.loss(attack)} today.`,
    `With an effort of up to ${wording.amount(system.attackers[attacker].budget, 'cost')}, ${plain.attacker(attacker)} can take ${isExact(attack) ? '' : 'at least '}${wording.share(attack.lower)} of the ${wording.amount(system.totalPrize)} at stake.`,
    bestCase &&
      `That is with every estimate at its worse end; at the better ends it is ${plain.loss(bestCase)}.`,
    chapter.isNarrowed &&
      worst &&
      `The largest ${objective.isYearly ? 'single ' : ''}loss is to ${plain.attacker(strongest)}: ${plain.loss(worst)}.`,
  );
}

function proposed(chapter: Chapter, lead: Proposal): Markup | undefined {
  const { plain } = chapter;
  const { controls, seals } = lead;
  const ways = seals
    .slice(0, shownOf(seals.length, MOST_PURCHASES))
    .map((edge) => [capitalized(plain.way(edge))]);
  if (seals.length > ways.length)
    ways.push([`${toCount(seals.length - ways.length)} more, listed with the plans`]);
  return section(
    `Plan ${lead.letter}: ${lead.goal}`,
    purchases(chapter, controls),
    table(['To close'], ways),
    lead.isPossible ? meritsOf(chapter, lead) : paragraph(chapter.doubts(lead)),
  );
}

function meritsOf(chapter: Chapter, lead: Proposal): Markup | undefined {
  const { plain, objective } = chapter;
  const doubts = chapter.doubts(lead);
  if (sizeOf(lead.plan) === 0) return paragraph(whyEmpty(chapter, lead), doubts);
  const after = chapter.after(lead);
  const higherBudgetLoss = lead.plan.outcome?.higherBudgetLoss;
  return paragraph(
    savingOf(chapter, lead),
    otherAimOf(chapter, lead),
    doubts ?? optimalityOf(chapter, lead),
    objective.isYearly &&
      after &&
      `In one attack, ${plain.attacker(after.attacker)} can still take ${plain.loss(after.attack)}.`,
    higherBudgetLoss &&
      `With 10% more effort, ${plain.attacker(higherBudgetLoss.attacker)} would take ${plain.loss(higherBudgetLoss.prize)} in spite of it.`,
  );
}

function whyEmpty(chapter: Chapter, lead: Proposal): string {
  const { defense, plan } = lead;
  if (defense.kind === 'given') return 'All that it names is in place.';
  if (minimisesPrice(plan)) return 'Every requirement is met with nothing bought.';
  return `Nothing ${hasTerms(defense) ? 'on its terms' : 'within this limit'} ${isExact(plan) ? 'lowers' : 'was found to lower'} ${targetOf(chapter, lead)}.`;
}

function savingOf(chapter: Chapter, { plan }: Proposal): string | undefined {
  const { objective, subject } = chapter;
  const [before, after] = [objective.today(subject), objective.under(plan, subject)];
  const saving = before && after && difference(before, after);
  if (!before || !saving || saving.lower === 0) return undefined;
  return `It lowers ${objective.lossTo(chapter.isNarrowed ? chapter.attacker : undefined)} by ${isExact(saving) ? '' : 'at least '}${objective.amount(saving.lower)} (${toPercent(saving.lower, before.upper)}).`;
}

/** Said of a plan that was chosen against others than those whom the report is about. */
function otherAimOf(chapter: Chapter, lead: Proposal): string | undefined {
  const { objective } = chapter;
  const { defense, plan } = lead;
  const before = objective.today(defense.attackers);
  if (!before || chapter.isAimedAtSubject(lead) || minimisesPrice(plan) || defense.kind === 'given')
    return undefined;
  // Its terms may make a plan buy what saves nothing.
  const fall =
    plan.upper < before.upper
      ? `, where the loss falls from ${objective.loss(before)} to ${objective.loss(plan)}`
      : '';
  return `It was chosen against ${chapter.aimOf(lead)}${fall}.`;
}

function optimalityOf(chapter: Chapter, lead: Proposal): string {
  const { defense, plan } = lead;
  if (defense.kind === 'given') return GIVEN_PLAN;
  if (minimisesPrice(plan))
    return `No cheaper purchase ${namesControls(defense) ? 'on its terms ' : ''}meets every requirement.`;
  return `No other choice ${hasTerms(defense) ? 'on its terms' : 'within the limit'} lowers ${targetOf(chapter, lead)} further.`;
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
        : `No purchase was found to lower the ${objective.name} more for its price. It leaves at most ${objective.amount(best.loss)}.`,
    ),
  );
}
