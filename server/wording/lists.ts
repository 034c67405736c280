// Counts and lists of names.
import { listOf, shownOf } from '../../grammar/phrasing';
import { toCount } from '../model/quantity';

export const MOST_NAMED = 8;

export function plural(count: number, noun: string): string {
  return `${toCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `named` may be only the start of a list of `count` items. */
export function someNames(
  named: readonly { name: string }[],
  most = MOST_NAMED,
  count = named.length,
): string {
  const names = named.slice(0, shownOf(count, most)).map(({ name }) => name);
  const rest = count - names.length;
  return listOf(rest > 0 ? [...names, `${toCount(rest)} more`] : names, 'and');
}
