// A text's tokens, as columns of numbers. As objects they would take more memory than the syntax tree,
// so each is made only when it is read.
import { EOF, type IToken, type TokenType } from 'chevrotain';
import * as t from './tokens';

const TYPES: TokenType[] = [];
for (const type of t.TOKEN_TYPES) TYPES[t.indexOf(type)] = type;

/** So many of the latest tokens stay the same objects, so that recovery can retype those ahead. */
const WINDOW = 64;
const FIELDS = 3;

export class TokenTable {
  length = 0;
  /** For each token: its type, start and end. */
  private cells: Int32Array;
  private readonly window = new Array<IToken | undefined>(WINDOW).fill(undefined);

  constructor(readonly text: string) {
    this.cells = new Int32Array(FIELDS * (1 + (text.length >> 2)));
  }

  add(type: TokenType, start: number, end: number): void {
    const row = FIELDS * this.length++;
    if (row === this.cells.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[row] = t.indexOf(type);
    this.cells[row + 1] = start;
    this.cells[row + 2] = end;
  }

  /** EOF before the first token and past the last. */
  typeAt(index: number): TokenType {
    return index < 0 || index >= this.length ? EOF : TYPES[this.cells[FIELDS * index]];
  }

  startAt(index: number): number {
    return this.cells[FIELDS * index + 1];
  }

  endAt(index: number): number {
    return this.cells[FIELDS * index + 2];
  }

  /** Only before any token is read. */
  retype(index: number, type: TokenType): void {
    this.cells[FIELDS * index] = t.indexOf(type);
  }

  at(index: number): IToken {
    const known = this.window[index % WINDOW];
    if (known?.startOffset === this.startAt(index)) return known;
    return (this.window[index % WINDOW] = this.make(index));
  }

  toArray(): IToken[] {
    return Array.from({ length: this.length }, (_, index) => this.make(index));
  }

  private make(index: number): IToken {
    const tokenTypeIdx = this.cells[FIELDS * index];
    const startOffset = this.startAt(index);
    const image = this.text.slice(startOffset, this.endAt(index));
    return { image, startOffset, tokenTypeIdx, tokenType: TYPES[tokenTypeIdx] };
  }
}
