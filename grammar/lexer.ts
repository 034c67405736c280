import type { TokenType } from 'chevrotain';
import { demoteKeywordsUsedAsNames } from './keyword-names';
import { STATEMENT_KEYWORDS } from './keywords';
import {
  LIMIT_MESSAGES,
  LONGEST_STATEMENT,
  MAX_BRACE_DEPTH,
  MAX_LAYERS,
  MAX_MISTAKES,
  MAX_ROUTES,
} from './limits';
import { mistake, type Mistake } from './mistake';
import { scan } from './scanner';
import type { Span } from './syntax';
import { TokenTable } from './token-table';
import * as t from './tokens';

export interface Lexed {
  tokens: TokenTable;
  /** The braces match, and no token is stray or unclosed, so nothing needs mending before the parser. */
  isTidy: boolean;
  /** The limit at which lexing stopped. There are then no tokens. */
  refusal?: Mistake;
}

export function lex(text: string): Lexed {
  const tokens = new TokenTable(text);
  const counter = new TokenCounter();
  let refusal: Mistake | undefined;
  scan(text, (type, start, end) => {
    tokens.add(type, start, end);
    counter.count(type);
    const message = counter.exceededLimit();
    if (message) refusal = mistake('limit-exceeded', { start, end }, message);
    return !message;
  });
  if (refusal) return refused(refusal);
  demoteKeywordsUsedAsNames(tokens);
  return { tokens, isTidy: counter.isTidy };
}

export function refused(refusal: Mistake): Lexed {
  return { tokens: new TokenTable(''), isTidy: true, refusal };
}

/** Every comment of a text, in order. */
export function allComments(text: string): Span[] {
  const { tokens } = lex(text);
  const comments: Span[] = [];
  for (let index = 0; index <= tokens.length; index++) {
    const start = index > 0 ? tokens.endAt(index - 1) : 0;
    const end = index < tokens.length ? tokens.startAt(index) : text.length;
    if (end - start > 1)
      for (const comment of commentsIn(text, { start, end })) comments.push(comment);
  }
  return comments;
}

/** The comments in a stretch of text that holds no token. */
export function commentsIn(text: string, gap: Span): Span[] {
  const comments = text.slice(gap.start, gap.end).matchAll(/(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\//g);
  return Array.from(comments, (match) => ({
    start: gap.start + match.index,
    end: gap.start + match.index + match[0].length,
  }));
}

/** Counts as tokens appear, to refuse a file before it has filled the memory. */
class TokenCounter {
  private tokens = 0;
  private statements = 0;
  private layers = 0;
  private routes = 0;
  private depth = 0;
  private nameIsNext = false;
  private estimateMayBeNext = false;
  private hasFlaw = false;

  get isTidy(): boolean {
    return !this.hasFlaw && this.depth === 0;
  }

  count(type: TokenType): void {
    this.tokens++;
    if (type === t.OpenBrace) this.depth++;
    else if (type === t.CloseBrace && this.depth > 0) this.depth--;
    else this.hasFlaw ||= FLAWS.has(type);

    const isKeyword = !this.nameIsNext && !(this.estimateMayBeNext && t.UNRESERVED_WORDS.has(type));
    if (isKeyword && COUNTED.has(type)) this.statements++;
    if (isKeyword && type === t.keyword.layer) this.layers++;
    if (isKeyword && type === t.keyword.route) this.routes++;
    this.nameIsNext = isKeyword && t.BEFORE_NAMES.has(type);
    this.estimateMayBeNext = isKeyword && t.BEFORE_ESTIMATES.has(type);
  }

  exceededLimit(): string | undefined {
    if (this.layers > MAX_LAYERS) return LIMIT_MESSAGES.layers;
    if (this.routes > MAX_ROUTES) return LIMIT_MESSAGES.routes;
    if (this.depth > MAX_BRACE_DEPTH) return LIMIT_MESSAGES.depth;
    if (this.tokens > LONGEST_STATEMENT * (this.statements + MAX_MISTAKES))
      return LIMIT_MESSAGES.mistakes;
    return undefined;
  }
}

/** Tokens that need mending. A closing brace is checked against these only where nothing is open. */
const FLAWS = new t.TypeSet([t.CloseBrace, t.Stray, t.UnclosedText, t.UnclosedComment]);
/** A list has any length, so each name in it counts as a statement does. */
const COUNTED = t.TypeSet.of([...STATEMENT_KEYWORDS, 'and']);
