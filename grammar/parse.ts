import { withoutArrows } from './arrows';
import { balanceBraces } from './braces';
import { lex } from './lexer';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from './limits';
import { mistake, type Mistake } from './mistake';
import { Parser } from './parser';
import type { Statement } from './syntax';
import { UnclosedComment } from './tokens';

export interface Parsed {
  /** The systems, and any statement that strayed outside one. */
  statements: Statement[];
  mistakes: Mistake[];
  /** An unclosed comment hides the end of the text. */
  cutShort: boolean;
}

const parser = new Parser();

/** Any text gives a tree and its mistakes; this never throws. */
export function parse(text: string): Parsed {
  const { tokens, refusal } = isTooLarge(text)
    ? { tokens: [], refusal: mistake('limit-exceeded', { start: 0, end: 1 }, LIMIT_MESSAGES.size) }
    : lex(text);
  const mistakes = refusal ? [refusal] : [];
  const balanced = balanceBraces(text, tokens, mistakes);
  const statements = parser.read(text, withoutArrows(text, balanced, mistakes), mistakes);
  return { statements, mistakes, cutShort: tokens.at(-1)?.tokenType === UnclosedComment };
}

function isTooLarge(text: string): boolean {
  // A UTF-16 unit takes one to three bytes, so most texts need no encoding to tell.
  if (text.length * 3 <= MAX_FILE_BYTES) return false;
  return text.length > MAX_FILE_BYTES || new TextEncoder().encode(text).length > MAX_FILE_BYTES;
}
