// What may be written at an offset. It reads the tokens before the offset, because that is where a
// half-typed statement still makes sense.
import type { IToken } from 'chevrotain';
import {
  isSystemOrPart,
  BEFORE_NAME,
  CLAUSES_OF,
  FLAGS,
  isInList,
  QUESTIONS_OF,
  type ClauseKeyword,
  type Keyword,
  type Place,
} from './keywords';
import { commentsIn, lex } from './lexer';
import { isEdge, type Statement } from './syntax';
import { hasLineBreak } from './text';
import * as t from './tokens';

export type Expectation =
  /** In a comment or a string, or where only the user knows what comes. */
  | { kind: 'nothing' }
  | { kind: 'name'; after: Keyword; within: Statement }
  | { kind: 'value'; words: string[]; estimatesOf?: { keyword: Keyword; within: Statement } }
  /** More of `within`, or, where `place` is given, a new statement. */
  | { kind: 'keyword'; clauses: ClauseKeyword[]; within?: Statement; place?: Place };

const NOTHING: Expectation = { kind: 'nothing' };

/** `offset` is the start of the word being typed. */
export function expectationAt(text: string, statements: Statement[], offset: number): Expectation {
  const path = lastStartedBefore(statements, offset);
  const within = path.at(-1);
  const before = text.slice(within?.start ?? 0, offset);
  const tokens = lex(before).tokens.toArray();
  if (endsInCommentOrString(before, tokens)) return NOTHING;

  const place = placeAt(text, path, offset);
  const last = tokens.at(-1);
  const isClosed = tokens.some(({ tokenType }) => tokenType === t.CloseBrace);
  if (!within || !last || isClosed) return { kind: 'keyword', clauses: [], place };

  const keyword = t.keywordOf(last);
  if (keyword && BEFORE_NAME.has(keyword)) return { kind: 'name', after: keyword, within };
  if (last.tokenType === t.AtMost || last.tokenType === t.DotDot || last.image === '<')
    return NOTHING;
  if (
    keyword &&
    !FLAGS.has(keyword) &&
    !['infinity', 'defend', 'require', 'units'].includes(keyword)
  ) {
    if (within.keyword === 'require') return { kind: 'value', words: ['<='] };
    if (keyword === 'meeting') return { kind: 'value', words: ['requirements'] };
    if (keyword === 'adds' || (keyword === 'cost' && isEdge(within)))
      return { kind: 'value', words: ['infinity'], estimatesOf: { keyword: 'cost', within } };
    const isPrize = keyword === 'prize' && isEdge(within);
    return { kind: 'value', words: [], estimatesOf: isPrize ? { keyword, within } : undefined };
  }
  if (isSystemOrPart(within.keyword) && last.tokenType !== t.OpenBrace && place === 'file')
    return NOTHING;

  // Only a layer may have properties in its braces.
  if (last.tokenType === t.OpenBrace && within.keyword !== 'layer')
    return { kind: 'keyword', clauses: [], place };

  const { clauses, isComplete } = clausesLeft(within, path.at(-2), offset);
  const goesOn = within.clauses.some(({ start }) => start > offset);
  const isNewLine = hasLineBreak(before, t.endOf(last), before.length);
  return {
    kind: 'keyword',
    clauses,
    within,
    place:
      !goesOn && (isComplete || isNewLine || last.tokenType === t.OpenBrace) ? place : undefined,
  };
}

/** The statement that started last, after those around it. */
function lastStartedBefore(statements: Statement[], offset: number): Statement[] {
  const last = statements.findLast(({ start }) => start < offset);
  return last ? [last, ...lastStartedBefore(last.block?.statements ?? [], offset)] : [];
}

function placeAt(text: string, path: Statement[], offset: number): Place {
  const owner = path.findLast(({ block }) => {
    if (!block || offset <= block.start) return false;
    const closer = block.end - 1;
    const isUnclosed = text[closer] !== '}' || block.statements.at(-1)?.end === block.end;
    return offset <= closer || isUnclosed;
  });
  if (!owner) return 'file';
  return isSystemOrPart(owner.keyword) ? 'system' : (owner.keyword as Place);
}

function endsInCommentOrString(text: string, tokens: IToken[]): boolean {
  const last = tokens.at(-1);
  const comment = commentsIn(text, { start: last ? t.endOf(last) : 0, end: text.length }).at(-1);
  if (comment?.end === text.length && !text.startsWith('/*', comment.start)) return true;
  const unclosed = tokens.findLast(({ tokenType }) => tokenType === t.UnclosedText);
  return (
    last?.tokenType === t.UnclosedComment ||
    (!!unclosed && !hasLineBreak(text, unclosed.startOffset, text.length))
  );
}

const LEADING: typeof QUESTIONS_OF = { ...QUESTIONS_OF, attacker: ['budget'] };

const NEEDED: typeof QUESTIONS_OF = {
  layer: ['cost'],
  route: ['from', 'to', 'cost'],
};

function clausesLeft(
  statement: Statement,
  parent: Statement | undefined,
  offset: number,
): { clauses: ClauseKeyword[]; isComplete: boolean } {
  const written = new Set(
    statement.clauses.filter(({ start }) => start !== offset).map(({ keyword }) => keyword),
  );
  // These must come first, and only one of them.
  const questions = LEADING[statement.keyword] ?? [];
  const openers = statement.keyword === 'defend' ? [...questions, 'with' as const] : questions;
  if (openers.length > 0 && !openers.some((keyword) => written.has(keyword)))
    return { clauses: openers, isComplete: false };
  const isInLayer = parent?.keyword === 'layer';
  const before = statement.clauses.findLast(({ start }) => start < offset)?.keyword;
  const isOpen = (keyword: ClauseKeyword): boolean => {
    if (keyword === 'and') return isInList(before);
    if ((keyword === 'with' || keyword === 'without') && written.has('edges')) return false;
    if (keyword === 'meeting' && written.has('requirements')) return false;
    if (keyword === 'adds' || keyword === 'cuts') {
      if (isSystemOrPart(parent?.keyword) || (keyword === 'cuts' && parent?.keyword === 'route'))
        return false;
    }
    // The layer around a route is one of its ends.
    if (isInLayer && (keyword === 'from' || keyword === 'to'))
      return !written.has('from') && !written.has('to');
    return (
      !written.has(keyword) && !questions.includes(keyword) && !(isInLayer && keyword === 'in')
    );
  };
  const clauses = CLAUSES_OF[statement.keyword].filter(isOpen);
  const isUnpriced =
    statement.keyword === 'control' && !written.has('price') && !written.has('bought');
  const needed = NEEDED[statement.keyword] ?? [];
  return {
    clauses,
    isComplete: !isUnpriced && !needed.some((keyword) => clauses.includes(keyword)),
  };
}
