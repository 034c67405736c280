import { withoutArrows } from './recovery/arrows';
import { balanceBraces } from './recovery/braces';
import { lex, refused } from './lexer';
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
  const { tokens, isTidy, refusal } = isTooLarge(text)
    ? refused(mistake('limit-exceeded', { start: 0, end: 1 }, LIMIT_MESSAGES.size))
    : lex(text);
  const mistakes = refusal ? [refusal] : [];
  const mended = isTidy
    ? undefined
    : withoutArrows(text, balanceBraces(text, tokens.toArray(), mistakes), mistakes);
  const statements = parser.read(text, mended ?? tokens, mistakes);
  return { statements, mistakes, cutShort: tokens.typeAt(tokens.length - 1) === UnclosedComment };
}

function isTooLarge(text: string): boolean {
  // A UTF-16 unit takes one to three bytes, so most texts need no encoding to tell.
  if (text.length * 3 <= MAX_FILE_BYTES) return false;
  return text.length > MAX_FILE_BYTES || new TextEncoder().encode(text).length > MAX_FILE_BYTES;
}
