// The weak spots: the ways in that matter most, the layers that are easy to reach, and accepted risks.
import { trivialGroups, type TrivialGroup } from '../../analysis/reach/trivial-groups';
import { fractionToSource, toCount } from '../../model/quantity';
import { hasAims, statedCost } from '../../model/system';
import { capitalized } from '../../wording/plain-language';
import type { Diagnostic } from '../../wording/model-diagnostics';
import type { Markup } from '../drawing/markup';
import { annotated, list, note, section, table } from './blocks';
import type { Chapter } from '../chapter';
import { difference } from '../../analysis/losses/savings';
import { plural } from '../../wording/lists';
import { firstRows, notesOnUnlisted } from './short-lists';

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
      ...notesOnUnlisted(
        saving.length - rows.length,
        edges.length - saving.length,
        'way',
        `in would save nothing${objective.inOneAttack} if closed alone`,
      ),
    ),
  );
}

export function easyLayersOf(chapter: Chapter, warnings: Diagnostic[]): Markup | undefined {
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
