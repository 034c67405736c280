// A sparse matrix, stored by rows or by columns.
import { floats, ints } from '../../scratch';

/** The entries of a line run from its place in `first` up to the next line's. */
export interface Matrix {
  readonly first: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** Writes a matrix line by line. */
export class MatrixWriter implements Matrix {
  lineCount = 0;
  entryCount = 0;
  first: Int32Array;
  index: Int32Array;
  value: Float64Array;

  /** It grows if that many are not enough. */
  constructor(lines: number, entries: number) {
    this.first = ints(lines + 2);
    this.index = ints(entries + 1);
    this.value = floats(entries + 1);
  }

  add(index: number, value: number): void {
    if (this.entryCount === this.index.length) {
      this.index = doubled(this.index, ints);
      this.value = doubled(this.value, floats);
    }
    this.index[this.entryCount] = index;
    this.value[this.entryCount++] = value;
  }

  endLine(): void {
    if (++this.lineCount === this.first.length) this.first = doubled(this.first, ints);
    this.first[this.lineCount] = this.entryCount;
  }

  clear(): void {
    this.lineCount = this.entryCount = 0;
  }

  /** A copy that holds on to no scratch space. */
  finish(): Matrix {
    return {
      first: this.first.slice(0, this.lineCount + 1),
      index: this.index.slice(0, this.entryCount),
      value: this.value.slice(0, this.entryCount),
    };
  }
}

export function doubled<List extends Int32Array | Float64Array>(
  list: List,
  create: (length: number) => List,
): List {
  const longer = create(2 * list.length);
  longer.set(list);
  return longer;
}

export function transposed({ first, index, value }: Matrix, width: number): Matrix {
  const other = {
    first: new Int32Array(width + 2),
    index: new Int32Array(index.length),
    value: new Float64Array(index.length),
  };
  for (let entry = 0; entry < index.length; entry++) other.first[index[entry] + 2]++;
  for (let line = 2; line < width + 2; line++) other.first[line] += other.first[line - 1];
  for (let line = 0; line + 1 < first.length; line++) {
    for (let entry = first[line]; entry < first[line + 1]; entry++) {
      const place = other.first[index[entry] + 1]++;
      other.index[place] = line;
      other.value[place] = value[entry];
    }
  }
  return other;
}

/** The least that a line can add up to, with each of its variables between 0 and 1. */
export function leastSum({ first, value }: Matrix, line: number): number {
  let least = 0;
  for (let entry = first[line]; entry < first[line + 1]; entry++)
    least += Math.min(0, value[entry]);
  return least;
}
