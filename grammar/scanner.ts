// How each token is spelled. Any text is a run of tokens, blanks and comments.
import type { TokenType } from 'chevrotain';
import { KEYWORDS } from './keywords';
import { isLineBreak, NAME_PART, NAME_START } from './text';
import * as t from './tokens';

/** Where a match that starts at the offset ends, or 0 if there is none. */
type Matcher = (text: string, offset: number) => number;

function matching(pattern: RegExp): Matcher {
  const sticky = new RegExp(pattern.source, `${pattern.flags}y`);
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? sticky.lastIndex : 0;
  };
}

/** `first`, then any number of `more`. Those are read in runs, as one endless match would overflow the stack. */
function repeating(first: RegExp, more: RegExp): Matcher {
  const matchFirst = matching(first);
  const matchRun = matching(new RegExp(`(?:${more.source}){1,1000}`, 'u'));
  return (text, offset) => {
    let end = matchFirst(text, offset);
    for (let next = end; next > 0; next = matchRun(text, end)) end = next;
    return end;
  };
}

const CLOSING_QUOTES: Partial<Record<string, string>> = { '"': '"', '“': '”', '”': '”', '„': '“”' };

const matchString: Matcher = (text, offset) => {
  const closers = CLOSING_QUOTES[text[offset]];
  if (!closers) return 0;
  for (let end = offset + 1; end < text.length && !isLineBreak(text[end]); end++) {
    if (closers.includes(text[end])) return end + 1;
    if (text[end] === '\\' && (text[end + 1] === '"' || text[end + 1] === '\\')) end++;
  }
  return 0;
};

const matchBlockComment: Matcher = (text, offset) => {
  const end = text.startsWith('/*', offset) ? text.indexOf('*/', offset + 2) : -1;
  return end < 0 ? 0 : end + 2;
};

/** In the order in which they are tried. What has no type is skipped; comments are read back from the gaps. */
const SPELLINGS: [TokenType | undefined, Matcher][] = [
  [t.OpenBrace, matching(/\{/)],
  [t.CloseBrace, matching(/\}/)],
  [t.Text, matchString],
  [undefined, matching(/\s+|(?:\/\/|#)[^\r\n]*/)],
  [undefined, matchBlockComment],
  [t.DotDot, matching(/\.\./)],
  [t.Name, repeating(NAME_START, NAME_PART)],
  // Generous on purpose: `$40k`, `-5` and `25,000` are each one token, and so one mistake.
  [
    t.Amount,
    repeating(
      /[-−+]?\p{Sc}?-?\.?\d/u,
      /[\p{L}\p{M}\p{Sc}\d_]|[.,'’/–-](?=\d)|(?<=\d[eE])\+(?=\d)/u,
    ),
  ],
  // It stops at a brace, so that the blocks around it still match.
  [t.UnclosedText, matching(/["“”„][^\r\n{}]*/)],
  [t.UnclosedComment, (text, offset) => (text.startsWith('/*', offset) ? text.length : 0)],
  [t.AtMost, matching(/<=|≤/)],
  [t.Percent, matching(/%/)],
  [t.InfinitySign, matching(/∞/)],
  [t.Stray, matching(/'[^'\r\n]{0,200}'|‘[^’\r\n]{0,200}’|<?-{1,3}>|[<>=]{1,3}|[^]/u)],
];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isBlank = (code: number): boolean => code === 32 || code === 10 || code === 13 || code === 9;
const isInPlainName = (code: number): boolean =>
  isLetter(code) || isDigit(code) || code === 45 || code === 46 || code === 95;

/** Hands over each token in turn, until `take` returns false. */
export function scan(
  text: string,
  take: (type: TokenType, start: number, end: number) => boolean,
): void {
  for (let start = 0, end; start < text.length; start = end) {
    const first = text.charCodeAt(start);
    end = start + 1;
    if (isBlank(first)) continue;
    // Most of a file is plain words and numbers between blanks. They are spared the Unicode patterns,
    // which are slow both to compile and to run.
    let type: TokenType | undefined;
    if (isLetter(first)) {
      type = t.Name;
      while (end < text.length && isInPlainName(text.charCodeAt(end))) end++;
    } else if (isDigit(first)) {
      type = t.Amount;
      while (end < text.length && isDigit(text.charCodeAt(end))) end++;
    }
    if (!type || (end < text.length && !isBlank(text.charCodeAt(end))))
      [type, end] = spelledAt(text, start);
    if (type === t.Name) type = typeOfWord(text, start, end);
    if (type && !take(type, start, end)) return;
  }
}

function spelledAt(text: string, start: number): [TokenType | undefined, number] {
  for (const [type, match] of SPELLINGS) {
    const end = match(text, start);
    if (end > 0) return [type, end];
  }
  throw new Error('Any character is a stray token.');
}

/** A hash of a word that ignores letter case, so that few keywords need comparing with it. */
const hashOf = (length: number, first: number): number => 32 * length + (first % 32);
const keywordsByHash: (TokenType[] | undefined)[] = [];
for (const word of KEYWORDS)
  (keywordsByHash[hashOf(word.length, word.charCodeAt(0))] ??= []).push(t.keyword[word]);

/** The keyword that a whole word spells in any case, or else `Name`. So `costume` is not `cost`. */
function typeOfWord(text: string, start: number, end: number): TokenType {
  const candidates = keywordsByHash[hashOf(end - start, text.charCodeAt(start))];
  if (!candidates) return t.Name;
  for (let index = 0; index < candidates.length; index++) {
    const { name } = candidates[index];
    let same = 0;
    while (same < name.length && (text.charCodeAt(start + same) | 32) === name.charCodeAt(same))
      same++;
    if (same === name.length) return candidates[index];
  }
  return t.Name;
}
