// A lower bound from a game that the attacker can only do worse in (Weninger and Fukasawa's, carried
// over to trees). The players alternate along the walk: the defender buys a position's piece or
// not, then the attacker takes or skips the position without seeing any later purchase.
//
// A table over (position, the defender's situation, budget) solves it. Costs round up, which only
// helps the defender further, so a table of any size gives a valid bound. The two games differ in
// how they keep the defender within the money.
import type { Clock } from '../answer';
import { commonFactor, divideDown, divideUp } from '../numbers';
import type { Board, Side } from './game-tree';

/** Leaves room to add two cells. */
const MAX_CELL = 2 ** 30 - 1;

export abstract class Game {
  /** Budgets in the same multiple of this look the same to the table. */
  readonly costUnit: number;
  /** A power of two. Where it is a fraction, small charges are not lost to rounding. */
  private readonly prizeUnit: number;
  protected readonly hasEveryBudget: boolean;
  private readonly width: number;
  private readonly cells: Int32Array;

  protected constructor(
    private readonly board: Board,
    private readonly side: Side,
    private readonly situations: number,
    cellLimit: number,
  ) {
    const { factor, count } = budgetsOf(side);
    this.costUnit = factor * divideUp(count, Math.ceil(cellLimit / (board.size + 1) / situations));
    this.hasEveryBudget = this.costUnit === factor;
    this.width = divideDown(side.budget, this.costUnit) + 1;
    const mostPrize = side.moves.reduce((total, own) => total + (own.at(0)?.prize ?? 0), 0);
    this.prizeUnit = 2 ** Math.ceil(Math.log2((mostPrize + 1) / MAX_CELL));
    this.cells = new Int32Array((board.size + 1) * situations * this.width);
  }

  /** What the attacker is sure of from a position on, against a defender who has this money left. */
  abstract lowerBound(position: number, money: number, spent: number): number;

  /** The defender's situation after a purchase, and the prize charged for it; undefined if it is not allowed. */
  protected abstract purchase(
    situation: number,
    price: number,
  ): { situation: number; charge: number } | undefined;

  /** False if time ran out. O(cells × moves). */
  fill(clock: Clock): boolean {
    const { board, side, cells, width } = this;
    const bought = new Int32Array(width);
    for (let position = board.size - 1; position >= 0; position--) {
      const piece = board.pieces[position];
      for (let situation = 0; situation < this.situations; situation++) {
        if ((situation % 16 === 0 || width > 1e4) && clock.expired()) return false;
        const start = this.rowAt(position, situation);
        this.reply(cells.subarray(start, start + width), position, situation, 0, 0);
        const after = piece && this.purchase(situation, piece.price);
        if (!after) continue;
        this.reply(bought, position, after.situation, side.adds[position], piece.cut);
        const charge = Math.min(MAX_CELL, Math.floor(after.charge / this.prizeUnit)) | 0;
        for (let column = 0; column < width; column++) {
          const lead = (bought[column] + charge - cells[start + column]) | 0;
          cells[start + column] += lead & (lead >> 31);
        }
      }
    }
    return true;
  }

  protected valueAt(position: number, situation: number, spent: number): number {
    // Both are safe integers, so a quotient that is not whole cannot round up to one that is.
    const column = Math.floor((this.side.budget - spent) / this.costUnit);
    return this.prizeUnit * this.cells[this.rowAt(position, situation) + column];
  }

  private rowAt(position: number, situation: number): number {
    return (position * this.situations + situation) * this.width;
  }

  /** The attacker's best reply at each budget, where the position costs `added` more and holds `cut` less. */
  private reply(
    row: Int32Array,
    position: number,
    situation: number,
    added: number,
    cut: number,
  ): void {
    const { cells, width } = this;
    const skipping = this.rowAt(this.board.end[position], situation);
    row.set(cells.subarray(skipping, skipping + width));
    for (const { cost, prize } of added === Infinity ? [] : this.side.moves[position]) {
      const step = Math.min(width, divideUp(cost + added, this.costUnit)) | 0;
      const gain = Math.max(-MAX_CELL, Math.floor((prize - cut) / this.prizeUnit)) | 0;
      const from = (this.rowAt(position + 1, situation) - step) | 0;
      for (let column = step; column < width; column++) {
        // The larger of the two, without a branch that no processor could predict.
        const lead = (cells[from + column] + gain - row[column]) | 0;
        row[column] += lead & ~(lead >> 31);
      }
    }
  }
}

/** The situation is the money left, with prices rounded down. Tight where little must be rounded. */
export class BudgetGame extends Game {
  /** Whether a larger table would hold just the same. */
  readonly isFinest: boolean;
  private readonly priceUnit: number;

  constructor(board: Board, side: Side, money: number, cellLimit: number) {
    const factor = commonFactor(board.pieces.map((piece) => piece?.price ?? 0));
    const count = divideDown(money, factor) + 1;
    // An error in the budget recurs at every position, and one in the money only at purchases.
    const room = cellLimit / (board.size + 1);
    const priceUnit =
      factor *
      divideUp(count, Math.ceil(Math.max(Math.sqrt(room / 4), room / budgetsOf(side).count)));
    super(board, side, divideDown(money, priceUnit) + 1, cellLimit);
    this.priceUnit = priceUnit;
    this.isFinest = priceUnit === factor && this.hasEveryBudget;
  }

  lowerBound(position: number, money: number, spent: number): number {
    return this.valueAt(position, Math.floor(money / this.priceUnit), spent);
  }

  protected purchase(
    purse: number,
    price: number,
  ): { situation: number; charge: number } | undefined {
    const situation = purse - divideDown(price, this.priceUnit);
    return situation < 0 ? undefined : { situation, charge: 0 };
  }
}

/**
 * The situation is a toll: the defender may buy anything, but concedes that much prize for each unit
 * of money, and is refunded for the money in hand. It needs only a few rows, so with many options,
 * where a purse would round too much, it is the tighter game.
 */
export class LagrangianGame extends Game {
  constructor(
    board: Board,
    side: Side,
    private readonly tolls: readonly number[],
    cellLimit: number,
  ) {
    super(board, side, tolls.length, cellLimit);
  }

  lowerBound(position: number, money: number, spent: number): number {
    let most = 0;
    for (let situation = 0; situation < this.tolls.length; situation++) {
      most = Math.max(most, this.underToll(situation, position, money, spent));
    }
    return Math.ceil(most);
  }

  /** The toll that gives the best bound for the whole game. */
  bestToll(money: number): number {
    const bounds = this.tolls.map((_, situation) => this.underToll(situation, 0, money, 0));
    return this.tolls[bounds.indexOf(Math.max(...bounds))];
  }

  private underToll(situation: number, position: number, money: number, spent: number): number {
    return (
      this.valueAt(position, situation, spent) -
      this.tolls[situation] * money * (1 + 4 * Number.EPSILON)
    );
  }

  protected purchase(situation: number, price: number): { situation: number; charge: number } {
    return { situation, charge: this.tolls[situation] * price * (1 - 4 * Number.EPSILON) };
  }
}

/** The step in which a side's costs come, and how many budgets that leaves to tell apart. */
function budgetsOf({ moves, adds, budget }: Side): { factor: number; count: number } {
  const factor = commonFactor([
    ...moves.flat().map(({ cost }) => cost),
    ...adds.filter(Number.isFinite),
  ]);
  return { factor, count: divideDown(budget, factor) + 1 };
}
