// What the leading plan saves, and whether another would do better.
import { isExact } from '../../analysis/findings';
import { isFeasible, minimisesPrice } from '../../analysis/plan';
import { difference } from '../../analysis/losses/savings';
import { purchasesOf, spentOn } from '../../model/purchases';
import { toPercent } from '../../model/quantity';
import { sizeOf } from '../../model/selection';
import { namesControls, hasTerms } from '../../model/system';
import { plural } from '../../wording/lists';
import type { Chapter, Proposal } from '../chapter';
import type { Markup } from '../drawing/markup';
import { paragraph } from './blocks';
import { GIVEN_PLAN, targetOf } from './plan-phrases';

const MOST_NAMED = 6;

export function meritsOf(chapter: Chapter, lead: Proposal): Markup | undefined {
  const { plain } = chapter;
  const doubts = chapter.doubts(lead);
  if (sizeOf(lead.plan) === 0) return paragraph(whyEmpty(chapter, lead), doubts);
  const higherBudgetLoss = lead.plan.outcome?.higherBudgetLoss;
  return paragraph(
    savingOf(chapter, lead),
    otherAimOf(chapter, lead),
    doubts,
    lead.defense.kind === 'given'
      ? comparedForSameMoney(chapter, lead)
      : !doubts && optimalityOf(chapter, lead),
    higherBudgetLoss &&
      `With 10% more effort, ${plain.attacker(higherBudgetLoss.attacker)} would take ${plain.loss(higherBudgetLoss.prize)}${chapter.objective.inOneAttack} in spite of it.`,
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
  return `It lowers ${objective.lossTo(chapter.isNarrowed ? chapter.attacker : undefined)} by ${objective.saving(saving)} (${toPercent(saving.lower, before.upper)}).`;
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
  if (minimisesPrice(plan))
    return `No cheaper purchase ${namesControls(defense) ? 'on its terms ' : ''}meets every requirement.`;
  return `No other choice ${hasTerms(defense) ? 'on its terms' : 'within the limit'} lowers ${targetOf(chapter, lead)} further.`;
}

/** A plan that was given, against the best that its price buys. */
function comparedForSameMoney(chapter: Chapter, lead: Proposal): string {
  const { wording, plain, objective } = chapter;
  const { plan } = lead;
  const best = plan.bestForSameMoney;
  if (!best || !isFeasible(best)) return GIVEN_PLAN;
  const target = targetOf(chapter, lead);
  if (best.lower >= plan.upper)
    return `No other choice for the same money lowers ${target} further.`;
  const gain = difference(plan, best);
  if (gain.lower === 0)
    return `No choice for the same money was shown to do better, and none takes ${target} below ${objective.floor(best.lower)}.`;
  const purchases = purchasesOf(wording.system, best);
  const unmet = best.outcome?.unmet.filter(
    (index) => plan.outcome?.unmet.includes(index) === false,
  );
  return [
    `The best choice ${isExact(best) ? '' : 'found '}for the same money lowers ${target} by ${objective.saving(gain)} more.`,
    `It costs ${wording.amount(spentOn(purchases), 'price')}, and buys ${plain.names(purchases.controls, MOST_NAMED)}.`,
    unmet?.length &&
      `It is not shown to meet ${plural(unmet.length, 'requirement')} that this plan meets.`,
  ]
    .filter(Boolean)
    .join(' ');
}
