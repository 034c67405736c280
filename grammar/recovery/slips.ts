// Tells what the author probably meant by text that fits nowhere.
import type { IToken } from 'chevrotain';
import * as advice from './advice';
import { isAmount } from '../amounts';
import { comesLater, type Cursor } from './cursor';
import {
  isStatementKeyword,
  isInList,
  PROSE_WORDS,
  UNRESERVED,
  type ClauseKeyword,
  type Keyword,
} from '../keywords';
import type { Mistake } from '../mistake';
import { wordyRate } from './rate-slips';
import { clauseOf, mayBecomeRange, type Span, type Statement } from '../syntax';
import * as t from '../tokens';

export interface Slip {
  text: string;
  /** Just past what was skipped. */
  cursor: Cursor;
  statement?: Statement;
  /** The first token that was skipped, and the one before it if that is on the same line. */
  token: IToken;
  previous?: IToken;
  skipped: Span;
  valid: readonly Keyword[];
}

/** No more text than this is taken for one name or amount gone wrong. */
const LONGEST_SLIP = 200;
const SPELLED_RANGE = /^([\w./]+?)\s*(?:[-–—…]|\sto\s)\s*(\d[\w./]*)$/;
const MISTAKEN_FOR: Partial<Record<string, ClauseKeyword[]>> = {
  'layer inside': ['in'],
  'layer requires': ['needs'],
  'route in': ['from'],
  'route requires': ['needs'],
  'attacker in': ['inside'],
  'control cost': ['price', 'adds'],
  'defend budget': ['spend'],
  'on cost': ['adds'],
  'attacker frequency': ['rate'],
  'attacker targets': ['wants'],
  'control requires': ['needs'],
  'control conflicts': ['excludes'],
  'control replaces': ['excludes'],
  'defend including': ['with'],
  'defend excluding': ['without'],
  'defend except': ['without'],
};
const SPLIT_AMOUNT = /^[\d.]+((\s+\d{3})+|\s+[kmb]|\s*\/\s*\d+)$/i;

export function explainSlip(slip: Slip): Mistake {
  const { token, previous, skipped, valid } = slip;
  const keyword = t.keywordOf(token);
  if (keyword && !isInName(slip, keyword) && !isWithinRate(slip))
    return advice.misplacedProperty(token, keyword, slip.statement?.keyword);
  if (previous && skipped.end - previous.startOffset <= LONGEST_SLIP) {
    const whole = { start: previous.startOffset, end: skipped.end };
    const known =
      previous.tokenType === t.Amount
        ? afterAmount(slip, whole)
        : (withoutKeyword(slip, previous) ?? withinName(slip, previous, whole));
    if (known) return known;
  }
  if (token.tokenType !== t.Name) return advice.unexpectedText(token, skipped, followsName(slip));
  // A line goes on with a clause and starts with a statement, so half the list is of no use.
  const likely = valid.filter((word) => isStatementKeyword(word) === !previous);
  return advice.unknownKeyword(token, likely.length > 0 ? likely : valid);
}

/** `layer path to db` or `layer exchange rate`. */
function isInName(slip: Slip, keyword: Keyword): boolean {
  if (!followsName(slip)) return false;
  return isOneToken(slip) ? UNRESERVED.includes(keyword) : PROSE_WORDS.has(keyword);
}

/** `rate 1 in 5`. */
function isWithinRate({ statement, token, previous }: Slip): boolean {
  const isAfterRate = statement?.clauses.at(-1)?.keyword === 'rate';
  return isAfterRate && previous?.tokenType === t.Amount && token.tokenType === t.keyword.in;
}

/** What the next word, which is another statement's keyword or none, stands for in this one. */
export function clauseMistakenFor(cursor: Cursor, statement: Statement): Keyword | undefined {
  const [word, value] = [cursor.peek(1), cursor.peek(2)];
  const meanings = MISTAKEN_FOR[`${statement.keyword} ${word.image.toLowerCase()}`];
  if (!meanings || (word.tokenType === t.keyword.in && value.tokenType === t.Amount))
    return undefined;
  // After a whole `defend`, a `budget` is a statement of its own.
  const isWhole = (['edges', 'requirements', 'with'] as const).some((own) =>
    clauseOf(statement, own),
  );
  if (isWhole && word.tokenType === t.keyword.budget) return undefined;
  return meanings.find((meant) => !clauseOf(statement, meant) && !comesLater(cursor, meant));
}

/** `25 000`, `5 to 10` or `5 days`. */
function afterAmount(slip: Slip, whole: Span): Mistake | undefined {
  const { text, statement, token, valid } = slip;
  const written = text.slice(whole.start, whole.end);
  if (SPLIT_AMOUNT.test(written) && isAmount(written.replace(/\s+/g, '')))
    return advice.splitAmount(whole, written);
  if (statement?.clauses.at(-1)?.keyword === 'rate') return wordyRate(whole, written);
  const ends = SPELLED_RANGE.exec(written);
  const clause = statement?.clauses.at(-1);
  const mayBeRange = statement && clause && mayBecomeRange(statement, clause);
  if (mayBeRange && ends?.slice(1).every(isAmount))
    return advice.spelledRange(whole, ends[1], ends[2]);
  const isUnit =
    /^[\p{L}\p{Sc}]/u.test(token.image) && !valid.some((word) => word.startsWith(token.image));
  return isUnit && isOneToken(slip) ? advice.unitAfterAmount(token) : undefined;
}

/** `layer db 5` or `attacker spy 10`. */
function withoutKeyword(slip: Slip, previous: IToken): Mistake | undefined {
  const { keyword, name, label } = slip.statement ?? {};
  if (keyword !== 'layer' && keyword !== 'route' && keyword !== 'attacker') return undefined;
  const needed = keyword === 'attacker' ? 'budget' : 'cost';
  const followsTitle = (label ?? name)?.start === previous.startOffset;
  const isBare = isAmount(slip.token.image) && isOneToken(slip);
  return followsTitle && isBare && !comesLater(slip.cursor, needed)
    ? advice.bareAmount(slip.token, needed)
    : undefined;
}

/** `web server` or `a/b`. */
function withinName(
  { text, token, statement }: Slip,
  previous: IToken,
  whole: Span,
): Mistake | undefined {
  const written = text.slice(whole.start, whole.end);
  const isWords = /^[\p{L}\p{M}\d\s_.-]+$/u.test(written) && !/\s\D\S*\s+\d\S*$/.test(written);
  const isJoined = t.endOf(previous) === token.startOffset && token.tokenType === t.Stray;
  if (previous.tokenType !== t.Name || !(isWords || isJoined)) return undefined;
  return isInList(statement?.clauses.at(-1)?.keyword) && !isJoined
    ? advice.spacedList(whole, written)
    : advice.invalidName(whole, written);
}

function followsName({ previous, statement }: Slip): boolean {
  return previous !== undefined && previous.startOffset === statement?.name?.start;
}

function isOneToken({ token, skipped }: Slip): boolean {
  return skipped.end === t.endOf(token);
}
