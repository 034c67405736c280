// What to know before a plan is written into the file.
import type { Defense } from '../model/system';
import type { Wording } from '../wording/wording';
import { type Plan, proofGapOf } from '../analysis/plan';

/** Absent for a plan that is proven. */
export function doubtAbout(wording: Wording, { kind }: Defense, plan: Plan): string | undefined {
  const gap = proofGapOf(plan);
  const most = wording.withLabel(wording.ceiling(plan.upper)) + wording.period;
  if (kind === 'given')
    return gap?.about === 'loss'
      ? `What this plan leaves is not proven exactly: it is at most ${most}.`
      : undefined;
  if (gap?.about === 'price')
    return `This plan is not proven cheapest: the requirements may be met for as little as ${wording.amount(gap.atLeast, 'price')}.`;
  if (gap?.about === 'loss')
    return `This plan is not proven best: it leaves at most ${most}, and another may leave as little as ${wording.withLabel(wording.floor(plan.lower))}.`;
  if (!gap) return undefined;
  return kind === 'edges'
    ? 'This plan is not proven smallest: fewer edges may do as well.'
    : 'This plan is not proven cheapest: a cheaper one may do as well.';
}
