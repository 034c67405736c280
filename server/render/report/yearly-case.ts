// The first page with rates: the loss to expect in a year, who causes it, and what the plan is worth.
import { shownOf } from '../../../grammar/phrasing';
import { isExact, type Bounds } from '../../analysis/findings';
import { largestSingleLoss } from '../../analysis/losses/objective';
import { difference } from '../../analysis/losses/savings';
import { labelled, toCount, toEstimate, toPercent, withUnitOf } from '../../model/quantity';
import { describeRate } from '../../wording/frequency';
import type { Chapter, Proposal } from '../chapter';
import { markup, type Markup } from '../drawing/markup';
import { annotated, note, section, table, type Cell } from './blocks';
import { chancesOfLosses } from './chances';
import { proposed, withoutPlan } from './proposal';
import { requirementsOf } from './requirements';
import { spendingOf } from './spending';
import { SMALL_CHART } from './styles';
import { outlayTile, tile } from './tiles';

const MOST_ATTACKERS = 5;

export function yearlyCaseOf(chapter: Chapter): Markup {
  const { lead } = chapter;
  const plan = lead?.isPossible ? lead : undefined;
  return markup`<div class="yearly">${tiles(chapter, plan)}${note(
    'Given the rates, a yearly loss is an upper limit on an average year.',
    'Losses here have three significant digits.',
  )}<div class="sides"><div>${lead ? proposed(chapter, lead) : withoutPlan(chapter)}</div><div class="wide">${causesOf(chapter, plan)}${requirementsOf(chapter)}</div></div>
<div class="sides"><div>${spendingOf(chapter, SMALL_CHART)}</div><div>${chancesOfLosses(chapter, plan)}</div></div></div>`;
}

function tiles(chapter: Chapter, lead?: Proposal): Markup {
  const { wording, plain, objective, subject } = chapter;
  const whom = chapter.isNarrowed ? ` to ${plain.attacker(chapter.attacker)}` : '';
  const lossTile = (
    style: string,
    when: string,
    yearly?: Bounds,
    largest?: Bounds,
  ): Markup | undefined =>
    yearly &&
    tile(
      style,
      `Yearly loss${whom} ${when}${isExact(yearly) ? '' : ' (not proven exactly)'}`,
      wording.amount(yearly),
      largest ? `Largest single loss: ${plain.loss(largest)}` : '',
    );
  return markup`<div class="tiles">${lossTile('today', 'today', objective.today(subject), largestSingleLoss(wording.findings, subject))}${
    lead && [
      outlayTile(chapter, lead),
      lossTile(
        'after',
        `with ${lead.name}`,
        objective.under(lead.plan, subject),
        chapter.after(lead)?.loss,
      ),
      returnTile(chapter, lead),
    ]
  }</div>`;
}

/** What each unit of the price saves. */
function returnTile(
  { wording, objective, subject }: Chapter,
  { plan, price }: Proposal,
): Markup | undefined {
  const [before, after] = [objective.today(subject), objective.under(plan, subject)];
  if (!before || !after || price === 0) return undefined;
  const saving = difference(before, after);
  const each = wording.number(saving.lower) / wording.number(price, 'price');
  return tile(
    'return',
    `Each ${labelled('1', wording.system.units.price)} spent saves${isExact(saving) ? '' : ' at least'}`,
    wording.withLabel(toEstimate(each, isExact(saving) ? 'round' : 'floor')),
    'a year',
  );
}

/** Every attacker's part, even where the report is about one of them. */
function causesOf({ wording, plain, objective }: Chapter, lead?: Proposal): Markup | undefined {
  const { attackers, units } = wording.system;
  const total = objective.today();
  if (!total) return undefined;
  const lossTo = (attacker: number): number => objective.today([attacker])?.lower ?? 0;
  const all = [...attackers.keys()].sort((a, b) => lossTo(b) - lossTo(a));
  const figure = (loss?: Bounds): string => (loss ? wording.figure(loss) : '');
  const row = (title: Cell, some: number[]): Cell[] => {
    const today = objective.today(some);
    return [
      title,
      today && isExact(total) ? toPercent(today.lower, total.lower) : '',
      figure(today),
      ...(lead ? [figure(objective.under(lead.plan, some))] : []),
    ];
  };
  const rows = all.slice(0, shownOf(all.length, MOST_ATTACKERS)).map((attacker) => {
    const { rate } = attackers[attacker];
    return row(annotated(plain.attacker(attacker), rate && describeRate(rate)), [attacker]);
  });
  const rest = all.slice(rows.length);
  if (rest.length > 0) rows.push(row(`${toCount(rest.length)} more`, rest));
  return section(
    withUnitOf('Who causes the yearly loss', units.prize),
    table(
      [
        'Who tries, how often',
        { amount: 'Share' },
        { amount: 'Today' },
        ...(lead ? [{ amount: 'With the plan' }] : []),
      ],
      rows,
    ),
  );
}
