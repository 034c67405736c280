// The token types. `scanner.ts` has their spellings.
import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import { BEFORE_ESTIMATE, BEFORE_NAME, KEYWORDS, UNRESERVED, type Keyword } from './keywords';
import type { Span } from './syntax';

export const TOKEN_TYPES: TokenType[] = [];

function declare(name: string): TokenType {
  const type = createToken({ name, pattern: Lexer.NA });
  TOKEN_TYPES.push(type);
  return type;
}

export const Name = declare('Name');
export const Amount = declare('Amount');
export const Text = declare('Text');
export const UnclosedText = declare('UnclosedText');
export const UnclosedComment = declare('UnclosedComment');
export const OpenBrace = declare('OpenBrace');
export const CloseBrace = declare('CloseBrace');
export const DotDot = declare('DotDot');
export const AtMost = declare('AtMost');
export const Percent = declare('Percent');
export const InfinitySign = declare('InfinitySign');
export const Stray = declare('Stray');

export const keyword = Object.fromEntries(KEYWORDS.map((name) => [name, declare(name)])) as Record<
  Keyword,
  TokenType
>;

export function indexOf(type: TokenType): number {
  return type.tokenTypeIdx ?? 0;
}

/** Several times quicker to ask than a `Set`, and the lexer asks for every token. */
export class TypeSet {
  private readonly members = new Uint8Array(indexOf(TOKEN_TYPES[TOKEN_TYPES.length - 1]) + 1);

  constructor(types: readonly TokenType[]) {
    for (const type of types) this.members[indexOf(type)] = 1;
  }

  static of(keywords: readonly Keyword[], others: readonly TokenType[] = []): TypeSet {
    return new TypeSet([...keywords.map((word) => keyword[word]), ...others]);
  }

  has(type: TokenType): boolean {
    return this.members[indexOf(type)] === 1;
  }
}

export const BEFORE_NAMES = TypeSet.of(KEYWORDS.filter((word) => BEFORE_NAME.has(word)));
export const BEFORE_ESTIMATES = TypeSet.of(BEFORE_ESTIMATE);
export const UNRESERVED_WORDS = TypeSet.of(UNRESERVED);

const FIRST_KEYWORD = indexOf(keyword[KEYWORDS[0]]);

export function keywordOfType(type: TokenType): Keyword | undefined {
  return indexOf(type) >= FIRST_KEYWORD ? (type.name as Keyword) : undefined;
}

export function keywordOf(token: IToken): Keyword | undefined {
  return keywordOfType(token.tokenType);
}

export function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = indexOf(type);
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(first: IToken, last: IToken = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}
