// The parser's place among the tokens, as its recovery sees it.
import { EOF, type IToken } from 'chevrotain';
import { isStatementKeyword, type Keyword } from '../keywords';
import { LONGEST_STATEMENT } from '../limits';
import * as t from '../tokens';

export interface Cursor {
  /** 1 is the next token and 0 the one just read. */
  peek(distance: number): IToken;
  skip(): void;
}

export function endsClauses({ tokenType }: IToken): boolean {
  return (
    tokenType === EOF ||
    tokenType === t.OpenBrace ||
    tokenType === t.CloseBrace ||
    isStatementKeyword(tokenType.name)
  );
}

/** Whether the statement being read still has this clause to come. */
export function comesLater(cursor: Cursor, keyword: Keyword): boolean {
  for (let distance = 1; distance <= LONGEST_STATEMENT; distance++) {
    const next = cursor.peek(distance);
    if (next.tokenType.name === keyword) return true;
    if (endsClauses(next) && next.tokenType !== t.OpenBrace) break;
  }
  return false;
}
