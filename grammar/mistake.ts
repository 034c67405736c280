import { quote } from './phrasing';
import type { Span } from './syntax';

/** Codes are stable: scripts filter on them, and docs/diagnostics.md has an entry for each. */
export const MISTAKE_CODES = [
  'unknown-keyword',
  'unexpected-text',
  'stray-punctuation',
  'misplaced-statement',
  'misplaced-property',
  'missing-name',
  'invalid-name',
  'name-with-space',
  'missing-value',
  'missing-brace',
  'unclosed-brace',
  'unmatched-brace',
  'unclosed-string',
  'unclosed-comment',
  'invalid-amount',
  'negative-amount',
  'ambiguous-amount',
  'currency-sign',
  'division-by-zero',
  'reversed-range',
  'missing-cost',
  'missing-budget',
  'missing-rate',
  'missing-estimate',
  'mixed-estimate',
  'incomplete-statement',
  'duplicate-name',
  'duplicate-property',
  'unknown-name',
  'parent-cycle',
  'needs-cycle',
  'unmet-need',
  'conflicting-controls',
  'second-parent',
  'route-to-itself',
  'reserved-name',
  'unreadable-include',
  'include-cycle',
  'limit-exceeded',
] as const;
export type MistakeCode = (typeof MISTAKE_CODES)[number];

export interface Mistake extends Span {
  code: MistakeCode;
  message: string;
  fixes: Fix[];
  /** For a name or a setting that is given twice, the offset of the other. */
  rival?: number;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

export interface Edit extends Span {
  text: string;
  /** A part of the text that the user is to type over. */
  placeholder?: string;
}

export function mistake(code: MistakeCode, at: Span, message: string, ...fixes: Fix[]): Mistake {
  return { code, start: at.start, end: at.end, message, fixes };
}

export function replaceWith(at: Span, text: string, title = `Change to ${quote(text)}`): Fix {
  return { title, edits: [{ start: at.start, end: at.end, text }] };
}

export function insertAt(offset: number, text: string, title: string): Fix {
  return replaceWith({ start: offset, end: offset }, text, title);
}
