// The inverse of a basis as the product of its pivots (Dantzig and Orchard-Hays 1954). Most pivots
// concern only a few rows, so a solve passes over those that its vector does not meet.
import { flags, ints } from '../../scratch';
import { doubled, MatrixWriter } from './matrix';
import type { Vector } from './vector';

/** Anything smaller is taken for a rounding error. */
export const NEGLIGIBLE = 1e-11;
const NONE = -1;

export class Inverse {
  /** One line for each pivot: the column that entered, with the pivot itself first. */
  private readonly pivots: MatrixWriter;
  /** Each row's entries, as a chain from the last to the first, and each entry's line. */
  private readonly lastInRow: Int32Array;
  private earlierInRow: Int32Array;
  private lineOf: Int32Array;
  /** For each line, whether the row that is being solved has an entry in common with it. */
  private isMet = flags(0);

  constructor(rowCount: number, entries: number) {
    this.pivots = new MatrixWriter(rowCount, entries);
    this.lastInRow = ints(rowCount).fill(NONE);
    this.earlierInRow = ints(entries + 1);
    this.lineOf = ints(entries + 1);
  }

  get entryCount(): number {
    return this.pivots.entryCount;
  }

  clear(): void {
    this.pivots.clear();
    this.lastInRow.fill(NONE);
  }

  /** `column` has been solved. */
  addPivot(row: number, { value, listed, count }: Vector): void {
    this.addEntry(row, value[row]);
    for (let place = 0; place < count; place++) {
      const other = listed[place];
      if (other !== row && Math.abs(value[other]) > NEGLIGIBLE) this.addEntry(other, value[other]);
    }
    this.pivots.endLine();
  }

  /** Multiplies a column by the inverse, in place. */
  solve(column: Vector): void {
    const { first, index, value, lineCount } = this.pivots;
    const amounts = column.value;
    for (let line = 0; line < lineCount; line++) {
      const start = first[line];
      if (Math.abs(amounts[index[start]]) < NEGLIGIBLE) continue;
      const factor = (amounts[index[start]] /= value[start]);
      for (let entry = start + 1, end = first[line + 1]; entry < end; entry++)
        column.add(index[entry], -factor * value[entry]);
    }
  }

  /** Multiplies a row by the inverse, in place. */
  solveTransposed(row: Vector): void {
    const { first, index, value, lineCount } = this.pivots;
    const amounts = row.value;
    if (this.isMet.length < lineCount) this.isMet = flags(2 * lineCount);
    const isMet = this.isMet.fill(0, 0, lineCount);
    for (let place = 0; place < row.count; place++) this.markLines(row.listed[place]);
    for (let line = lineCount - 1; line >= 0; line--) {
      if (!isMet[line]) continue;
      const start = first[line];
      const own = index[start];
      let total = amounts[own];
      for (let entry = start + 1, end = first[line + 1]; entry < end; entry++)
        total -= amounts[index[entry]] * value[entry];
      if (amounts[own] === 0) {
        if (Math.abs(total) < NEGLIGIBLE) continue;
        this.markLines(own);
      }
      row.set(own, total / value[start]);
    }
  }

  private markLines(row: number): void {
    const { isMet, lineOf, earlierInRow } = this;
    for (let entry = this.lastInRow[row]; entry !== NONE; entry = earlierInRow[entry])
      isMet[lineOf[entry]] = 1;
  }

  private addEntry(row: number, value: number): void {
    const { entryCount: entry, lineCount } = this.pivots;
    if (entry === this.lineOf.length) {
      this.lineOf = doubled(this.lineOf, ints);
      this.earlierInRow = doubled(this.earlierInRow, ints);
    }
    this.lineOf[entry] = lineCount;
    this.earlierInRow[entry] = this.lastInRow[row];
    this.lastInRow[row] = entry;
    this.pivots.add(row, value);
  }
}
