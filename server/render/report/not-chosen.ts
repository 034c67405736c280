// The controls that the leading plan leaves out: why, and what each is good for.
import { toCount } from '../../model/quantity';
import type { Control } from '../../model/system';
import { capitalized } from '../../wording/plain';
import { plural } from '../../wording/wording';
import type { Chapter, Proposal } from '../chapter';
import type { Markup } from '../drawing/markup';
import { withUnitOf } from '../stage';
import { note, roomFor, section, table } from './blocks';

const MOST_CONTROLS = 30;

export function notChosenOf(chapter: Chapter): Markup | undefined {
  const { wording, plain, lead } = chapter;
  const { system, findings } = wording;
  if (!lead || lead.defense.kind === 'edges') return undefined;
  const left = system.controls.flatMap((control, index) => {
    if (control.bought || lead.controls.includes(control)) return [];
    const firstUse = findings.frontier?.steps.find(({ chosen }) => chosen.includes(index))?.spent;
    const letters = chapter.proposals
      .filter(({ controls }) => controls.includes(control))
      .map(({ letter }) => letter);
    return { control, saving: wording.saving(index), firstUse, letters };
  });
  const isIdle = ({ saving, firstUse, letters }: (typeof left)[number]): boolean =>
    saving?.upper === 0 && firstUse === undefined && letters.length === 0;
  const idle = left.filter(isIdle).map(({ control }) => control);
  const useful = left
    .filter((own) => !isIdle(own))
    .sort((a, b) => (a.firstUse ?? Number.MAX_VALUE) - (b.firstUse ?? Number.MAX_VALUE));
  const rows = useful
    .slice(0, roomFor(useful.length, MOST_CONTROLS))
    .map(({ control, saving, firstUse, letters }) => [
      plain.name(control),
      wording.figure(control.price, 'price'),
      saving?.upper === 0 ? 'nothing' : saving ? wording.figure(saving) : '',
      capitalized(
        reasonAgainst(chapter, lead, control, firstUse) +
          (letters.length > 0 ? ` (plan ${letters.join(', ')})` : ''),
      ),
    ]);
  const atAnySum = findings.frontier?.isExact
    ? 'no best plan needs at any sum'
    : 'no plan that was found needs';
  return section(
    `Controls that plan ${lead.letter} does not buy`,
    table(
      [
        'Control',
        { amount: withUnitOf('Price', system.units.price) },
        { amount: 'Saves alone' },
        'Why not',
      ],
      rows,
    ),
    note(
      useful.length > rows.length && `Not listed: ${toCount(useful.length - rows.length)} more.`,
      idle.length > 0 &&
        `${plural(idle.length, 'control')} that ${atAnySum}, and that alone ${idle.length === 1 ? 'saves' : 'save'} nothing: ${plain.names(idle)}.`,
    ),
  );
}

function reasonAgainst(
  chapter: Chapter,
  lead: Proposal,
  control: Control,
  firstUse: number | undefined,
): string {
  const { wording } = chapter;
  const { defense, price } = lead;
  if (control.price > defense.limit) return 'costs more than the whole budget';
  if (defense.kind === 'spend' && !chapter.isAimedAtSubject(lead))
    return `the plan was chosen against ${chapter.aimOf(lead)}`;
  if (firstUse !== undefined && firstUse > price)
    return `pays off once ${wording.amount(firstUse, 'price')} is spent`;
  return defense.kind === 'requirements'
    ? 'the requirements are met without it'
    : 'the money is as well spent elsewhere';
}
