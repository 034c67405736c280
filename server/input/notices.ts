import { listOf, quote, shownOf } from '../../grammar/phrasing';

const MOST_NAMED = 20;

/** "'a', 'b' and 3 more" */
export function quotedList(names: readonly string[]): string {
  const named = names.slice(0, shownOf(names.length, MOST_NAMED)).map((name) => quote(name));
  const rest = names.length - named.length;
  return listOf(rest > 0 ? [...named, `${rest} more`] : named, 'and');
}

/** "2 flows have a loose end: 'a' and 'b'." None where there are no names. */
export function counted(names: readonly string[], one: string, many: string): string[] {
  return names.length === 0
    ? []
    : [`${names.length} ${names.length === 1 ? one : many}: ${quotedList(names)}.`];
}
