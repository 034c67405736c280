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

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isBlank = (code: number): boolean => code <= 32;

const matchAnyName = matching(NAME_START, NAME_PART);
const matchAnyAmount = matching(
  /[-−+]?\p{Sc}?-?\.?\d/u,
  /[\p{L}\p{M}\p{Sc}\d_]|[.,'’/–-](?=\d)|(?<=\d[eE])\+(?=\d)/u,
);

// Most of a file is plain words and numbers between blanks. These two spare them the Unicode
// patterns, which are slow both to compile and to run.
const matchName: Matcher = (text, offset) => {
  let code = text.charCodeAt(offset);
  if (isBlank(code) || isDigit(code)) return null;
  let end = offset;
  while ((isLetter(code) || isDigit(code)) && ++end < text.length) code = text.charCodeAt(end);
  return isBlank(code) ? [text.slice(offset, end)] : matchAnyName(text, offset);
};

const matchAmount: Matcher = (text, offset) => {
  let code = text.charCodeAt(offset);
  if (isBlank(code)) return null;
  let end = offset;
  while (isDigit(code) && ++end < text.length) code = text.charCodeAt(end);
  return isBlank(code) ? [text.slice(offset, end)] : matchAnyAmount(text, offset);
};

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

export const Name = custom('Name', matchName);
/** Generous on purpose: `$40k`, `-5` and `25,000` are each one token, and so one mistake. */
export const Amount = custom('Amount', matchAmount);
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

const keywordTypes: ReadonlyMap<string, TokenType> = new Map(Object.entries(keyword));

/** The same in any case, and different for most words, so that few need comparing. */
const outlineOf = (word: string): number => 32 * word.length + (word.charCodeAt(0) % 32);
const keywordsByOutline: (TokenType[] | undefined)[] = [];
for (const [name, type] of keywordTypes) (keywordsByOutline[outlineOf(name)] ??= []).push(type);

/** The type of a word: the keyword that it spells in any case, or else `Name`. */
export function typeOfWord(word: string): TokenType {
  const candidates = keywordsByOutline[outlineOf(word)];
  if (!candidates) return Name;
  for (const type of candidates) if (type.name === word) return type;
  return keywordTypes.get(word.toLowerCase()) ?? Name;
}

/** In the order in which they are tried. Comments are read back from the gaps between tokens. */
export const TOKEN_TYPES: TokenType[] = [
  // The commonest of all, and one character needs no regular expression.
  createToken({ name: 'OneSpace', pattern: ' ', group: Lexer.SKIPPED }),
  OpenBrace,
  CloseBrace,
  Name,
  Amount,
  createToken({ name: 'Space', pattern: /\s+/, group: Lexer.SKIPPED }),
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
  return token.tokenType.PATTERN === Lexer.NA ? (token.tokenType.name as Keyword) : undefined;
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
