// Lines, names and strings as plain text. A line ends at LF, CRLF or CR.
import type { Edit } from './mistake';

export const NAME_START = /[\p{L}_]/u;
export const NAME_PART = /[\p{L}\p{M}\p{Nd}_.-]/u;
const OUT_OF_NAME = /[^\p{L}\p{M}\p{Nd}_.-]/u;

export const NAME_RULE =
  "A name starts with a letter or '_', and goes on with letters, digits, '_', '-' and '.'.";

export function isName(text: string): boolean {
  return text.search(NAME_START) === 0 && !OUT_OF_NAME.test(text);
}

/** The nearest legal name: "2nd floor (east)" gives `_2nd-floor-east`. */
export function toName(text: string): string {
  const joined = text
    .normalize('NFC')
    .split(OUT_OF_NAME)
    .filter((word) => word !== '' && word !== '-')
    .join('-');
  return isName(joined) ? joined : `_${joined}`;
}

export function toStringLiteral(text: string): string {
  return `"${withoutControls(text.replace(/["\\]/g, '\\$&').replace(/[\r\n]+/g, ' '))}"`;
}

/** For files that may be printed: without what would steer a terminal. Tabs stay. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '\ufffd');
}

export function isLineBreak(character: string): boolean {
  return character === '\n' || character === '\r';
}

export function hasLineBreak(text: string, start: number, end: number): boolean {
  for (let offset = start; offset < end; offset++) if (isLineBreak(text[offset])) return true;
  return false;
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return start;
}

export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineBreak(text[end])) end++;
  return end;
}

/** The blanks at the start of the line that holds the offset. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  let end = start;
  while (text[end] === ' ' || text[end] === '\t' || text[end] === '\u00a0') end++;
  return text.slice(start, end);
}

/** The line end that the text uses. */
export function newlineOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

/** Applies edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** An amount as it is written after `..`, where a leading point would read as a third dot. */
export function asRangeEnd(amount: string): string {
  return amount.startsWith('.') ? `0${amount}` : amount;
}
