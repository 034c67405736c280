// The formatter. It changes only the space between tokens and the letter case of keywords, so it
// cannot lose a comment or change a meaning.
import type { IToken } from 'chevrotain';
import { commentsIn, lex } from './lexer';
import { flatten, type Statement } from './syntax';
import { asRangeEnd, hasLineBreak, newlineOf } from './text';
import * as t from './tokens';

/** Not a setting: the editor and `sectree format --check` must agree. */
const INDENT = '  ';

/** Lays out a text that has no mistakes: one statement to a line, indented by its depth. */
export function format(text: string, statements: Statement[]): string {
  const newline = newlineOf(text);
  const all = flatten(statements);
  const statementStarts = new Set(all.map((statement) => statement.start));
  const clauseStarts = new Set(
    all.flatMap((statement) => statement.clauses.map((clause) => clause.start)),
  );
  const output: string[] = [];
  let depth = 0;
  let inHead = false;
  let previous: IToken | undefined;
  let copied = 0;
  let afterComment: 'no' | 'block' | 'line' = 'no';

  /** Starts a line, keeping at most one of the empty lines that stood before `offset`. */
  const breakLine = (
    offset: number,
    level: number,
    emptyLine: 'keep' | 'never' | 'always',
  ): void => {
    const wasEmpty = (text.slice(copied, offset).match(/\r\n|\r|\n/g)?.length ?? 0) > 1;
    const opensBlock = previous?.tokenType === t.OpenBrace && afterComment === 'no';
    const isEmpty = emptyLine === 'always' || (emptyLine === 'keep' && wasEmpty && !opensBlock);
    if (output.length > 0) output.push(newline.repeat(isEmpty ? 2 : 1));
    output.push(INDENT.repeat(level));
  };

  const writeComments = (end: number, level: number): void => {
    for (const comment of commentsIn(text, { start: copied, end })) {
      if (output.length === 0 || hasLineBreak(text, copied, comment.start))
        breakLine(comment.start, level, 'keep');
      else output.push(' ');
      output.push(
        text
          .slice(comment.start, comment.end)
          .trimEnd()
          .replace(/\r\n|\r|\n/g, newline),
      );
      afterComment = text.startsWith('/*', comment.start) ? 'block' : 'line';
      copied = comment.end;
    }
  };

  const writeSpaceBefore = (token: IToken, level: number): void => {
    const { tokenType, startOffset } = token;
    const wasBroken = hasLineBreak(text, copied, startOffset);
    const followsOpen = previous?.tokenType === t.OpenBrace;
    if (tokenType === t.CloseBrace) {
      if (!followsOpen || afterComment !== 'no') breakLine(startOffset, depth - 1, 'never');
    } else if (statementStarts.has(startOffset)) {
      const startsSystem = depth === 0 && afterComment === 'no';
      breakLine(startOffset, level, startsSystem ? 'always' : 'keep');
    } else if (
      followsOpen ||
      afterComment === 'line' ||
      (wasBroken && clauseStarts.has(startOffset))
    ) {
      // Properties that the author put on lines of their own stay there.
      breakLine(startOffset, level, 'never');
    } else if (afterComment !== 'no' || !isGlued(previous, token)) output.push(' ');
  };

  for (const token of lex(text).tokens.toArray()) {
    const startsStatement = statementStarts.has(token.startOffset);
    const continuesHead: boolean = inHead && !startsStatement && token.tokenType !== t.CloseBrace;
    const level = continuesHead ? depth + 1 : depth;
    if (token.startOffset - copied > 1) writeComments(token.startOffset, level);
    writeSpaceBefore(token, level);
    const word = t.keywordOf(token) ?? token.image;
    output.push(previous?.tokenType === t.DotDot ? asRangeEnd(word) : word);

    if (token.tokenType === t.OpenBrace) depth++;
    if (token.tokenType === t.CloseBrace) depth--;
    inHead = startsStatement || (continuesHead && token.tokenType !== t.OpenBrace);
    previous = token;
    copied = t.endOf(token);
    afterComment = 'no';
  }
  writeComments(text.length, 0);
  const byteOrderMark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return byteOrderMark + output.join('') + (output.length > 0 ? newline : '');
}

/** `10..20` and `25%` have no spaces inside. */
function isGlued(previous: IToken | undefined, token: IToken): boolean {
  return (
    token.tokenType === t.Percent ||
    token.tokenType === t.DotDot ||
    previous?.tokenType === t.DotDot
  );
}
