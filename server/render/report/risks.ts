// What else the reader should know: soft estimates, weak spots, and what is taken for granted.
import { shownOf } from '../../../grammar/mistake';
import type { Bounds } from '../../analysis/findings';
import { minimisesPrice } from '../../analysis/plan';
import { trivialGroups, type TrivialGroup } from '../../analysis/reach/trivial-groups';
import { fractionToSource, toCount } from '../../model/quantity';
import { uncertaintiesOf, type Uncertainty } from '../../model/ranges';
import { hasAims, statedCost } from '../../model/system';
import { capitalized } from '../../wording/plain-language';
import { rankedRanges } from '../../wording/plan-outcomes';
import type { Diagnostic } from '../../wording/model-diagnostics';
import type { Markup } from '../drawing/markup';
import { annotated, list, note, section, table } from './blocks';
import type { Chapter, Proposal } from '../chapter';
import { difference } from '../../analysis/losses/savings';
import { plural } from '../../wording/lists';

const MOST_ROWS = 5;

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
      ...rest(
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

function firstRows<Item>(items: Item[]): Item[] {
  return items.slice(0, shownOf(items.length, MOST_ROWS));
}

function rest(smaller: number, idle: number, noun: string, idleness: string): (string | false)[] {
  return [
    smaller > 0 && `Not listed: ${toCount(smaller)} more.`,
    idle > 0 && `${plural(idle, noun)} ${idleness}.`,
  ];
}

export function waysOf({
  wording,
  plain,
  objective,
  attacker,
  attack,
}: Chapter): Markup | undefined {
  if (!attack) return undefined;
  const edges = wording.rankedEdges(attacker);
  const saving = edges.filter(({ lower }) => lower < attack.upper);
  const rows = firstRows(saving).map((ranked) => [
    capitalized(plain.way(ranked.edge)),
    wording.figure(ranked),
    wording.figure(difference(attack, ranked)),
  ]);
  return section(
    `If one way in could be closed against ${plain.attacker(attacker)}`,
    table(['Way in', { amount: `Leaves${objective.inOneAttack}` }, { amount: 'Saves' }], rows),
    note(
      ...rest(
        saving.length - rows.length,
        edges.length - saving.length,
        'way',
        `in would save nothing${objective.inOneAttack} if closed alone`,
      ),
    ),
  );
}

export function exposureOf(chapter: Chapter, warnings: Diagnostic[]): Markup | undefined {
  const { wording, plain } = chapter;
  const { system } = wording;
  const { groups, count } = trivialGroups(system);
  const largest = firstRows(groups.toSorted((a, b) => b.stake - a.stake));
  const rows = largest.map((group) => [
    annotated(plain.name(group.outermost.layer), innerOf(chapter, group)),
    wording.figure(group.stake),
    cureOf(chapter, group),
  ]);
  const unlisted = count - largest.reduce((sum, { inner }) => sum + 1 + inner.length, 0);
  const hasAccepted = system.layers.some(({ acceptance }) => acceptance !== undefined);
  return section(
    'Layers that are too easy to reach',
    count > 0 &&
      note(
        `For at most ${fractionToSource(system.trivialShare.mul(100))}% of some attacker's effort, ${plural(count, 'layer')} can be entered${hasAccepted ? ', besides accepted risks' : ''}.`,
        'At stake is all that is reached most easily through a layer, and the layer itself.',
        system.hasNeeds && 'A way that needs a layer counts as passing through it.',
        unlisted > 0 && `Not listed: ${plural(unlisted, 'layer')} with no more at stake.`,
      ),
    table(['Outermost layer', { amount: 'At stake' }, 'An effort that would help'], rows),
    otherWarnings(chapter, warnings),
  );
}

function innerOf({ plain }: Chapter, { inner }: TrivialGroup): string | undefined {
  if (inner.length === 0) return undefined;
  const { layer: richest } = inner.reduce((a, b) => (b.layer.prize > a.layer.prize ? b : a));
  return `and ${inner.length > 1 ? `${toCount(inner.length)} behind it, such as ` : ''}${plain.name(richest)}`;
}

function cureOf({ wording, plain }: Chapter, { outermost, inner, cure }: TrivialGroup): string {
  if (!cure) return 'No single change was found';
  const { edge, cost, cleared } = cure;
  const guard = plain.guard(edge);
  // The row already names the outermost layer.
  const way =
    edge.to === outermost.layer.index
      ? `from ${plain.layer(edge.from)}${guard ? ` (${guard})` : ''}`
      : `for ${plain.way(edge)}`;
  const share = cleared.size > inner.length ? 'all' : toCount(cleared.size);
  return `${wording.amount(statedCost(edge, cost), 'cost')} ${way} clears ${inner.length > 0 ? share : 'it'}`;
}

function otherWarnings({ wording, plain }: Chapter, warnings: Diagnostic[]): Markup | undefined {
  const all = warnings.flatMap(({ code, start, message }) => {
    if (code !== 'fully-breachable') return code === 'doubtful-amount' ? message : [];
    const attacker = wording.system.attackers.findIndex(
      ({ syntax }) => syntax.start <= start && start < syntax.end,
    );
    const wanted = hasAims(wording.system.attackers[attacker]) ? 'is wanted and ' : '';
    return `Every loss that ${wanted}is not closed off is within the reach of ${plain.attacker(attacker)}.`;
  });
  const shown = firstRows(all);
  const unlisted = all.length - shown.length;
  return list(
    unlisted > 0 ? [...shown, `Not listed: ${plural(unlisted, 'more warning')}.`] : shown,
  );
}

export function acceptedOf({ wording: { system }, plain }: Chapter): Markup | undefined {
  const bought = system.controls.filter((control) => control.bought);
  return section(
    bought.length > 0 ? 'Accepted risks, and controls in place' : 'Accepted risks',
    list([
      ...system.layers.flatMap((layer) =>
        layer.acceptance === undefined ? [] : `${plain.name(layer)}: ${layer.acceptance}`,
      ),
      ...(bought.length > 0
        ? [`In place, and counted in every result: ${plain.names(bought, Infinity)}.`]
        : []),
    ]),
  );
}
