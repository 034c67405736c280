// What more money would do.
import { frontierDoubt } from '../../wording/plans';
import { drawChart } from '../drawing/chart';
import type { Markup } from '../drawing/markup';
import { inlineSvg } from '../drawing/parts';
import { spendingChart } from '../spending-chart';
import { note, section } from './blocks';
import type { Chapter } from '../chapter';
import { PAGE } from './styles';

export function spendingOf(chapter: Chapter): Markup | undefined {
  const { wording, lead } = chapter;
  const steps = wording.findings.frontier?.steps ?? [];
  if (steps.length < 2) return undefined;
  const last = steps[steps.length - 1];
  const left =
    lead?.defense.kind === 'spend' &&
    lead.defense.attackers.length === wording.system.attackers.length
      ? lead.plan.lower
      : 0;
  const next = steps.find(({ loss }) => loss < left);
  const chart = spendingChart(chapter);
  return section(
    'Loss against our spending',
    inlineSvg(drawChart(chart, PAGE.width), 'The least loss for every sum spent'),
    note(
      chart.marks.length > 0 && 'Letters mark the plans.',
      next &&
        `The next step up costs ${wording.amount(next.spent, 'price')} and leaves ${wording.amount(next.loss)}.`,
      frontierDoubt(wording) ??
        `Past ${wording.amount(last.spent, 'price')}, more money does not help: ${wording.amount(last.loss)} remains.`,
    ),
  );
}
