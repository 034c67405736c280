// A range of budgets as a few columns. A column is judged by its least budget, so a bound that is
// summed over the columns is true, and it is exact where no attack's cost falls inside one.
import type { Option } from '../defense/option';
import { commonFactor, divideUp } from '../numbers';
import type { RatedThreat } from './problem';

const MOST_COLUMNS = 64;

export class BudgetGrid {
  readonly columns: number;
  /** Whether no attack's cost can fall inside a column. */
  readonly isExact: boolean;
  private readonly first: number;
  /** So many of the first column's budgets are not drawn. */
  private readonly belowRange: number;
  private readonly last: number;
  private readonly step: number;

  constructor({ threat, firstBudget }: Omit<RatedThreat, 'weight'>, options: readonly Option[]) {
    const raises = options.flatMap((option) => option.raises.map(({ adds }) => adds));
    const factor = commonFactor([...threat.network.cost, ...raises].filter(Number.isFinite));
    // Every attack costs a multiple of the factor, so the budgets in between buy nothing more.
    this.belowRange = firstBudget % factor;
    this.first = firstBudget - this.belowRange;
    this.last = threat.budget;
    const width = this.last - this.first + 1;
    this.step = factor * divideUp(divideUp(width, factor), MOST_COLUMNS);
    this.isExact = this.step === factor;
    this.columns = divideUp(width, this.step);
  }

  /** The first column that affords this cost, or `columns` if none does. */
  columnFor(cost: number): number {
    if (cost <= this.first) return 0;
    return cost > this.last ? this.columns : Math.ceil((cost - this.first) / this.step);
  }

  budgetOf(column: number): number {
    return this.first + column * this.step;
  }

  widthOf(column: number): number {
    const width = Math.min(this.step, this.last + 1 - this.budgetOf(column));
    return column === 0 ? width - this.belowRange : width;
  }

  /** The sum over all budgets, given a prize for each column. */
  sum(prizes: readonly number[]): bigint {
    let total = 0;
    for (let column = 0; column < this.columns; column++)
      total += prizes[column] * this.widthOf(column);
    if (total <= Number.MAX_SAFE_INTEGER) return BigInt(total);
    return prizes.reduce(
      (sum, prize, column) => sum + BigInt(prize) * BigInt(this.widthOf(column)),
      0n,
    );
  }
}
