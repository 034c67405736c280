// The large figures at the top of the first page.
import { plural } from '../../wording/lists';
import { capitalized } from '../../wording/plain-language';
import type { Chapter, Proposal } from '../chapter';
import { markup, type Markup } from '../drawing/markup';

export function tile(style: string, title: string, figure: string, remark: string): Markup {
  return markup`<div class="tile ${style}"><span>${title}</span><strong>${figure}</strong><span>${remark}</span></div>`;
}

export function outlayTile(
  { wording }: Chapter,
  { name, defense, price, controls, seals }: Proposal,
): Markup {
  const plan = capitalized(name);
  return defense.kind === 'edges'
    ? tile(
        '',
        `${plan} closes`,
        `${plural(seals.length, 'way')} in`,
        'at a price that is not known',
      )
    : tile(
        '',
        `${plan} costs`,
        wording.amount(price, 'price'),
        `for ${plural(controls.length, 'control')}`,
      );
}
