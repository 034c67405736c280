// The least loss for every sum spent, with each plan marked.
import { toNumber } from '../../model/quantity';
import { frontierDoubt } from '../../wording/plans';
import { drawChart } from '../drawing/chart';
import type { Markup } from '../drawing/markup';
import { inlineSvg } from '../drawing/parts';
import { withUnitOf } from '../stage';
import { note, section } from './blocks';
import type { Chapter } from './chapter';
import { PAGE } from './styles';

const MOST_MARKED_PLANS = 12;

export function spendingOf({ wording, proposals, lead }: Chapter): Markup | undefined {
  const { units } = wording.system;
  const steps = wording.findings.frontier?.steps ?? [];
  if (steps.length < 2) return undefined;
  const last = steps[steps.length - 1];
  const left =
    lead?.defense.kind === 'spend' &&
    lead.defense.attackers.length === wording.system.attackers.length
      ? lead.plan.lower
      : 0;
  const next = steps.find(({ loss }) => loss < left);
  const marked = proposals
    .filter(({ defense, isPossible }) => defense.kind !== 'edges' && isPossible)
    .slice(0, MOST_MARKED_PLANS);
  const marks = marked.flatMap(({ letter, price, plan }) => {
    const loss = plan.outcome?.attacks.reduce((most, { upper }) => Math.max(most, upper), 0);
    return loss === undefined
      ? []
      : { badge: letter, budget: toNumber(price, units.price), prize: toNumber(loss, units.prize) };
  });
  const chart = drawChart(
    {
      across: withUnitOf('Our spending', units.price),
      up: withUnitOf('Largest loss to any attacker', units.prize),
      steps: steps.map(({ spent, loss }) => [
        toNumber(spent, units.price),
        toNumber(loss, units.prize),
      ]),
      marks,
    },
    PAGE.width,
  );
  return section(
    'Loss against our spending',
    inlineSvg(chart, 'The least loss for every sum spent'),
    note(
      marks.length > 0 && 'Letters mark the plans.',
      next &&
        `The next step up costs ${wording.amount(next.spent, 'price')} and leaves ${wording.amount(next.loss)}.`,
      frontierDoubt(wording) ??
        `Past ${wording.amount(last.spent, 'price')}, more money does not help: ${wording.amount(last.loss)} remains.`,
    ),
  );
}
