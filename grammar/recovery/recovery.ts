// Steers the parser past what it cannot read, with one mistake for each cause. The parser asks
// before every repetition and every value, so it never fails, and never drops a good statement.
import { EOF, type IToken, type TokenType } from 'chevrotain';
import * as advice from './advice';
import { isAmount } from '../amounts';
import { endsClauses, type Cursor } from './cursor';
import {
  isSystemOrPart,
  BEFORE_NAME,
  CLAUSES_OF,
  FLAGS,
  isStatementKeyword,
  isInList,
  PROSE_WORDS,
  STATEMENTS_IN,
  takesClause,
  type Keyword,
  type Place,
} from '../keywords';
import { MAX_MISTAKES } from '../limits';
import type { Mistake } from '../mistake';
import { clauseMistakenFor, explainSlip } from './slips';
import { closestSpelling, meansInfinity } from '../spelling';
import { clauseOf, isEdge, type Clause, type Span, type Statement } from '../syntax';
import { hasLineBreak, lineEnd, lineStart, toName } from '../text';
import * as t from '../tokens';

const SEPARATOR = /^[:=,;]$/;
const VALUE_TYPES = [t.Amount, t.Text, t.InfinitySign, t.keyword.infinity, t.AtMost];

export class Recovery {
  /** The statement being read, and the one whose block it stands in. */
  statement?: Statement;
  enclosing?: Statement;
  /** Once the parser has given up in a line, no further mistake is reported in that line. */
  private quiet: Span = { start: 0, end: -1 };
  private readonly unclosedTexts: Span[] = [];

  constructor(
    private readonly text: string,
    private readonly cursor: Cursor,
    private readonly mistakes: Mistake[],
  ) {}

  /** Reports unclosed strings and comments. Nothing else is reported on the line of one. */
  noteUnclosed(tokens: IToken[]): void {
    for (const token of tokens) {
      if (token.tokenType !== t.UnclosedText && token.tokenType !== t.UnclosedComment) continue;
      if (this.mistakes.length > MAX_MISTAKES) return;
      this.mistakes.push(advice.unclosed(token));
      const start = lineStart(this.text, token.startOffset);
      this.unclosedTexts.push({ start, end: t.endOf(token) });
    }
  }

  /** Moves to the next statement of a block. False at the block's end. */
  findStatement(place: Place): boolean {
    for (;;) {
      const next = this.cursor.peek(1);
      if (next.tokenType === EOF || next.tokenType === t.CloseBrace) return false;
      if (isStatementKeyword(next.tokenType.name)) return true;
      if (next.tokenType === t.OpenBrace) this.skipBlock();
      else this.getPast(next, STATEMENTS_IN[place]);
    }
  }

  /** Moves to the next clause of a statement. False at the statement's end. */
  findClause(statement: Statement, place: Place): boolean {
    for (;;) {
      const next = this.cursor.peek(1);
      const word = next.tokenType.name;
      // After `attacker a budget 1`, another `budget` is a statement of its own.
      const startsStatement = (word === 'budget' || word === 'on') && clauseOf(statement, word);
      // After `for a`, an `and` continues no list, and gets the advice for a second name.
      if (
        word === 'and' &&
        statement.clauses.at(-1)?.keyword === 'for' &&
        this.getPastList(statement)
      )
        continue;
      if (takesNext(statement, word) && !startsStatement) return true;
      const meant = this.isOnSameLine(1) && clauseMistakenFor(this.cursor, statement);
      if (meant) this.readAs(next, meant);
      else if (endsClauses(next)) return false;
      else if (!this.getPastList(statement)) {
        // `budget` and `on` are both a clause and a statement.
        const valid = new Set([...CLAUSES_OF[statement.keyword], ...STATEMENTS_IN[place]]);
        this.getPast(next, [...valid]);
      }
    }
  }

