// The dual simplex method, for a program whose variables may take fractions.
//
// Each row gets a slack that makes it an equation. Every variable has two finite bounds, so any basis
// will do for a start: the other variables go to the bound that their reduced prize favors. Each pivot
// then brings one basic variable back within its bounds, and lowers the objective.
//
// Nothing here needs to be exact. It only proposes multipliers, from which `bound.ts` proves a bound.
import type { Clock } from '../../answer';
import { Heap } from '../../network/heap';
import { flags, floats, ints } from '../../scratch';
import { Basis, LEAST_PIVOT } from './basis';
import { addLine, leastSum } from './matrix';
import { FREE, type Fixings, type Program } from './program';

/** A value may lie this far outside its bounds. */
const TOLERANCE = 1e-7;
/** The prizes are raised by about this much in all, each by another amount, since ties would stall the method. */
const PERTURBATION = 0.01;
/** Far more than a solve takes, unless rounding errors send it round in circles. */
const MOST_STEPS_PER_VARIABLE = 10;
const ENTRIES_BETWEEN_CLOCK_CHECKS = 1 << 17;
const NONE = -1;

const breakpoints = new Heap();

export class Simplex {
  /** These three have the program's variables, and then the slacks. */
  readonly value: Float64Array;
  private readonly isBasic: Uint8Array;
  private readonly reducedPrize: Float64Array;
  /** It only falls, and is at least the optimum but for rounding. */
  private objective = 0;

  private readonly size: number;
  private readonly basis: Basis;
  private readonly prize: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** Which way each variable can leave its bound: 1, −1, or 0 if it is basic or fixed. */
  private readonly direction: Float64Array;
  /** Devex weights (Harris 1973), which estimate the length of each row of the inverse. */
  private readonly weight: Float64Array;
  private readonly column: Float64Array;
  /** The leaving variable's row of the tableau, and where it is not 0. */
  private readonly pivotRow: Float64Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private saved: Uint8Array | undefined;

  constructor(readonly program: Program) {
    const { prize, limit, rows } = program;
    const size = (this.size = prize.length);
    const all = size + limit.length;
    this.basis = new Basis(program);
    this.value = floats(all);
    this.isBasic = flags(all);
    this.reducedPrize = floats(all);
    this.prize = floats(all);
    this.lower = floats(all);
    this.upper = floats(all);
    this.direction = floats(all);
    this.pivotRow = floats(all);
    this.touched = ints(all);
    this.weight = floats(limit.length);
    this.column = floats(limit.length);
    for (let variable = 0; variable < size; variable++) {
      const scatter = 0.5 + (Math.imul(program.origin[variable] + 1, 0x9e3779b1) >>> 0) / 2 ** 32;
      this.prize[variable] = prize[variable] + (PERTURBATION * scatter) / size;
    }
    for (let row = 0; row < limit.length; row++)
      this.upper[size + row] = limit[row] - leastSum(rows, row);
  }

  multiplierOf(row: number): number {
    return -this.reducedPrize[this.size + row];
  }

  /** Stops early once the objective is under the cutoff. */
  solve(fixings: Fixings, isBasic: Uint8Array, cutoff: number, clock: Clock): void {
    const { lower, upper, value } = this;
    if (isBasic !== this.saved) {
      this.weight.fill(1);
      this.factor(isBasic);
    }
    this.saved = undefined;
    for (let variable = 0; variable < fixings.length; variable++) {
      lower[variable] = fixings[variable] === FREE ? 0 : fixings[variable];
      upper[variable] = fixings[variable] === FREE ? 1 : fixings[variable];
    }
    this.computeValues();
    const stepsPerCheck = Math.ceil(ENTRIES_BETWEEN_CLOCK_CHECKS / value.length);
    for (let step = 1; step <= MOST_STEPS_PER_VARIABLE * value.length; step++) {
      const row = this.objective < cutoff - 2 * PERTURBATION ? NONE : this.leavingRow();
      if (row === NONE || (step % stepsPerCheck === 0 && clock.expired())) return;
      if (this.basis.isStale) {
        this.factor(this.isBasic);
        this.computeValues();
      } else this.pivot(row, cutoff);
    }
  }

  /** Which variables are basic. If the next solve starts from these, it need not factor them. */
  savedBasis(): Uint8Array {
    const copy = this.isBasic.slice();
    // The proof that there is no solution leaves the multipliers far out.
    if (this.objective > -Infinity) this.saved = copy;
    return copy;
  }

  private factor(isWanted: Uint8Array): void {
    const { basis, isBasic, column, prize, reducedPrize, size } = this;
    basis.factor(isWanted);
    isBasic.fill(0);
    for (let row = 0; row < column.length; row++) {
      isBasic[basis.variableAt[row]] = 1;
      column[row] = prize[basis.variableAt[row]];
    }
    basis.solveTransposed(column);
    reducedPrize.set(prize);
    for (let row = 0; row < column.length; row++) {
      if (column[row] === 0) continue;
      addLine(reducedPrize, this.program.rows, row, -column[row]);
      reducedPrize[size + row] = -column[row];
    }
  }

  private computeValues(): void {
    const { basis, value, lower, upper, direction, isBasic, reducedPrize, column, prize } = this;
    let objective = this.program.banked;
    column.set(this.program.limit);
    for (let variable = 0; variable < value.length; variable++) {
      direction[variable] = 0;
      if (isBasic[variable]) continue;
      const isHigh = reducedPrize[variable] > 0;
      if (lower[variable] < upper[variable]) direction[variable] = isHigh ? -1 : 1;
      value[variable] = isHigh ? upper[variable] : lower[variable];
      if (value[variable] === 0) continue;
      this.addColumn(variable, -value[variable]);
      objective += prize[variable] * value[variable];
    }
    basis.solve(column);
    for (let row = 0; row < column.length; row++) {
      value[basis.variableAt[row]] = column[row];
      objective += prize[basis.variableAt[row]] * column[row];
    }
    this.objective = objective;
  }

