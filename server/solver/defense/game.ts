// A lower bound from a game that the attacker can only do worse in (Weninger and Fukasawa's, carried
// over to trees). The players alternate along the walk: the defender buys a position's option or
// not, then the attacker takes or skips the position without seeing any later purchase.
//
// One table over (position, money, budget) solves it. Prices round down, and costs round up, which
// only helps the defender further; so a table of any size gives a valid bound.
import type { Clock } from '../answer';
import { commonFactor, divideDown, divideUp } from '../numbers';
import type { Board, Move, Side } from './board';

const MAX_CELL = 2 ** 31 - 1;

export class Game {
  /** Budgets in the same multiple of this look the same to the table. */
  readonly costUnit: number;
  /** Whether a larger table would hold just the same. */
  readonly isFinest: boolean;
  private readonly priceUnit: number;
  private readonly prizeUnit: number;
  private readonly purses: number;
  private readonly width: number;
  private readonly cells: Int32Array;

  constructor(
    private readonly board: Board,
    private readonly side: Side,
    money: number,
    cellLimit: number,
  ) {
    const moves = side.moves.flat();
    const priceFactor = commonFactor(board.options.map((option) => option?.price ?? 0));
    const costFactor = commonFactor([
      ...moves.map(({ cost }) => cost),
      ...side.adds.filter(Number.isFinite),
    ]);
    const allPurses = divideDown(money, priceFactor) + 1;
    const allBudgets = divideDown(side.budget, costFactor) + 1;

    // An error in the budget recurs at every position, and one in the money only at purchases.
    const room = Math.max(1, cellLimit / (board.size + 1));
    const purses = Math.min(allPurses, Math.ceil(Math.max(Math.sqrt(room / 2), room / allBudgets)));
    this.priceUnit = priceFactor * divideUp(allPurses, purses);
    this.purses = divideDown(money, this.priceUnit) + 1;
    this.costUnit = costFactor * divideUp(allBudgets, Math.ceil(room / this.purses));
    this.width = divideDown(side.budget, this.costUnit) + 1;
    const mostPrize = side.moves.reduce((total, own) => total + (own.at(0)?.prize ?? 0), 0);
    this.prizeUnit = Math.max(1, divideUp(mostPrize, MAX_CELL));
    this.isFinest = this.priceUnit === priceFactor && this.costUnit === costFactor;
    this.cells = new Int32Array((board.size + 1) * this.purses * this.width);
  }

  /** False if time ran out. O(cells × moves). */
  fill(clock: Clock): boolean {
    const { board, side, cells, width } = this;
    const bought = new Int32Array(width);
    for (let position = board.size - 1; position >= 0; position--) {
      const option = board.options[position];
      const price = option ? divideDown(option.price, this.priceUnit) : Infinity;
      for (let purse = 0; purse < this.purses; purse++) {
        if (purse % 16 === 0 && clock.expired()) return false;
        const start = this.rowAt(position, purse);
        this.reply(cells.subarray(start, start + width), position, purse, 0);
        if (price > purse) continue;
        this.reply(bought, position, purse - price, side.adds[position]);
        for (let column = 0; column < width; column++) {
          if (bought[column] < cells[start + column]) cells[start + column] = bought[column];
        }
      }
    }
    return true;
  }

  /** What the attacker is sure of from a position on, against a defender who has this money left. */
  sureOf(position: number, money: number, spent: number): number {
    const row = this.rowAt(position, divideDown(money, this.priceUnit));
    return this.prizeUnit * this.cells[row + divideDown(this.side.budget - spent, this.costUnit)];
  }

  private rowAt(position: number, purse: number): number {
    return (position * this.purses + purse) * this.width;
  }

  /** The attacker's best reply at each budget, where the position costs `added` more. */
  private reply(row: Int32Array, position: number, purse: number, added: number): void {
    const skipping = this.rowAt(this.board.end[position], purse);
    row.set(this.cells.subarray(skipping, skipping + this.width));
    if (added === Infinity) return;
    for (const move of this.side.moves[position])
      this.consider(row, this.rowAt(position + 1, purse), move, added);
  }

  private consider(row: Int32Array, next: number, { cost, prize }: Move, added: number): void {
    const { cells, width } = this;
    const step = Math.min(width, divideUp(cost + added, this.costUnit)) | 0;
    const gain = divideDown(prize, this.prizeUnit) | 0;
    const from = (next - step) | 0;
    for (let column = step; column < width; column++) {
      // The larger of the two, without a branch that no processor could predict.
      const lead = (cells[from + column] + gain - row[column]) | 0;
      row[column] += lead & ~(lead >> 31);
    }
  }
}
