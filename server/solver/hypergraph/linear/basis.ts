// The basis of the simplex method. Each row has one basic variable, which is its own slack until a
// pivot puts another in its place.
import { flags, ints } from '../../scratch';
import { Inverse } from './inverse';
import type { Program } from './program';
import { Vector } from './vector';

export const LEAST_PIVOT = 1e-8;

export class Basis {
  /** The slack of row i is the variable that comes i after the program's own. */
  readonly variableAt: Int32Array;
  readonly inverse: Inverse;
  private readonly column: Vector;
  private freshEntries = 0;

  constructor(private readonly program: Program) {
    const { limit, rows } = program;
    this.variableAt = ints(limit.length);
    this.inverse = new Inverse(limit.length, rows.index.length);
    this.column = new Vector(limit.length);
  }

  /** Whether the pivots since the last `factor` slow each solve so much that another pays. */
  get isStale(): boolean {
    return this.inverse.entryCount > 2 * (this.freshEntries + this.variableAt.length);
  }

  /** `column` is that of the variable, already solved. */
  enter(variable: number, row: number, column: Vector): void {
    this.inverse.addPivot(row, column);
    this.variableAt[row] = variable;
  }

  /** Starts afresh with as many of these variables as are independent, and slacks for the rest. */
  factor(isWanted: Uint8Array): void {
    const { column, inverse } = this;
    const { prize, limit, columns } = this.program;
    const isOpen = flags(limit.length);
    for (let row = 0; row < limit.length; row++) {
      this.variableAt[row] = prize.length + row;
      isOpen[row] = 1 - isWanted[prize.length + row];
    }
    inverse.clear();
    for (const spike of this.enterTriangle(isWanted, isOpen)) {
      column.clear();
      column.addLine(columns, spike, 1);
      inverse.solve(column);
      const row = largestOpenRow(column, isOpen);
      if (row === undefined) continue;
      this.enter(spike, row, column);
      isOpen[row] = 0;
    }
    this.freshEntries = inverse.entryCount;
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
        this.column.clear();
        this.column.addLine(this.program.columns, variable, 1);
        this.enter(variable, row, this.column);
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
}

function largestOpenRow({ value, listed, count }: Vector, isOpen: Uint8Array): number | undefined {
  let best: number | undefined;
  let largest = LEAST_PIVOT;
  for (let place = 0; place < count; place++) {
    const row = listed[place];
    if (!isOpen[row] || Math.abs(value[row]) <= largest) continue;
    largest = Math.abs(value[row]);
    best = row;
  }
  return best;
}