  /** Whether a value of one of these types is next. If not, reports it and skips what is there. */
  findValue(keyword: string, wanted: advice.Wanted, ...types: TokenType[]): boolean {
    const { cursor } = this;
    if (types.includes(cursor.peek(1).tokenType)) return true;
    if (SEPARATOR.test(cursor.peek(1).image) && types.includes(cursor.peek(2).tokenType)) {
      this.report(advice.strayPunctuation(cursor.peek(1), this.text));
      cursor.skip();
    }
    const next = cursor.peek(1);
    if (types.includes(next.tokenType)) return true;

    const previous = cursor.peek(0);
    if (
      next.tokenType === t.Name &&
      types.includes(t.keyword.infinity) &&
      meansInfinity(next.image)
    ) {
      this.readAs(next, 'infinity');
      return true;
    }
    if (!this.isLoose(1)) {
      const found = advice.missingValue(keyword, wanted, t.spanOf(previous));
      if (keyword === 'route') found.fixes = advice.routeNameFixes(cursor);
      this.giveUp(found);
      return false;
    }
    const skipped = this.skipLoose();
    // A reason is prose, and may well hold the word `in`.
    while (
      keyword === 'accept' &&
      this.isOnSameLine(1) &&
      BEFORE_NAME.has(cursor.peek(1).tokenType.name)
    )
      skipped.end = this.skipLoose().end;
    const written = this.text.slice(skipped.start, skipped.end);
    if (wanted === 'name' && /[\p{L}\d]/u.test(written)) {
      // It is declared as what was probably meant, so that its uses are no further mistakes.
      if (this.statement?.keyword === keyword)
        this.statement.name = { ...skipped, text: toName(written) };
      this.giveUp(advice.invalidName(skipped, written));
    } else {
      const at = wanted === 'limit' ? t.spanOf(next) : skipped;
      const cure = advice.intendedValue(wanted, this.text.slice(at.start, at.end));
      this.giveUp(advice.missingValue(keyword, wanted, at, cure));
    }
    return false;
  }

  /** Whether the word that completes `meeting` is next. If not, reports it. */
  findRequirements(): boolean {
    const [meeting, next] = [this.cursor.peek(0), this.cursor.peek(1)];
    if (next.tokenType === t.keyword.requirements) return true;
    const isMisspelled = next.tokenType === t.Name && closestSpelling(next.image, ['requirements']);
    if (isMisspelled) this.readAs(next, 'requirements');
    else this.giveUp(advice.unfinishedMeeting(meeting));
    return Boolean(isMisspelled);
  }

  /** Whether one name stands for the value. In `cost about 5` or before `layr db`, it is a slip. */
  isEstimateNext(): boolean {
    const { cursor } = this;
    const after = cursor.peek(2).tokenType;
    const goesOn = (after === t.Name || after === t.Amount) && this.isOnSameLine(2);
    return cursor.peek(1).tokenType === t.Name && !goesOn;
  }

  /** Whether an amount is next, perhaps after a `=` that is skipped. */
  findOptionalAmount(types: TokenType[]): boolean {
    const { cursor } = this;
    const distance = SEPARATOR.test(cursor.peek(1).image) ? 2 : 1;
    return (
      types.includes(cursor.peek(distance).tokenType) &&
      this.findValue('estimate', 'amount', ...types)
    );
  }

  /** Checks the range that was just read. `1...900k` would otherwise end at .900k. */
  isClearRange(): boolean {
    const [low, dots, high] = [-2, -1, 0].map((distance) => this.cursor.peek(distance));
    const hasThirdDot = t.endOf(dots) === high.startOffset && high.image.startsWith('.');
    const hasTwoReadings = isAmount(high.image) && isAmount(high.image.slice(1));
    if (!hasThirdDot || !hasTwoReadings || low.image.startsWith('.')) return true;
    this.report(advice.thirdDot(high));
    return false;
  }

  report(found: Mistake): void {
    const covers = (span: Span): boolean => span.start <= found.start && found.start <= span.end;
    if (this.mistakes.length > MAX_MISTAKES) return;
    if (!covers(this.quiet) && !this.unclosedTexts.some(covers)) this.mistakes.push(found);
  }

  /** Reports a mistake after which the statement cannot be trusted to be whole. */
  giveUp(found: Mistake): void {
    this.report(found);
    if (this.statement) this.statement.damaged = true;
    if (found.start > this.quiet.end) {
      this.quiet = { start: found.start, end: lineEnd(this.text, found.start) };
    }
  }

  /** Skips a token that fits nowhere, or turns it into the keyword that was meant. */
  private getPast(token: IToken, valid: readonly Keyword[]): void {
    if (token.tokenType === t.Stray && SEPARATOR.test(token.image)) {
      this.report(advice.strayPunctuation(token, this.text));
      this.cursor.skip();
      return;
    }
    const keyword = t.keywordOf(token);
    const isLookalike = (keyword === 'price' || keyword === 'prize') && this.isOnSameLine(1);
    if (token.tokenType === t.Name || isLookalike) {
      const meant = closestSpelling(token.image, valid);
      if (meant && this.fitsAfter(meant)) return this.readAs(token, meant);
    }
    if (token.tokenType === t.Name && !this.isOnSameLine(1) && this.fitsAfter('layer')) {
      // Probably `node db cost 5`. As a layer, it keeps its properties off the layer above it.
      this.giveUp(advice.unknownKeyword(token, valid.filter(isStatementKeyword)));
      t.retype(token, valid.includes('layer') ? t.keyword.layer : t.keyword.system);
      return;
    }
    const previous = this.isOnSameLine(1) ? this.cursor.peek(0) : undefined;
    const skipped = this.skipLoose();
    // A property that stands too late may be just what the layer around it lacks.
    if (keyword && this.enclosing && !isSystemOrPart(this.enclosing.keyword))
      this.enclosing.damaged = true;
    const { text, cursor, statement } = this;
    this.giveUp(explainSlip({ text, cursor, statement, token, previous, skipped, valid }));
  }

