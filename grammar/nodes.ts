// Makes the syntax tree's small parts from tokens.
import type { IToken } from 'chevrotain';
import type { ClauseKeyword } from './keywords';
import type { Atom, Clause, Statement } from './syntax';
import * as t from './tokens';

const BEYOND_ASCII = /[\u0080-\uffff]/;

export function newClause(word: ClauseKeyword, start: number): Clause {
  return { keyword: word, start, end: start, value: undefined, high: undefined, percent: false };
}

/** `push` leaves spare room, which in a large file would be a good part of the tree's memory. */
export function addClause(statement: Statement, clause: Clause): void {
  const { clauses } = statement;
  if (clauses.length === 0) statement.clauses = [clause];
  else if (clauses.length === 1) statement.clauses = [clauses[0], clause];
  else if (clauses.length === 2) statement.clauses = [clauses[0], clauses[1], clause];
  else clauses.push(clause);
}

export function toAtom(token: IToken): Atom {
  return {
    start: token.startOffset,
    end: t.endOf(token),
    text: textOf(token),
    isName: token.tokenType === t.Name,
  };
}

function textOf({ tokenType, image }: IToken): string {
  if (tokenType === t.Amount) return image;
  if (tokenType === t.Name) return BEYOND_ASCII.test(image) ? image.normalize('NFC') : image;
  if (tokenType === t.Text) return image.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return 'infinity';
}
