// What more money would do.
import { isExact, type Frontier } from '../../analysis/findings';
import { frontierDoubt } from '../../wording/plans';
import { drawChart } from '../drawing/chart';
import type { Markup } from '../drawing/markup';
import { inlineSvg } from '../drawing/parts';
import { hasTerms } from '../focus';
import { spendingChart } from '../spending-chart';
import { note, section } from './blocks';
import type { Chapter } from '../chapter';
import { PAGE } from './styles';
import { someNames } from '../../wording/lists';

const MOST_NAMED = 3;

export function spendingOf(chapter: Chapter): Markup | undefined {
  const { wording, objective } = chapter;
  const { frontier } = wording.findings;
  if (!frontier) return undefined;
  if (frontier.steps.length < 2)
    return section('What more money would do', note(reliefOf(chapter)));
  const chart = spendingChart(chapter);
  const last = frontier.steps[frontier.steps.length - 1];
  return section(
    'Loss against our spending',
    inlineSvg(
      drawChart(chart, PAGE.width),
      `The least loss ${frontier.isExact ? '' : 'found '}for every sum spent`,
    ),
    note(
      chart.marks.length > 0 && 'Letters mark the plans.',
      nextStepOf(chapter, frontier),
      frontierDoubt(wording) ??
        `Past ${wording.amount(last.spent, 'price')}, more money does not lower the ${objective.name}: ${objective.amount(last.loss)} remains.`,
      reliefOf(chapter),
    ),
  );
}

/** Only a plan against every attacker, and bound by nothing but its limit, has its next step on the chart. */
function nextStepOf({ wording, objective, lead }: Chapter, frontier: Frontier): string | undefined {
  if (lead?.defense.kind !== 'spend' || hasTerms(lead.defense)) return undefined;
  if (lead.defense.attackers.length < wording.system.attackers.length) return undefined;
  const next = frontier.steps.find(({ loss }) => loss < lead.plan.lower);
  if (!next) return undefined;
  const [sum, loss] = [wording.amount(next.spent, 'price'), objective.amount(next.loss)];
  return frontier.isExact && isExact(lead.plan)
    ? `The next step up costs ${sum} in all, and leaves ${loss}.`
    : `A step up costs ${sum} in all, and leaves at most ${loss}.`;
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
