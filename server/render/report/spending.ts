// What more money would do.
import { isExact, type Frontier, type FrontierStep } from '../../analysis/findings';
import { worthwhileStep } from '../../analysis/losses/worthwhile';
import { toEstimate } from '../../model/quantity';
import { hasTerms } from '../../model/system';
import { frontierDoubt } from '../../wording/more-money';
import { drawChart } from '../drawing/chart';
import type { Markup } from '../drawing/markup';
import { inlineSvg } from '../drawing/page-elements';
import type { Chart } from '../drawing/scene';
import { spendingChart } from '../spending-chart';
import { knownFrontier } from './known-frontier';
import { note, section } from './blocks';
import type { Chapter } from '../chapter';
import { someNames } from '../../wording/lists';

const MOST_NAMED = 3;
const WORTHWHILE = '★';

export function spendingOf(
  chapter: Chapter,
  size: { width: number; height?: number },
): Markup | undefined {
  const { wording, objective } = chapter;
  const frontier = knownFrontier(chapter);
  if (!frontier) return undefined;
  const hasPlanToMark = objective.isYearly && chapter.proposals.some(({ price }) => price > 0);
  if (frontier.steps.length < 2 && !hasPlanToMark)
    return section('What more money would do', note(reliefOf(chapter)));
  const chart = spendingChart(chapter, frontier);
  const worthwhile = worthwhileStep(wording.system, frontier);
  const turningPoint = worthwhile
    ? [
        {
          badge: WORTHWHILE,
          budget: wording.number(worthwhile.spent, 'price'),
          prize: wording.number(worthwhile.loss),
        },
      ]
    : [];
  const last = frontier.steps[frontier.steps.length - 1];
  return section(
    `${objective.isYearly ? 'Yearly loss' : 'Loss'} against our spending`,
    inlineSvg(
      drawChart(
        { ...chart, marks: [...withLabels(chapter, chart.marks), ...turningPoint] },
        size.width,
        size.height,
      ),
      `The least loss ${frontier.isExact ? '' : 'found '}for every sum spent`,
    ),
    note(
      chart.marks.length > 0 && 'Letters mark the plans.',
      worthwhile && worthOf(chapter, frontier, worthwhile),
      nextStepOf(chapter, frontier),
      gapOf(frontier) ??
        frontierDoubt({ findings: { frontier } }) ??
        `Past ${wording.amount(last.spent, 'price')}, more money does not lower the ${objective.name}: ${objective.amount(last.loss)} remains.`,
      reliefOf(chapter),
    ),
  );
}

/** The chart's key tells the labels of the plans that have one. */
function withLabels({ proposals }: Chapter, marks: Chart['marks']): Chart['marks'] {
  return marks.map((mark) => ({
    ...mark,
    caption: proposals.find(({ letter }) => letter === mark.badge)?.defense.label,
  }));
}

function worthOf({ wording }: Chapter, frontier: Frontier, { spent }: FrontierStep): string {
  const sum = wording.amount(spent, 'price');
  return frontier.isExact
    ? `${WORTHWHILE} marks where spending stops paying: price and yearly loss together are least at ${sum}.`
    : `${WORTHWHILE} marks where spending stops paying among the plans found: at ${sum}.`;
}

function gapOf({ isExact: isProven, relativeGap }: Frontier): string | undefined {
  if (isProven || relativeGap === undefined) return undefined;
  return `The curve is not proven, but at no sum is it more than ${toEstimate(100 * relativeGap, 'ceil')}% above the least loss.`;
}

/** Only a plan against every attacker, and bound by nothing but its limit, has its next step on the chart. */
function nextStepOf({ wording, objective, lead }: Chapter, frontier: Frontier): string | undefined {
  if (lead?.defense.kind !== 'spend' || hasTerms(lead.defense)) return undefined;
  if (lead.defense.attackers.length < wording.system.attackers.length) return undefined;
  const next = frontier.steps.find(({ loss }) => loss < lead.plan.lower);
  if (!next) return undefined;
  const sum = wording.amount(next.spent, 'price');
  return frontier.isExact && isExact(lead.plan)
    ? `The next step up costs ${sum} in all, and leaves ${objective.amount(next.loss)}.`
    : `A step up costs ${sum} in all, and leaves at most ${objective.ceiling(next.loss)}.`;
}

/** Whom more money would still take something from, once the largest loss is as low as it goes. */
function reliefOf({ wording, plain, objective }: Chapter): string | undefined {
  if (objective.isYearly) return undefined;
  const helped = (wording.findings.frontier?.reducibleLosses ?? []).map(
    ({ attacker, withSome, withAll }) => ({
      name: `${plain.attacker(attacker)} (from ${wording.figure(withSome)} to ${wording.amount(withAll)})`,
    }),
  );
  if (helped.length === 0) return undefined;
  return `More money can still lower the loss to ${someNames(helped, MOST_NAMED)}.`;
}