  /** Gets past the separator of `in a, b`, `inside a, b` or `safe a and b`. */
  private getPastList({ keyword, clauses }: Statement): boolean {
    const { cursor } = this;
    const clause = clauses.at(-1);
    const separator = cursor.peek(1);
    const isAfterName =
      clause &&
      BEFORE_NAME.has(clause.keyword) &&
      clause.value?.start === cursor.peek(0).startOffset;
    if (!isAfterName || !/^(?:[,&+]|and|or)$/.test(separator.image)) return false;
    if (cursor.peek(2).tokenType !== t.Name || !this.isOnSameLine(2)) return false;
    // The model knows what a second parent or start should become.
    if (clause.keyword === 'in' || clause.keyword === 'from')
      t.retype(separator, t.keyword[clause.keyword]);
    else if (isInList(clause.keyword) && separator.image !== 'or') this.readList(clauses);
    else this.giveUp(advice.nameList(keyword, clause.keyword, separator, this.skipLoose()));
    return true;
  }

  /** Reads each separator that is left in the list as `and`. */
  private readList(clauses: Clause[]): void {
    const { cursor } = this;
    const list = clauses.slice(clauses.findLastIndex(({ keyword }) => keyword !== 'and'));
    const names = list.flatMap(({ value }) => value?.text ?? []);
    const separators: IToken[] = [];
    for (let distance = 1; cursor.peek(distance + 1).tokenType === t.Name; distance += 2) {
      const separator = cursor.peek(distance);
      if (!/^(?:[,&+]|and)$/.test(separator.image)) break;
      if (separator.image !== 'and') separators.push(separator);
      t.retype(separator, t.keyword.and);
      names.push(cursor.peek(distance + 1).image);
    }
    this.report(advice.listWithoutAnd(list[0].keyword, separators, names, this.text));
  }

  private readAs(token: IToken, meant: Keyword): void {
    this.report(advice.misspelled(token, meant));
    t.retype(token, t.keyword[meant]);
  }

  /** Whether the token after the next is what this keyword would take. */
  private fitsAfter(keyword: Keyword): boolean {
    if (FLAGS.has(keyword)) return true;
    const after = this.cursor.peek(2);
    if (!this.isOnSameLine(2)) return false;
    if (keyword === 'meeting') return after.tokenType === t.keyword.requirements;
    if (keyword === 'defend' && after.tokenType === t.Text) return true;
    if (BEFORE_NAME.has(keyword)) return after.tokenType === t.Name;
    if (keyword === 'defend' || keyword === 'require' || keyword === 'units') {
      return takesClause(keyword, after.tokenType.name);
    }
    return VALUE_TYPES.includes(after.tokenType) || SEPARATOR.test(after.image);
  }

  private isOnSameLine(distance: number): boolean {
    const [before, token] = [this.cursor.peek(distance - 1), this.cursor.peek(distance)];
    if (before.tokenType === EOF || token.tokenType === EOF) return false;
    return !hasLineBreak(this.text, t.endOf(before), token.startOffset);
  }

  /** Whether this token goes on the line without starting anything of its own. */
  private isLoose(distance: number): boolean {
    const token = this.cursor.peek(distance);
    const keyword = t.keywordOf(token);
    const isWord = !keyword || keyword === 'infinity' || this.isProse(keyword);
    return this.isOnSameLine(distance) && !endsClauses(token) && isWord;
  }

  private isProse(keyword: Keyword): boolean {
    return PROSE_WORDS.has(keyword) && !(this.statement && takesNext(this.statement, keyword));
  }

  /** Skips the next token and the loose ones after it. */
  private skipLoose(): Span {
    const first = this.cursor.peek(1);
    do this.cursor.skip();
    while (this.isLoose(1));
    return t.spanOf(first, this.cursor.peek(0));
  }

  private skipBlock(): void {
    this.giveUp(advice.unexpectedBlock(this.cursor.peek(1)));
    let depth = 0;
    do {
      const { tokenType } = this.cursor.peek(1);
      if (tokenType === t.OpenBrace) depth++;
      if (tokenType === t.CloseBrace) depth--;
      this.cursor.skip();
    } while (depth > 0);
  }
}

/** In a layer or route, `and` is a clause only among its needs, so `in a and b` gets advice of its own. */
function takesNext(statement: Statement, word: string): boolean {
  if (word === 'and' && isEdge(statement)) return isInList(statement.clauses.at(-1)?.keyword);
  return takesClause(statement.keyword, word);
}
