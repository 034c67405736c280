// The attack as steps, today and under the leading plan.
import { shownOf } from '../../../grammar/phrasing';
import { HELD, isExact, type Attack } from '../../analysis/findings';
import { toCount, withUnitOf } from '../../model/quantity';
import { hasAims, countsFor, isRoute, type Control } from '../../model/system';
import { describePurpose } from '../../wording/needs';
import { someNames } from '../../wording/lists';
import { markup, type Markup } from '../drawing/markup';
import { UNWANTED } from '../drawing/scene';
import { annotated, note, section, table, type Cell } from './blocks';
import type { Chapter } from '../chapter';
import { sizeOf } from '../../model/selection';

const MOST_STEPS = 24;

export function stepsOf(chapter: Chapter): Markup | undefined {
  const { attack, attacker, lead } = chapter;
  if (!attack || attack.layers.length === 0) return undefined;
  const after = lead && sizeOf(lead.plan) > 0 ? chapter.after(lead) : undefined;
  return section(
    'The worst attack, step by step',
    markup`<div class="sides">${sideOf(chapter, 'Today', { attacker, attack }, [])}${
      lead && after && sideOf(chapter, `With ${lead.name}`, after, lead.controls)
    }</div>`,
  );
}

function sideOf(
  chapter: Chapter,
  title: string,
  { attacker, attack }: { attacker: number; attack: Attack },
  bought: readonly Control[],
): Markup {
  const { wording, plain } = chapter;
  const steps = stepTable(chapter, attacker, attack, bought);
  const remark = isExact(attack)
    ? !steps &&
      `No prize ${hasAims(wording.system.attackers[attacker]) ? 'that it wants ' : ''}is within reach.`
    : `This is the worst attack that was found. Another may take up to ${wording.amount(attack.upper)}.`;
  return markup`<div><h3>${title}: ${plain.attacker(attacker)}</h3>${steps}${note(remark)}</div>`;
}

function stepTable(
  { wording, plain }: Chapter,
  attacker: number,
  attack: Attack,
  bought: readonly Control[],
): Markup | undefined {
  const { layers, edges, attackers, units } = wording.system;
  const raises = bought.flatMap((control) => control.raises);
  const cuts = bought.flatMap((control) => control.cuts);
  const rest = { cost: attack.cost, prize: attack.lower };
  const listed = attack.layers.slice(0, shownOf(attack.layers.length, MOST_STEPS));
  const stepOf = (layer: number): string => `step ${attack.layers.indexOf(layer) + 1}`;
  const rows = Array.from(listed, (layer, step): Cell[] => {
    const edge = attack.edges[step] === HELD ? undefined : edges[attack.edges[step]];
    const cost = raises.reduce(
      (sum, raise) => sum + (raise.edge === edge?.index ? raise.adds : 0),
      edge?.cost ?? 0,
    );
    const prize = cuts.reduce(
      (least, cut) => (cut.layer === layer ? Math.min(least, cut.prize) : least),
      layers[layer].prize,
    );
    rest.cost -= cost;
    const isWanted = countsFor(attackers[attacker], layer);
    if (isWanted) rest.prize -= prize;
    // A step that goes on from the one above it needs no word on where it starts.
    const isJump = edge && (edge.from !== attack.layers[step - 1] || isRoute(edge));
    const needed = (edge?.needs ?? []).map((need) => ({ name: stepOf(need) }));
    const remarks = [
      isJump &&
        `from ${edge.from < 0 ? 'outside' : stepOf(edge.from)}${isRoute(edge) ? `, by ${plain.guard(edge) ?? ''}` : ''}`,
      needed.length > 0 && `needs ${someNames(needed)}`,
      describePurpose(wording.system, attacker, attack, layer, (served) => plain.names([served])),
    ];
    return [
      annotated(
        `${step + 1}. ${plain.layer(layer)}`,
        remarks.filter(Boolean).join('; ') || undefined,
      ),
      edge ? wording.figure(cost, 'cost') : 'held',
      isWanted ? wording.figure(prize) : UNWANTED,
    ];
  });
  const omitted = attack.layers.length - rows.length;
  if (omitted > 0)
    rows.push([
      `${toCount(omitted)} more`,
      wording.figure(rest.cost, 'cost'),
      wording.figure(rest.prize),
    ]);
  return table(
    [
      'Step',
      { amount: withUnitOf('Effort', units.cost) },
      { amount: withUnitOf('Loss', units.prize) },
    ],
    rows,
    ['In all', wording.figure(attack.cost, 'cost'), wording.figure(attack.lower)],
  );
}
