// Any keyword is a legal name. But in a half-typed `layer` above `layer db`, the second `layer` is
// no name, and what follows tells the two apart: in a correct file it can always follow a name.
import { EOF } from 'chevrotain';
import { CLAUSES_OF, isStatementKeyword, QUESTIONS_OF, STATEMENT_KEYWORDS } from './keywords';
import { hasLineBreak } from './text';
import type { TokenTable } from './token-table';
import * as t from './tokens';

const QUESTIONS = t.TypeSet.of(Object.values(QUESTIONS_OF).flatMap((questions) => questions ?? []));
const DECLARING = new t.TypeSet(
  STATEMENT_KEYWORDS.map((word) => t.keyword[word]).filter((type) => t.BEFORE_NAMES.has(type)),
);
/** These may stand before the question that they narrow. */
const NARROWING = t.TypeSet.of(['for', 'with', 'without', 'and']);
const DIMENSIONS = t.TypeSet.of(CLAUSES_OF.units);
const AFTER_NAME = t.TypeSet.of(
  [
    ...STATEMENT_KEYWORDS,
    ...CLAUSES_OF.layer,
    ...CLAUSES_OF.route,
    ...CLAUSES_OF.attacker,
    ...CLAUSES_OF.control,
    'with',
    'without',
    'meeting',
    'for',
  ],
  [t.Text, t.OpenBrace, t.CloseBrace, EOF],
);

export function demoteKeywordsUsedAsNames(tokens: TokenTable): void {
  for (let index = 1; index < tokens.length; index++) {
    if (!t.keywordOfType(tokens.typeAt(index))) continue;
    const isName = t.BEFORE_NAMES.has(tokens.typeAt(index - 1))
      ? isNameAt(tokens, index) || startsNameWithSpace(tokens, index)
      : namesEstimate(tokens, index) ||
        endsNameWithSpace(tokens, index) ||
        spellsRange(tokens, index);
    if (isName) tokens.retype(index, t.Name);
  }
}

function isOnOneLine(tokens: TokenTable, first: number, last: number): boolean {
  return !hasLineBreak(tokens.text, tokens.endAt(first), tokens.startAt(last));
}

/** For a token after a keyword that a name follows. */
function isNameAt(tokens: TokenTable, index: number): boolean {
  const [before, own, next] = [index - 1, index, index + 1].map((at) => tokens.typeAt(at));
  if (!t.keywordOfType(own)) return false;
  if (t.UNRESERVED_WORDS.has(own)) return true;
  if (NARROWING.has(before) && QUESTIONS.has(next) && !QUESTIONS_OF[own.name]) return true;
  if (before === t.keyword.estimate && next === t.Amount && isOnOneLine(tokens, index - 1, index))
    return true;
  const afterNext = tokens.typeAt(index + 2);
  const continuesStatement =
    afterNext === t.AtMost || (afterNext === t.Text && DIMENSIONS.has(next));
  return AFTER_NAME.has(next) && !continuesStatement;
}

/** In `cost rate`, no rate is given. */
function namesEstimate(tokens: TokenTable, index: number): boolean {
  return (
    t.UNRESERVED_WORDS.has(tokens.typeAt(index)) && t.BEFORE_ESTIMATES.has(tokens.typeAt(index - 1))
  );
}

/** In `layer control room cost 5`, no control starts: the layer would have no name. */
function startsNameWithSpace(tokens: TokenTable, index: number): boolean {
  const [before, own] = [tokens.typeAt(index - 1), tokens.typeAt(index)];
  if (own === t.keyword.in || own === before || !DECLARING.has(before)) return false;
  if (before === t.keyword.route && (own === t.keyword.from || own === t.keyword.to)) return false;
  return tokens.typeAt(index + 1) === t.Name && isOnOneLine(tokens, index - 1, index + 1);
}

/** In `layer billing system cost 5`, no system starts: it has no name, and stands right after one. */
function endsNameWithSpace(tokens: TokenTable, index: number): boolean {
  if (tokens.typeAt(index - 1) !== t.Name || !DECLARING.has(tokens.typeAt(index))) return false;
  const isNamed = tokens.typeAt(index + 1) === t.Name || isNameAt(tokens, index + 1);
  const isDeclaring = isStatementKeyword(tokens.typeAt(index - 2).name);
  return isDeclaring && !isNamed && isOnOneLine(tokens, index - 1, index);
}

/** In `cost 1 to 5`, no layer is named. */
function spellsRange(tokens: TokenTable, index: number): boolean {
  return (
    tokens.typeAt(index) === t.keyword.to &&
    tokens.typeAt(index - 1) === t.Amount &&
    tokens.typeAt(index + 1) === t.Amount
  );
}
