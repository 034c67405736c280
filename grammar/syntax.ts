// The syntax tree. Offsets count UTF-16 units of the text exactly as it was given.
import { BEFORE_ESTIMATE, type ClauseKeyword, type StatementKeyword } from './keywords';

export interface Span {
  start: number;
  end: number;
}

/** A name in NFC, a string without its quotes and escapes, or an amount as it was written. */
export interface Atom extends Span {
  text: string;
  isName?: boolean;
}

/** A keyword with its value: `cost 10..20`, `via "VPN"`, `fixed`. */
export interface Clause extends Span {
  keyword: ClauseKeyword;
  /** Absent where the keyword takes none, and where it has not been typed yet. */
  value?: Atom;
  /** The upper end of a range. */
  high?: Atom;
  percent: boolean;
}

/** `budget`, `trivial`, `estimate` and `on` are statements whose first clause starts at their keyword. */
export interface Statement extends Span {
  keyword: StatementKeyword;
  keywordEnd: number;
  /** The end of what stands before the block. */
  headEnd: number;
  name?: Atom;
  label?: Atom;
  /** For a layer, also the properties inside its braces. */
  clauses: Clause[];
  block?: Block;
  /** Part of it could not be read, so whatever it seems to lack is no further mistake. */
  damaged: boolean;
}

export interface Block extends Span {
  statements: Statement[];
}

export function clauseOf(statement: Statement, keyword: ClauseKeyword): Clause | undefined {
  for (const clause of statement.clauses) if (clause.keyword === keyword) return clause;
  return undefined;
}

/** Whether the statement can have a cost of entering. */
export function isEdge({ keyword }: Statement): boolean {
  return keyword === 'layer' || keyword === 'route';
}

/** Whether the clause could be a range, and is none yet. */
export function mayBecomeRange(statement: Statement, { keyword, high }: Clause): boolean {
  if (high) return false;
  return isEdge(statement) || keyword === 'estimate' || keyword === 'budget' || keyword === 'adds';
}

/** The names after this keyword, and after each `and` that continues its list. */
export function namesListed({ clauses }: Statement, keyword: ClauseKeyword): Atom[] {
  const names: Atom[] = [];
  let list: ClauseKeyword | undefined;
  for (const clause of clauses) {
    if (clause.keyword !== 'and') list = clause.keyword;
    if (list === keyword && clause.value) names.push(clause.value);
  }
  return names;
}

/** The name that stands for a cost, a prize or what a control adds, if one does. */
export function estimateNamedBy({ keyword, value }: Clause): Atom | undefined {
  return value?.isName && BEFORE_ESTIMATE.includes(keyword) ? value : undefined;
}

export function keywordSpan(statement: Statement): Span {
  return { start: statement.start, end: statement.keywordEnd };
}

export function headSpan(statement: Statement): Span {
  return { start: statement.start, end: statement.headEnd };
}

/** What a diagnostic about the whole statement points at. */
export function anchorOf(statement: Statement): Span {
  return statement.name ?? headSpan(statement);
}

/** True also at the very end of the span, where a cursor still touches it. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** The statements and all inside them, in the order of the text. */
export function flatten(statements: Statement[], into: Statement[] = []): Statement[] {
  for (const statement of statements) {
    into.push(statement);
    if (statement.block) flatten(statement.block.statements, into);
  }
  return into;
}

/** The statements around an offset, outermost first. */
export function statementsAt(statements: Statement[], offset: number): Statement[] {
  const found = statements.findLast((statement) => touches(statement, offset));
  return found ? [found, ...statementsAt(found.block?.statements ?? [], offset)] : [];
}

export const isPart = ({ keyword }: Statement): boolean => keyword === 'part';

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