  private addColumn(variable: number, factor: number): void {
    if (variable < this.size) addLine(this.column, this.program.columns, variable, factor);
    else this.column[variable - this.size] += factor;
  }

  private leavingRow(): number {
    const { value, lower, upper, weight } = this;
    const { variableAt } = this.basis;
    let best = NONE;
    let steepest = 0;
    for (let row = 0; row < variableAt.length; row++) {
      const variable = variableAt[row];
      let excess = value[variable] - upper[variable];
      if (excess <= TOLERANCE) excess = lower[variable] - value[variable];
      if (excess <= TOLERANCE || excess * excess <= steepest * weight[row]) continue;
      steepest = (excess * excess) / weight[row];
      best = row;
    }
    return best;
  }

  private pivot(row: number, cutoff: number): void {
    const { basis, value, lower, upper, direction, column, weight, isBasic } = this;
    const leaving = basis.variableAt[row];
    const isHigh = value[leaving] > upper[leaving];
    const bound = isHigh ? upper[leaving] : lower[leaving];
    this.computePivotRow(row);
    const entering = this.enteringVariable(value[leaving] - bound, cutoff);
    if (entering === NONE) return;

    column.fill(0);
    this.addColumn(entering, 1);
    basis.solve(column);
    const step = (value[leaving] - bound) / column[row];
    const enteringWeight = weight[row] / (column[row] * column[row]);
    for (let other = 0; other < column.length; other++) {
      if (column[other] === 0) continue;
      value[basis.variableAt[other]] -= step * column[other];
      weight[other] = Math.max(weight[other], enteringWeight * column[other] * column[other]);
    }
    weight[row] = Math.max(1, enteringWeight);
    value[entering] += step;
    value[leaving] = bound;
    direction[entering] = 0;
    if (lower[leaving] < upper[leaving]) direction[leaving] = isHigh ? -1 : 1;
    isBasic[entering] = 1;
    isBasic[leaving] = 0;
    basis.enter(entering, row, column);
  }

  private computePivotRow(row: number): void {
    const { column, pivotRow, touched, size } = this;
    const { first, index, value } = this.program.rows;
    for (let place = 0; place < this.touchedCount; place++) pivotRow[touched[place]] = 0;
    column.fill(0)[row] = 1;
    this.basis.solveTransposed(column);
    let count = 0;
    for (let other = 0; other < column.length; other++) {
      const factor = column[other];
      if (factor === 0) continue;
      pivotRow[(touched[count++] = size + other)] = factor;
      for (let entry = first[other]; entry < first[other + 1]; entry++) {
        const variable = index[entry];
        if (pivotRow[variable] === 0) touched[count++] = variable;
        // A sum that cancels must not look untouched.
        pivotRow[variable] = pivotRow[variable] + factor * value[entry] || 1e-50;
      }
    }
    this.touchedCount = count;
  }

  /**
   * Moves the multipliers along the pivot row for as long as the objective falls. A variable whose
   * reduced prize changes sign on the way goes to its other bound, until one is enough to take up the
   * rest of the excess. NONE if even all are not, and so no solution exists.
   */
  private enteringVariable(excess: number, cutoff: number): number {
    const { pivotRow, touched, touchedCount, direction, reducedPrize, lower, upper } = this;
    const sign = Math.sign(excess);
    let slope = Math.abs(excess);
    let farthest = Infinity;
    breakpoints.clear();
    for (let place = 0; place < touchedCount; place++) {
      const variable = touched[place];
      const rate = sign * direction[variable] * pivotRow[variable];
      if (rate <= LEAST_PIVOT) continue;
      const distance = Math.abs(reducedPrize[variable]) / rate;
      if (distance > farthest) continue;
      if (rate * (upper[variable] - lower[variable]) >= slope) farthest = distance;
      breakpoints.push(variable, distance);
    }
    const flipped: number[] = [];
    let entering = NONE;
    let distance = 0;
    while (entering === NONE && breakpoints.size > 0) {
      this.objective -= slope * (breakpoints.leastKey - distance);
      distance = breakpoints.leastKey;
      const variable = breakpoints.pop();
      slope -= Math.abs(pivotRow[variable]) * (upper[variable] - lower[variable]);
      if (slope > TOLERANCE) flipped.push(variable);
      else entering = variable;
    }
    if (entering === NONE) {
      distance += (Math.abs(this.objective) + cutoff) / slope;
      this.objective = -Infinity;
    } else if (flipped.length > 0) this.flip(flipped);
    for (let place = 0; place < touchedCount; place++)
      reducedPrize[touched[place]] += sign * distance * pivotRow[touched[place]];
    return entering;
  }

  private flip(variables: number[]): void {
    const { basis, column, value, direction, lower, upper } = this;
    column.fill(0);
    for (const variable of variables) {
      const other = direction[variable] > 0 ? upper[variable] : lower[variable];
      this.addColumn(variable, other - value[variable]);
      value[variable] = other;
      direction[variable] *= -1;
    }
    basis.solve(column);
    for (let row = 0; row < column.length; row++) value[basis.variableAt[row]] -= column[row];
  }
}
