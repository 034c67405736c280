// A program in variables that are 0 or 1:
//
//   maximize banked + Σ prize(j) x(j)   subject to   Σ a(i, j) x(j) ≤ limit(i) for each row i
//
// Each row holds integers times one power of two, so that its sums are exact.
import { MatrixWriter, transposed, type Matrix } from './matrix';

export interface Program extends Variables {
  readonly limit: Float64Array;
  readonly rows: Matrix;
  readonly columns: Matrix;
}

interface Variables {
  readonly banked: number;
  readonly prize: Float64Array;
  /** Each variable's number in the whole program, of which this one may be a part. */
  readonly origin: Int32Array;
  /** The variables of the whole program that are 1 throughout this part. */
  readonly ones: Ones | undefined;
}

export interface Ones {
  variables: number[];
  earlier: Ones | undefined;
}

/** For each variable: 0, 1 or FREE. */
export type Fixings = Int8Array;
export const FREE = -1;

/** A program, what is decided in it, and where the simplex method should start. */
export interface Subproblem {
  program: Program;
  fixings: Fixings;
  /** For each variable, and then for each row's slack. */
  isBasic: Uint8Array;
}

/** Writes a program's rows: first the entries of each, and then its limit. */
export class RowWriter extends MatrixWriter {
  private readonly limits: number[] = [];

  endRow(limit: number): void {
    this.endLine();
    this.limits.push(limit);
  }

  programWith({ banked, prize, origin, ones }: Variables): Program {
    const rows = this.finish();
    const columns = transposed(rows, prize.length);
    return { banked, prize, origin, ones, limit: new Float64Array(this.limits), rows, columns };
  }
}

export function freeCount(fixings: Fixings): number {
  let count = 0;
  for (let variable = 0; variable < fixings.length; variable++)
    if (fixings[variable] === FREE) count++;
  return count;
}
