// The token types. Chevrotain drops the `u` flag of a regular expression, so the patterns that
// need it are custom matchers.
import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { KEYWORDS, type Keyword } from './keywords';
import type { Span } from './syntax';
import { isLineBreak, NAME_PART, NAME_START } from './text';

const RUN = 1000;

type Matcher = (text: string, offset: number) => [string] | null;

/** `first`, then any number of `more`. Those are read in runs, as one endless match would overflow the stack. */
function matching(first: RegExp, more = /(?!)/): Matcher {
  const start = new RegExp(`(?:${first.source})(?:${more.source}){0,${RUN}}`, 'uy');
  const run = new RegExp(`(?:${more.source}){1,${RUN}}`, 'uy');
  return (text, offset) => {
    start.lastIndex = offset;
    if (!start.test(text)) return null;
    let end = (run.lastIndex = start.lastIndex);
    if (end - offset > RUN) while (run.test(text)) end = run.lastIndex;
    return [text.slice(offset, end)];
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

export const Name = custom('Name', matching(NAME_START, NAME_PART));
/** Generous on purpose: `$40k`, `-5` and `25,000` are each one token, and so one mistake. */
export const Amount = custom(
  'Amount',
  matching(/[-−+]?\p{Sc}?-?\.?\d/u, /[\p{L}\p{M}\p{Sc}\d_]|[.,'’/–-](?=\d)|(?<=\d[eE])\+(?=\d)/u),
);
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
export const Stray = custom(
  'Stray',
  matching(/'[^'\r\n]{0,200}'|‘[^’\r\n]{0,200}’|<?-{1,3}>|[<>=]{1,3}|[^]/u),
);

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
