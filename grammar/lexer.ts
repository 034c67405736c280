import { createToken, Lexer, type IToken } from 'chevrotain';
import {
  BEFORE_NAME,
  CLAUSES_OF,
  isStatementKeyword,
  QUESTIONS_OF,
  STATEMENT_KEYWORDS,
} from './keywords';
import {
  LIMIT_MESSAGES,
  LONGEST_STATEMENT,
  MAX_BRACE_DEPTH,
  MAX_LAYERS,
  MAX_MISTAKES,
  MAX_ROUTES,
} from './limits';
import { mistake, type Mistake } from './mistake';
import type { Span } from './syntax';
import { hasLineBreak } from './text';
import * as t from './tokens';

export interface Lexed {
  tokens: IToken[];
  /** The limit at which lexing stopped. */
  refusal?: Mistake;
}

export function lex(text: string): Lexed {
  census = new Census();
  const { tokens } = lexer.tokenize(text);
  census.observe(tokens);
  if (census.refusal) return { tokens: [], refusal: census.refusal };
  demoteKeywordsUsedAsNames(text, tokens);
  return { tokens };
}

/** Every comment of a text, in order. */
export function allComments(text: string): Span[] {
  const comments: Span[] = [];
  let start = 0;
  for (const token of [...lex(text).tokens, undefined]) {
    const end = token?.startOffset ?? text.length;
    if (end - start > 1)
      for (const comment of commentsIn(text, { start, end })) comments.push(comment);
    if (token) start = t.endOf(token);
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

/** Marks keywords and counts as tokens appear, to refuse a file before it has filled the memory. */
class Census {
  refusal?: Mistake;
  private seen = 0;
  private statements = 0;
  private layers = 0;
  private routes = 0;
  private depth = 0;
  private nameIsNext = false;

  observe(tokens: IToken[]): void {
    while (this.seen < tokens.length && !this.refusal) {
      const token = tokens[this.seen++];
      this.count(token);
      const message = this.exceededLimit();
      if (message) this.refusal = mistake('limit-exceeded', t.spanOf(token), message);
    }
  }

  private count(token: IToken): void {
    if (token.tokenType === t.Name) {
      const type = t.typeOfWord(token.image);
      t.retype(token, type);
      // One shared string in place of a copy for each token.
      if (token.image === type.name) token.image = type.name;
    } else if (token.tokenType === t.OpenBrace) this.depth++;
    else if (token.tokenType === t.CloseBrace) this.depth = Math.max(0, this.depth - 1);

    const keyword = this.nameIsNext ? undefined : t.keywordOf(token);

    // A list of footholds has any length, so each counts as a statement does.
    if (keyword && (isStatementKeyword(keyword) || keyword === 'and')) this.statements++;
    if (keyword === 'layer') this.layers++;
    if (keyword === 'route') this.routes++;
    this.nameIsNext = keyword !== undefined && BEFORE_NAME.has(keyword);
  }

  private exceededLimit(): string | undefined {
    if (this.layers > MAX_LAYERS) return LIMIT_MESSAGES.layers;
    if (this.routes > MAX_ROUTES) return LIMIT_MESSAGES.routes;
    if (this.depth > MAX_BRACE_DEPTH) return LIMIT_MESSAGES.depth;
    if (this.seen > LONGEST_STATEMENT * (this.statements + MAX_MISTAKES))
      return LIMIT_MESSAGES.mistakes;
    return undefined;
  }
}

let census = new Census();

/** Tried before every token but a space: swallows the rest of the text once a limit is passed. */
const PastLimit = createToken({
  name: 'PastLimit',
  line_breaks: false,
  group: Lexer.SKIPPED,
  pattern: (text, offset, tokens): [string] | null => {
    census.observe(tokens);
    return census.refusal ? [text.slice(offset)] : null;
  },
});

const lexer = new Lexer([t.TOKEN_TYPES[0], PastLimit, ...t.TOKEN_TYPES.slice(1)], {
  positionTracking: 'onlyOffset',
  safeMode: true,
  skipValidations: true,
});

/**
 * Any keyword is a legal name. But in a half-typed `layer` above `layer db`, the second `layer` is
 * no name, and what follows tells the two apart: in a correct file it can always follow a name.
 */
function demoteKeywordsUsedAsNames(text: string, tokens: IToken[]): void {
  for (let index = 1; index < tokens.length; index++) {
    if (!t.keywordOf(tokens[index])) continue;
    if (
      isNameAt(text, tokens, index) ||
      startsNameWithSpace(text, tokens, index) ||
      endsNameWithSpace(text, tokens, index) ||
      spellsRange(tokens, index)
    )
      t.retype(tokens[index], t.Name);
  }
}

const QUESTIONS: ReadonlySet<string | undefined> = new Set(Object.values(QUESTIONS_OF).flat());

function isNameAt(text: string, tokens: IToken[], index: number): boolean {
  const before = tokens[index - 1].tokenType.name;
  if (!BEFORE_NAME.has(before) || index === tokens.length || !t.keywordOf(tokens[index]))
    return false;
  // `for` may stand before the question that it narrows.
  const next = tokens.at(index + 1);
  const isNarrowed =
    before === 'for' &&
    QUESTIONS.has(next?.tokenType.name ?? '') &&
    !QUESTIONS_OF[tokens[index].tokenType.name];
  const isEstimate =
    before === 'estimate' &&
    next?.tokenType === t.Amount &&
    !hasLineBreak(text, tokens[index - 1].startOffset, tokens[index].startOffset);
  return isNarrowed || isEstimate || canFollowName(next, tokens.at(index + 2));
}

/** In `layer control room cost 5`, no control starts: the layer would have no name. */
function startsNameWithSpace(text: string, tokens: IToken[], index: number): boolean {
  const [before, word] = [tokens[index - 1].tokenType.name, t.keywordOf(tokens[index])];
  if (!word || word === 'in' || !BEFORE_NAME.has(before) || !isStatementKeyword(before))
    return false;
  if (before === 'route' && (word === 'from' || word === 'to')) return false;
  const next = tokens.at(index + 1);
  return (
    next?.tokenType === t.Name &&
    word !== before &&
    !hasLineBreak(text, tokens[index - 1].startOffset, next.startOffset)
  );
}

/** In `layer billing system cost 5`, no system starts: it has no name, and stands right after one. */
function endsNameWithSpace(text: string, tokens: IToken[], index: number): boolean {
  const [previous, token] = [tokens[index - 1], tokens[index]];
  const word = token.tokenType.name;
  if (previous.tokenType !== t.Name || !BEFORE_NAME.has(word) || !isStatementKeyword(word))
    return false;
  const isNamed = tokens.at(index + 1)?.tokenType === t.Name || isNameAt(text, tokens, index + 1);
  const isDeclaring = isStatementKeyword(tokens.at(index - 2)?.tokenType.name ?? '');
  return isDeclaring && !isNamed && !hasLineBreak(text, t.endOf(previous), token.startOffset);
}

/** In `cost 1 to 5`, no layer is named. */
function spellsRange(tokens: IToken[], index: number): boolean {
  return (
    tokens[index].tokenType === t.keyword.to &&
    tokens[index - 1].tokenType === t.Amount &&
    tokens.at(index + 1)?.tokenType === t.Amount
  );
}

const AFTER_NAME: ReadonlySet<string> = new Set([
  ...STATEMENT_KEYWORDS,
  ...CLAUSES_OF.layer,
  ...CLAUSES_OF.route,
  ...CLAUSES_OF.attacker,
  ...CLAUSES_OF.control,
  'for',
  ...[t.Text, t.OpenBrace, t.CloseBrace].map((type) => type.name),
]);

function canFollowName(next: IToken | undefined, afterNext: IToken | undefined): boolean {
  if (!next) return true;
  const continuesStatement =
    afterNext?.tokenType === t.AtMost ||
    (afterNext?.tokenType === t.Text &&
      (CLAUSES_OF.units as readonly string[]).includes(next.tokenType.name));
  return AFTER_NAME.has(next.tokenType.name) && !continuesStatement;
}
