// The basis of the simplex method, with its inverse in product form (Dantzig and Orchard-Hays 1954).
// Each row has one basic variable, which is its own slack until a pivot puts another in its place.
import { flags, floats, ints } from '../../scratch';
import { addLine, MatrixWriter } from './matrix';
import type { Program } from './program';

/** Anything smaller is taken for a rounding error. */
export const NEGLIGIBLE = 1e-11;
export const LEAST_PIVOT = 1e-8;
const NONE = -1;

export class Basis {
  /** The slack of row i is the variable that comes i after the program's own. */
  readonly variableAt: Int32Array;
  /** One line for each pivot: the column that entered, with the pivot itself first. */
  private readonly pivots: MatrixWriter;
  private freshEntries = 0;

  constructor(private readonly program: Program) {
    const { limit, rows } = program;
    this.variableAt = ints(limit.length);
    this.pivots = new MatrixWriter(limit.length + 64, 2 * rows.index.length);
  }

  /** Whether the pivots since the last `factor` slow each solve so much that another pays. */
  get isStale(): boolean {
    return this.pivots.entryCount > 2 * this.freshEntries + 2 * this.variableAt.length + 50;
  }

  /** Multiplies a column by the inverse, in place. */
  solve(column: Float64Array): void {
    const { first, index, value, lineCount } = this.pivots;
    for (let line = 0; line < lineCount; line++) {
      const start = first[line];
      const row = index[start];
      if (column[row] === 0) continue;
      const factor = (column[row] /= value[start]);
      for (let entry = start + 1, end = first[line + 1]; entry < end; entry++)
        column[index[entry]] -= factor * value[entry];
    }
  }

  /** Multiplies a row by the inverse, in place. */
  solveTransposed(row: Float64Array): void {
    const { first, index, value, lineCount } = this.pivots;
    for (let line = lineCount - 1; line >= 0; line--) {
      const start = first[line];
      let total = row[index[start]];
      for (let entry = start + 1, end = first[line + 1]; entry < end; entry++)
        total -= row[index[entry]] * value[entry];
      row[index[start]] = Math.abs(total) < NEGLIGIBLE ? 0 : total / value[start];
    }
  }

  /** `column` is that of the variable, already solved. */
  enter(variable: number, row: number, column: Float64Array): void {
    const { pivots } = this;
    pivots.add(row, column[row]);
    for (let other = 0; other < column.length; other++)
      if (Math.abs(column[other]) > NEGLIGIBLE && other !== row) pivots.add(other, column[other]);
    pivots.endLine();
    this.variableAt[row] = variable;
  }

  /** Starts afresh with as many of these variables as are independent, and slacks for the rest. */
  factor(isWanted: Uint8Array): void {
    const { prize, limit, columns } = this.program;
    const isOpen = flags(limit.length);
    for (let row = 0; row < limit.length; row++) {
      this.variableAt[row] = prize.length + row;
      isOpen[row] = 1 - isWanted[prize.length + row];
    }
    this.pivots.clear();
    const column = floats(limit.length);
    for (const spike of this.enterTriangle(isWanted, isOpen)) {
      addLine(column.fill(0), columns, spike, 1);
      this.solve(column);
      let best = NONE;
      for (let row = 0, largest = LEAST_PIVOT; row < limit.length; row++)
        if (isOpen[row] && Math.abs(column[row]) > largest)
          largest = Math.abs(column[(best = row)]);
      if (best === NONE) continue;
      this.enter(spike, best, column);
      isOpen[best] = 0;
    }
    this.freshEntries = this.pivots.entryCount;
  }

  /**
   * A variable that is the last one in an open row enters there with no solve. Where there is none,
   * one is set aside as a spike (Hellerman and Rarick 1971). Returns the spikes.
   */
  private enterTriangle(isWanted: Uint8Array, isOpen: Uint8Array): number[] {
    const { first, index } = this.program.columns;
    const size = this.program.prize.length;
    const isLeft = flags(size);
    const count = ints(isOpen.length);
    // Once one variable is left in a row, the sum of their numbers names it.
    const sumOfNumbers = ints(isOpen.length);
    for (let variable = 0; variable < size; variable++) {
      if (!isWanted[variable]) continue;
      isLeft[variable] = 1;
      for (let entry = first[variable]; entry < first[variable + 1]; entry++) {
        count[index[entry]]++;
        sumOfNumbers[index[entry]] += variable;
      }
    }
    const ready: number[] = [];
    for (let row = 0; row < isOpen.length; row++)
      if (isOpen[row] && count[row] === 1) ready.push(row);

    const spikes: number[] = [];
    for (let next = 0; ;) {
      const row = ready.pop();
      if (row !== undefined && count[row] !== 1) continue;
      while (row === undefined && next < size && !isLeft[next]) next++;
      if (next === size) return spikes;
      const variable = row === undefined ? next : sumOfNumbers[row];
      if (row === undefined) spikes.push(variable);
      else {
        this.enterUnsolved(variable, row);
        isOpen[row] = 0;
      }
      isLeft[variable] = 0;
      for (let entry = first[variable]; entry < first[variable + 1]; entry++) {
        const other = index[entry];
        sumOfNumbers[other] -= variable;
        if (--count[other] === 1 && isOpen[other]) ready.push(other);
      }
    }
  }

  private enterUnsolved(variable: number, row: number): void {
    const { pivots } = this;
    const { first, index, value } = this.program.columns;
    for (let entry = first[variable]; entry < first[variable + 1]; entry++)
      if (index[entry] === row) pivots.add(row, value[entry]);
    for (let entry = first[variable]; entry < first[variable + 1]; entry++)
      if (index[entry] !== row) pivots.add(index[entry], value[entry]);
    pivots.endLine();
    this.variableAt[row] = variable;
  }
}
