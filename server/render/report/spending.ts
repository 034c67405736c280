// The least loss for every sum spent, with each plan marked.
import { toNumber } from '../../model/quantity';
import { frontierDoubt } from '../../wording/plans';
import { drawChart } from '../drawing/chart';
import type { Markup } from '../drawing/markup';
import { inlineSvg } from '../drawing/parts';
import type { Chart } from '../drawing/scene';
import { withUnitOf } from '../stage';
import { note, section } from './blocks';
import type { Chapter } from '../chapter';
import { PAGE } from './styles';

const MOST_MARKED_PLANS = 12;

/** The panel draws this too. */
export function spendingChart({ wording: { system, findings }, proposals }: Chapter): Chart {
  const { price, prize } = system.units;
  return {
    across: withUnitOf('Our spending', price),
    up: withUnitOf('Largest loss to any attacker', prize),
    steps: (findings.frontier?.steps ?? []).map(({ spent, loss }) => [
      toNumber(spent, price),
      toNumber(loss, prize),
    ]),
    marks: proposals
      .filter(({ defense, isPossible }) => defense.kind !== 'edges' && isPossible)
      .slice(0, MOST_MARKED_PLANS)
      .flatMap(({ letter, price: spent, largestLoss }) =>
        largestLoss
          ? {
              badge: letter,
              budget: toNumber(spent, price),
              prize: toNumber(largestLoss.upper, prize),
            }
          : [],
      ),
  };
}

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
