// The dual simplex method, for a program whose variables may take fractions.
//
// Each row gets a slack that makes it an equation. Every variable has two finite bounds, so any basis
// will do for a start: the other variables go to the bound that their reduced prize favors. Each pivot
// then brings one basic variable back within its bounds, and lowers the objective.
//
// Nothing here needs to be exact. It only proposes multipliers, from which `bound.ts` proves a bound.
import type { Clock } from '../../answer';
import { Heap } from '../../network/heap';
import { flags, floats } from '../../scratch';
import { Basis, LEAST_PIVOT } from './basis';
import { NEGLIGIBLE } from './inverse';
import { leastSum } from './matrix';
import { NO_ROW, Pricing, TOLERANCE } from './pricing';
import { FREE, type Fixings, type Program } from './program';
import { Vector } from './vector';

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
  /** At least the optimum, but for rounding. It is −Infinity where there is no solution. */
  private objective = -Infinity;

  private readonly size: number;
  private readonly basis: Basis;
  private readonly prize: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** Which way each variable can leave its bound: 1, −1, or 0 if it is basic or fixed. */
  private readonly direction: Float64Array;
  private readonly pricing: Pricing;
  private readonly column: Vector;
  /** The leaving variable's row of the tableau. */
  private readonly pivotRow: Vector;
  /** The copy that `savedBasis` gave, for as long as it is still the basis. */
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
    this.pivotRow = new Vector(all);
    this.pricing = new Pricing(limit.length);
    this.column = new Vector(limit.length);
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
      this.pricing.resetWeights();
      this.factor(isBasic);
    }
    this.saved = undefined;
    for (let variable = 0; variable < fixings.length; variable++) {
      lower[variable] = fixings[variable] === FREE ? 0 : fixings[variable];
      upper[variable] = fixings[variable] === FREE ? 1 : fixings[variable];
    }
    this.computeValues();
    const steps = Math.ceil(ENTRIES_BETWEEN_CLOCK_CHECKS / value.length);
    for (let left = MOST_STEPS_PER_VARIABLE * value.length; left > 0; left -= steps) {
      if (this.improve(Math.min(steps, left), cutoff) || clock.expired()) return;
    }
  }

  /** True once it is at the optimum, or under the cutoff. */
  private improve(steps: number, cutoff: number): boolean {
    for (let step = 0; step < steps; step++) {
      const row = this.pricing.mostUrgentRow();
      if (row === NO_ROW || this.objective < cutoff - 2 * PERTURBATION) return true;
      if (this.basis.isStale) {
        this.factor(this.isBasic);
        this.computeValues();
      } else this.pivot(row, cutoff);
    }
    return false;
  }

  /** Which variables are basic. If the next solve starts from these, it need not factor them. */
  savedBasis(): Uint8Array {
    const copy = this.isBasic.slice();
    // The proof that there is no solution leaves the multipliers far out.
    if (this.objective > -Infinity) this.saved = copy;
    return copy;
  }

  private factor(isWanted: Uint8Array): void {
    const { basis, isBasic, column, prize, reducedPrize, pivotRow } = this;
    const { variableAt } = basis;
    basis.factor(isWanted);
    isBasic.fill(0);
    column.clear();
    for (let row = 0; row < variableAt.length; row++) {
      isBasic[variableAt[row]] = 1;
      if (prize[variableAt[row]] !== 0) column.set(row, prize[variableAt[row]]);
    }
    this.combineRows();
    for (let variable = 0; variable < prize.length; variable++)
      reducedPrize[variable] = prize[variable] - pivotRow.value[variable];
  }

  /** Sets `pivotRow` to the sum of the tableau's rows, each times its entry in `column`. */
  private combineRows(): void {
    const { column, pivotRow, size } = this;
    this.basis.inverse.solveTransposed(column);
    pivotRow.clear();
    for (let place = 0; place < column.count; place++) {
      const row = column.listed[place];
      if (Math.abs(column.value[row]) < NEGLIGIBLE) continue;
      pivotRow.set(size + row, column.value[row]);
      pivotRow.addLine(this.program.rows, row, column.value[row]);
    }
  }

  private computeValues(): void {
    const { basis, value, lower, upper, direction, isBasic, reducedPrize, column, prize } = this;
    const { banked, limit } = this.program;
    column.clear();
    for (let row = 0; row < limit.length; row++) column.set(row, limit[row]);
    for (let variable = 0; variable < value.length; variable++) {
      const isHigh = reducedPrize[variable] > 0;
      const mayMove = !isBasic[variable] && lower[variable] < upper[variable];
      direction[variable] = mayMove ? (isHigh ? -1 : 1) : 0;
      value[variable] = isBasic[variable] ? 0 : isHigh ? upper[variable] : lower[variable];
      if (value[variable] !== 0) this.addColumn(variable, -value[variable]);
    }
    basis.inverse.solve(column);
    this.moveBasicVariables(1);
    let objective = banked;
    for (let variable = 0; variable < this.size; variable++)
      objective += prize[variable] * value[variable];
    this.objective = objective;
  }

  private addColumn(variable: number, factor: number): void {
    if (variable < this.size) this.column.addLine(this.program.columns, variable, factor);
    else this.column.add(variable - this.size, factor);
  }

  /** By `step` times the column. */
  private moveBasicVariables(step: number): void {
    const { value, lower, upper, pricing, column } = this;
    const { variableAt } = this.basis;
    for (let place = 0; place < column.count; place++) {
      const row = column.listed[place];
      const variable = variableAt[row];
      const moved = (value[variable] += step * column.value[row]);
      const excess = moved > upper[variable] ? moved - upper[variable] : lower[variable] - moved;
      pricing.setExcess(row, excess);
    }
  }

  private pivot(row: number, cutoff: number): void {
    const { basis, value, lower, upper, direction, column, isBasic } = this;
    const leaving = basis.variableAt[row];
    const isHigh = value[leaving] > upper[leaving];
    const bound = isHigh ? upper[leaving] : lower[leaving];
    column.clear();
    column.set(row, 1);
    this.combineRows();
    const entering = this.enteringVariable(value[leaving] - bound, cutoff);
    if (entering === NONE) return;

    column.clear();
    this.addColumn(entering, 1);
    basis.inverse.solve(column);
    this.pricing.updateWeights(row, column);
    basis.enter(entering, row, column);
    const step = (value[leaving] - bound) / column.value[row];
    // The row now has the entering variable, which moves by the step itself.
    column.set(row, -1);
    this.moveBasicVariables(-step);
    value[leaving] = bound;
    direction[entering] = 0;
    if (lower[leaving] < upper[leaving]) direction[leaving] = isHigh ? -1 : 1;
    isBasic[entering] = 1;
    isBasic[leaving] = 0;
  }

  /**
   * Moves the multipliers along the pivot row for as long as the objective falls. A variable whose
   * reduced prize changes sign on the way goes to its other bound, until one is enough to take up the
   * rest of the excess. NONE if even all are not, and so no solution exists.
   */
  private enteringVariable(excess: number, cutoff: number): number {
    const { direction, reducedPrize, lower, upper } = this;
    const { value: pivotRow, listed, count } = this.pivotRow;
    const sign = Math.sign(excess);
    let slope = Math.abs(excess);
    let farthest = Infinity;
    breakpoints.clear();
    for (let place = 0; place < count; place++) {
      const variable = listed[place];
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
    for (let place = 0; place < count; place++)
      reducedPrize[listed[place]] += sign * distance * pivotRow[listed[place]];
    return entering;
  }

  private flip(variables: number[]): void {
    const { basis, column, value, direction, lower, upper } = this;
    column.clear();
    for (const variable of variables) {
      const other = direction[variable] > 0 ? upper[variable] : lower[variable];
      this.addColumn(variable, value[variable] - other);
      value[variable] = other;
      direction[variable] *= -1;
    }
    basis.inverse.solve(column);
    this.moveBasicVariables(1);
  }
}
