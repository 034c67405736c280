// The token types. Chevrotain drops the `u` flag of a regular expression, so the patterns that
// need it are custom matchers.
import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { KEYWORDS, type Keyword } from './keywords';
import type { Span } from './syntax';
import { isLineBreak, NAME_PATTERN } from './text';

type Matcher = (text: string, offset: number) => [string] | null;

function matching(pattern: RegExp): Matcher {
  const sticky = new RegExp(pattern.source, 'uy');
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? [text.slice(offset, sticky.lastIndex)] : null;
  };
}

function custom(name: string, pattern: Matcher, group?: string): TokenType {
  return createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
}

const CLOSING_QUOTES: Partial<Record<string, string>> = { '"': '"', '“': '”', '”': '”', '„': '“”' };

const matchString: Matcher = (text, offset) => {
  const closers = CLOSING_QUOTES[text[offset]];
  if (!closers) return null;
  for (let end = offset + 1; end < text.length && !isLineBreak(text[end]); end++) {
    if (closers.includes(text[end])) return [text.slice(offset, end + 1)];
    if (text[end] === '\\' && (text[end + 1] === '"' || text[end + 1] === '\\')) end++;
  }
  return null;
};

const matchBlockComment: Matcher = (text, offset) => {
  const end = text.startsWith('/*', offset) ? text.indexOf('*/', offset + 2) : -1;
  return end < 0 ? null : [text.slice(offset, end + 2)];
};

/** Generous on purpose: `$40k`, `-5` and `25,000` are each one token, and so one mistake. */
const AMOUNT_PATTERN =
  /[-−+]?\p{Sc}?-?\.?\d(?:[\p{L}\p{M}\p{Sc}\d_]|[.,'’/–-](?=\d)|(?<=\d[eE])\+(?=\d))*/u;

export const Name = custom('Name', matching(NAME_PATTERN));
export const Amount = custom('Amount', matching(AMOUNT_PATTERN));
export const Text = custom('Text', matchString);
/** Stops at a brace, so that the blocks around it still match. */
export const UnclosedText = createToken({ name: 'UnclosedText', pattern: /["“”„][^\r\n{}]*/ });
export const UnclosedComment = createToken({ name: 'UnclosedComment', pattern: /\/\*[\s\S]*/ });
export const OpenBrace = createToken({ name: 'OpenBrace', pattern: '{' });
export const CloseBrace = createToken({ name: 'CloseBrace', pattern: '}' });
export const DotDot = createToken({ name: 'DotDot', pattern: '..' });
export const AtMost = createToken({ name: 'AtMost', pattern: /<=|≤/ });
export const Percent = createToken({ name: 'Percent', pattern: '%' });
export const InfinitySign = createToken({ name: 'InfinitySign', pattern: '∞' });
export const Stray = custom('Stray', matching(/'[^'\r\n]{0,200}'|‘[^’\r\n]{0,200}’|[<>=]+|[^]/u));

/** Keywords have no pattern: a whole word is matched first, so `costume` is not `cost`. */
export const keyword = Object.fromEntries(
  KEYWORDS.map((name) => [name, createToken({ name, pattern: Lexer.NA })]),
) as Record<Keyword, TokenType>;

export const keywordTypes: ReadonlyMap<string, TokenType> = new Map(Object.entries(keyword));

/** In the order in which they are tried. Comments are read back from the gaps between tokens. */
export const TOKEN_TYPES: TokenType[] = [
  createToken({ name: 'Space', pattern: /\s+/, group: Lexer.SKIPPED }),
  Name,
  Amount,
  OpenBrace,
  CloseBrace,
  Text,
  UnclosedText,
  createToken({ name: 'LineComment', pattern: /(?:\/\/|#)[^\r\n]*/, group: Lexer.SKIPPED }),
  custom('BlockComment', matchBlockComment, Lexer.SKIPPED),
  UnclosedComment,
  DotDot,
  AtMost,
  Percent,
  InfinitySign,
  Stray,
  ...keywordTypes.values(),
];

export function keywordOf(token: IToken): Keyword | undefined {
  return keywordTypes.has(token.tokenType.name) ? (token.tokenType.name as Keyword) : undefined;
}

export function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(first: IToken, last: IToken = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}
