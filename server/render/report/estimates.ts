// The estimates that are worth measuring before the money is spent.
import type { Bounds } from '../../analysis/findings';
import { difference } from '../../analysis/losses/savings';
import { minimisesPrice } from '../../analysis/plan';
import { uncertaintiesOf, type Uncertainty } from '../../model/ranges';
import { plural } from '../../wording/lists';
import { rankedRanges } from '../../wording/ranges';
import type { Chapter, Proposal } from '../chapter';
import type { Markup } from '../drawing/markup';
import { note, section, table } from './blocks';
import { firstRows, notesOnUnlisted } from './short-lists';

/** Those whose better end would change what to buy come first, and then those that lower today's loss most. */
export function estimatesOf(chapter: Chapter): Markup | undefined {
  const { wording, plain, objective } = chapter;
  const lead = chapter.lead?.plan.regrets?.length ? chapter.lead : undefined;
  const ranges = rankedRanges(wording).map((range) => {
    const regret = lead?.plan.regrets?.[range.index];
    return { ...range, regret: regret && difference(regret.kept, regret.best) };
  });
  const untried = chapter.attack ? uncertaintiesOf(wording.system).length - ranges.length : 0;
  const telling = ranges
    .filter(({ saving, regret }) => saving.upper > 0 || (lead && regret?.upper !== 0))
    .sort((a, b) => (b.regret?.lower ?? 0) - (a.regret?.lower ?? 0));
  const rows = firstRows(telling).map((range) => [
    plain.range(range),
    statedAs(chapter, range),
    objective.cell(range.loss),
    ...(lead ? [costOfKeeping(chapter, lead, range.regret)] : []),
  ]);
  const columns = [
    'Estimate',
    { amount: 'Range' },
    { amount: `Today's ${objective.name}, at its better end` },
    ...(lead ? [{ amount: `Keeping ${lead.name} would then cost` }] : []),
  ];
  return section(
    'Estimates worth measuring',
    table(columns, rows),
    note(
      ...notesOnUnlisted(
        telling.length - rows.length,
        ranges.length - telling.length,
        'range',
        `would not lower the ${objective.name}${lead ? ' or change the plan' : ''} if measured alone`,
      ),
      untried > 0 && `Time ran out before ${plural(untried, 'range')} could be tried.`,
    ),
  );
}

function costOfKeeping(
  { wording, objective }: Chapter,
  { plan }: Proposal,
  regret?: Bounds,
): string {
  if (!regret) return 'not tried';
  if (regret.upper === 0) return 'nothing';
  return minimisesPrice(plan) ? wording.figure(regret, 'price') : objective.cell(regret);
}

function statedAs({ wording }: Chapter, range: Uncertainty): string {
  const { system } = wording;
  const { edges, layers, stated } = range;
  // A bought control may have closed one use of a named estimate, and left the others open.
  const isClosed = edges.length > 0 && edges.every((edge) => system.edges[edge].added === Infinity);
  if (isClosed) return 'closed';
  const isPrize = layers.length > 0;
  return wording.amount({ lower: stated.low, upper: stated.high }, isPrize ? 'prize' : 'cost');
}
