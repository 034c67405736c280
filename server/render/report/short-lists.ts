// Tables that show their first few rows, and count the others.
import { shownOf } from '../../../grammar/phrasing';
import { toCount } from '../../model/quantity';
import { plural } from '../../wording/lists';

const MOST_ROWS = 5;

export function firstRows<Item>(items: Item[]): Item[] {
  return items.slice(0, shownOf(items.length, MOST_ROWS));
}

export function notesOnUnlisted(
  smaller: number,
  idle: number,
  noun: string,
  idleness: string,
): (string | false)[] {
  return [
    smaller > 0 && `Not listed: ${toCount(smaller)} more.`,
    idle > 0 && `${plural(idle, noun)} ${idleness}.`,
  ];
}
