// Parses an edited text by reading only the statements around the edit, and keeping the rest of an
// earlier tree. Wherever that could differ from a whole parse, it parses the whole.
import { MAX_FILE_BYTES, MAX_LAYERS } from './limits';
import { parse, type Parsed } from './parse';
import { flatten, type Atom, type Block, type Span, type Statement } from './syntax';

/** A text and its tree, with no syntax mistakes. */
export interface PreviousParse {
  text: string;
  statements: Statement[];
}

/** The stretch of the earlier text that was replaced, and how much longer the new text is. */
interface Change extends Span {
  growth: number;
}

/** `layer a ` is the shortest layer or route, so a shorter text cannot hold too many. */
const SAFE_LENGTH = 8 * MAX_LAYERS;

/** Gives what `parse` gives. */
export function reparse(text: string, previousParse: PreviousParse): Parsed {
  const isNearSizeLimit = 3 * text.length > MAX_FILE_BYTES;
  const statements = isNearSizeLimit
    ? undefined
    : patchWithin(text, previousParse.statements, changeBetween(previousParse.text, text), []);
  if (!statements || (text.length > SAFE_LENGTH && flatten(statements).length > MAX_LAYERS))
    return parse(text);
  return { statements, mistakes: [], cutShort: false };
}

function changeBetween(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let tail = 0;
  while (
    tail < shorter - start &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  return { start, end: before.length - tail, growth: after.length - before.length };
}

/** The statements with the change made inside the braces of one of them, if it lies there. */
function patchWithin(
  text: string,
  statements: Statement[],
  change: Change,
  around: readonly string[],
): Statement[] | undefined {
  const index = statements.findLastIndex(({ start }) => start < change.start);
  const owner = statements[index] as Statement | undefined;
  const block = owner?.block;
  if (!block || change.start <= block.start || change.end >= block.end) return undefined;
  const within = [...around, owner.keyword];
  const inner =
    patchWithin(text, block.statements, change, within) ??
    rereadAround(text, block, change, within);
  if (!inner) return undefined;
  const end = block.end + change.growth;
  return spliced(
    statements,
    index,
    index + 1,
    [{ ...owner, end, block: { start: block.start, end, statements: inner } }],
    change,
  );
}

/** Reads again from a statement whose keyword is untouched, through the first one past the change. */
function rereadAround(
  text: string,
  { statements, end }: Block,
  change: Change,
  around: readonly string[],
): Statement[] | undefined {
  const first = statements.findLastIndex(({ keywordEnd }) => keywordEnd < change.start);
  if (first < 0) return undefined;
  const past = statements.findIndex(({ start }) => start > change.end) + 1 || statements.length;
  const from = statements[first].start;
  const to = (statements.at(past)?.start ?? end - 1) + change.growth;

  // On its own, the stretch stands in a block of the same kind and depth.
  const opening = around.map((keyword) => `${keyword} x{`).join('');
  const depth = around.length;
  const excerpt = opening + text.slice(from, to) + '}'.repeat(depth);
  const parsed = parse(excerpt);
  let reread = parsed.statements;
  for (let level = 0; level < depth; level++) {
    if (
      parsed.mistakes.length > 0 ||
      reread.length !== 1 ||
      reread[0].end !== excerpt.length - level
    )
      return undefined;
    reread = reread[0].block?.statements ?? [];
  }
  // If the last one now starts elsewhere, the edit has changed how the text after it is read.
  const last = statements[past - 1];
  const placed = reread.map((statement) => moved(statement, from - opening.length));
  if (last.start > change.end && placed.at(-1)?.start !== last.start + change.growth)
    return undefined;
  return spliced(statements, first, past, placed, change);
}

function spliced(
  statements: Statement[],
  start: number,
  end: number,
  replacement: Statement[],
  { growth }: Change,
): Statement[] {
  const after = statements.slice(end);
  return statements
    .slice(0, start)
    .concat(replacement, growth === 0 ? after : after.map((statement) => moved(statement, growth)));
}

/** A copy whose offsets are so much larger. */
export function moved(statement: Statement, by: number): Statement {
  const atom = (own: Atom | undefined): Atom | undefined =>
    own && { start: own.start + by, end: own.end + by, text: own.text, isName: own.isName };
  const { block } = statement;
  return {
    keyword: statement.keyword,
    start: statement.start + by,
    end: statement.end + by,
    keywordEnd: statement.keywordEnd + by,
    headEnd: statement.headEnd + by,
    name: atom(statement.name),
    label: atom(statement.label),
    clauses: statement.clauses.map(({ keyword, start, end, value, high, percent }) => ({
      keyword,
      start: start + by,
      end: end + by,
      value: atom(value),
      high: atom(high),
      percent,
    })),
    block: block && {
      start: block.start + by,
      end: block.end + by,
      statements: block.statements.map((inner) => moved(inner, by)),
    },
    damaged: statement.damaged,
  };
}
