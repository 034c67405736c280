// Words that keep users' text apart from our own, so that a medium can mark it as literal.
import { shownOf } from '../../grammar/phrasing';
import { toCount } from '../model/quantity';
import { MOST_NAMED } from './lists';

export type Phrase = readonly (string | { literal: string })[];

/** A string that is put into the template is a literal. A phrase stays as it is. */
export function phrase(words: TemplateStringsArray, ...inserts: (string | Phrase)[]): Phrase {
  return words.flatMap((own, index) => {
    const insert = inserts.at(index) ?? [];
    return [own, ...(typeof insert === 'string' ? [{ literal: insert }] : insert)];
  });
}

/** "a, b and c", or the first few "and 12 more". */
export function someOf(items: readonly Phrase[]): Phrase {
  const shown = items.slice(0, shownOf(items.length, MOST_NAMED));
  if (shown.length < items.length) shown.push([`${toCount(items.length - shown.length)} more`]);
  return shown.flatMap((item, index) =>
    index === 0 ? item : [index === shown.length - 1 ? ' and ' : ', ', ...item],
  );
}

export function spell(parts: Phrase, writeLiteral: (text: string) => string): string {
  return parts
    .map((part) => (typeof part === 'string' ? part : writeLiteral(part.literal)))
    .join('');
}
