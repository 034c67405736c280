// The chance in a year of losing at least so much, today and under the leading plan.
import { chancesAmong, type Chances } from '../../analysis/losses/chances';
import { toEstimate, withUnitOf } from '../../model/quantity';
import { describeChance } from '../../wording/frequency';
import type { Wording } from '../../wording/wording';
import type { Chapter, Proposal } from '../chapter';
import { drawChart } from '../drawing/chart';
import type { Markup } from '../drawing/markup';
import { inlineSvg } from '../drawing/page-elements';
import type { Chart } from '../drawing/scene';
import { note, section } from './blocks';
import { SMALL_CHART } from './styles';

const TITLE = 'The chance of a large loss';

export function chancesOfLosses(
  { wording, subject }: Chapter,
  lead?: Proposal,
): Markup | undefined {
  const { system, findings } = wording;
  const today = chancesAmong(
    system,
    findings.attackers.map(({ yearly }) => yearly),
    subject,
  );
  const largest = today?.steps.at(-1);
  if (!today || !largest) return undefined;
  const after = chancesAmong(system, lead?.plan.outcome?.yearly ?? [], subject);
  const chart: Chart = {
    across: withUnitOf('An attack takes at least', system.units.prize),
    up: 'Chance in a year (%)',
    steps: curveOf(wording, today),
    compared: after && { steps: curveOf(wording, after), names: ['Today', 'With the plan'] },
    marks: [],
  };
  // A power of ten needs no rounding, so the chances that are named for it are true.
  const large = Number(`1e${Math.floor(Math.log10(wording.number(largest.loss)))}`);
  const chanceOfLarge = ({ steps, isExact }: Chances): string =>
    describeChance(steps.find(({ loss }) => wording.number(loss) >= large)?.chance ?? 0) +
    (isExact ? '' : ' or more');
  return section(
    TITLE,
    inlineSvg(drawChart(chart, SMALL_CHART.width, SMALL_CHART.height), TITLE),
    note(
      `The chance in a year that an attack takes at least ${wording.withLabel(toEstimate(large))} is ${chanceOfLarge(today)} today${after ? `, and ${chanceOfLarge(after)} with the plan` : ''}.`,
      (!today.isExact || after?.isExact === false) && 'Not proven: the true chances may be higher.',
    ),
  );
}

/** Each chance holds from the loss before it up to its own, and past the largest there is none. */
function curveOf(wording: Wording, { steps }: Chances): Chart['steps'] {
  const starts = [0, ...steps.map(({ loss }) => wording.number(loss))];
  return starts.map((start, index) => [start, 100 * (steps.at(index)?.chance ?? 0)]);
}
