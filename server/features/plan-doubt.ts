// What to know before a plan is written into the file.
import { isExact, type Plan } from '../analysis/findings';
import type { Defense } from '../model/system';
import type { Wording } from '../wording/wording';

/** Absent for a plan that is proven. */
export function doubtAbout(wording: Wording, { kind }: Defense, plan: Plan): string | undefined {
  if (plan.remedy && !isExact(plan.remedy.spent))
    return `This plan is not proven cheapest: the requirements may be met for as little as ${wording.amount(plan.remedy.spent.lower, 'price')}.`;
  if (!isExact(plan))
    return `This plan is not proven best: it leaves at most ${wording.amount(plan.upper)}, and another may leave as little as ${wording.amount(plan.lower)}.`;
  if (plan.isMinimal && plan.isCheapest !== false) return undefined;
  return kind === 'edges'
    ? 'This plan is not proven smallest: fewer edges may do as well.'
    : 'This plan is not proven cheapest: a cheaper one may do as well.';
}
