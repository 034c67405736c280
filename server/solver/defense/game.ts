// A lower bound from a game that the attacker can only do worse in (Weninger and Fukasawa's, carried
// over to trees). The players alternate along the walk: the defender buys a position's share or
// not, then the attacker takes or skips the position without seeing any later purchase.
//
// A table over (position, the defender's state, budget) solves it. Costs round up, which only
// helps the defender further, so a table of any size gives a valid bound. The two games differ in
// how they keep the defender within the money.
import type { Clock } from '../answer';
import { commonFactor, divideDown, divideUp } from '../numbers';
import type { GameTree, AttackerMoves } from './game-tree';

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
    private readonly gameTree: GameTree,
    private readonly attacker: AttackerMoves,
    private readonly stateCount: number,
    cellLimit: number,
  ) {
    const { factor, count } = budgetsOf(attacker);
    this.costUnit =
      factor * divideUp(count, Math.ceil(cellLimit / (gameTree.size + 1) / stateCount));
    this.hasEveryBudget = this.costUnit === factor;
    this.width = divideDown(attacker.budget, this.costUnit) + 1;
    const mostPrize = attacker.moves.reduce((total, own) => total + (own.at(0)?.prize ?? 0), 0);
    this.prizeUnit = 2 ** Math.ceil(Math.log2((mostPrize + 1) / MAX_CELL));
    this.cells = new Int32Array((gameTree.size + 1) * stateCount * this.width);
  }

  /** What the attacker is sure of from a position on, against a defender who has this money left. */
  abstract lowerBound(position: number, money: number, spent: number): number;

  /** The defender's state after a purchase, and the prize charged for it; undefined if it is not allowed. */
  protected abstract purchase(
    state: number,
    price: number,
  ): { state: number; charge: number } | undefined;

  /** False if time ran out. O(cells × moves). */
  fill(clock: Clock): boolean {
    const { gameTree, attacker, cells, width } = this;
    const bought = new Int32Array(width);
    for (let position = gameTree.size - 1; position >= 0; position--) {
      const share = gameTree.shares[position];
      for (let state = 0; state < this.stateCount; state++) {
        if ((state % 16 === 0 || width > 1e4) && clock.expired()) return false;
        const start = this.rowAt(position, state);
        this.reply(cells.subarray(start, start + width), position, state, 0, 0);
        const after = share && this.purchase(state, share.price);
        if (!after) continue;
        this.reply(bought, position, after.state, attacker.adds[position], attacker.cuts[position]);
        const charge = Math.min(MAX_CELL, Math.floor(after.charge / this.prizeUnit)) | 0;
        for (let column = 0; column < width; column++) {
          // This keeps the smaller of the two without a branch, as `reply` keeps the larger.
          const difference = (bought[column] + charge - cells[start + column]) | 0;
          cells[start + column] += difference & (difference >> 31);
        }
      }
    }
    return true;
  }

  protected valueAt(position: number, state: number, spent: number): number {
    // Both are safe integers, so a quotient that is not whole cannot round up to one that is.
    const column = Math.floor((this.attacker.budget - spent) / this.costUnit);
    return this.prizeUnit * this.cells[this.rowAt(position, state) + column];
  }

  private rowAt(position: number, state: number): number {
    return (position * this.stateCount + state) * this.width;
  }

  /** The attacker's best reply at each budget, where the position costs `added` more and holds `cut` less. */
  private reply(
    row: Int32Array,
    position: number,
    state: number,
    added: number,
    cut: number,
  ): void {
    const { cells, width } = this;
    const skipping = this.rowAt(this.gameTree.end[position], state);
    row.set(cells.subarray(skipping, skipping + width));
    if (added === Infinity) return;
    for (const { cost, prize } of this.attacker.moves[position]) {
      const step = Math.min(width, divideUp(cost + added, this.costUnit)) | 0;
      const gain = Math.max(-MAX_CELL, Math.floor((prize - cut) / this.prizeUnit)) | 0;
      const from = (this.rowAt(position + 1, state) - step) | 0;
      for (let column = step; column < width; column++) {
        // The larger of the two, without a branch that no processor could predict.
        const difference = (cells[from + column] + gain - row[column]) | 0;
        row[column] += difference & ~(difference >> 31);
      }
    }
  }
}

/** The state is the money left, with prices rounded down. Tight where little must be rounded. */
export class BudgetGame extends Game {
  /** Whether a larger table would hold just the same. */
  readonly isFinest: boolean;
  private readonly priceUnit: number;

  constructor(gameTree: GameTree, attacker: AttackerMoves, money: number, cellLimit: number) {
    const factor = commonFactor(gameTree.shares.map((share) => share?.price ?? 0));
    const count = divideDown(money, factor) + 1;
    // An error in the budget recurs at every position, and one in the money only at purchases.
    const room = cellLimit / (gameTree.size + 1);
    const priceUnit =
      factor *
      divideUp(count, Math.ceil(Math.max(Math.sqrt(room / 4), room / budgetsOf(attacker).count)));
    super(gameTree, attacker, divideDown(money, priceUnit) + 1, cellLimit);
    this.priceUnit = priceUnit;
    this.isFinest = priceUnit === factor && this.hasEveryBudget;
  }

  lowerBound(position: number, money: number, spent: number): number {
    return this.valueAt(position, Math.floor(money / this.priceUnit), spent);
  }

  protected purchase(
    moneyLeft: number,
    price: number,
  ): { state: number; charge: number } | undefined {
    const state = moneyLeft - divideDown(price, this.priceUnit);
    return state < 0 ? undefined : { state, charge: 0 };
  }
}

/**
 * The state is a multiplier: the defender may buy anything, but concedes that much prize for each unit
 * of money, and is refunded for the money in hand. It needs only a few rows, so with many options,
 * where a budget game would round too much, it is the tighter game.
 */
export class LagrangianGame extends Game {
  constructor(
    gameTree: GameTree,
    attacker: AttackerMoves,
    private readonly multipliers: readonly number[],
    cellLimit: number,
  ) {
    super(gameTree, attacker, multipliers.length, cellLimit);
  }

  lowerBound(position: number, money: number, spent: number): number {
    let most = 0;
    for (let state = 0; state < this.multipliers.length; state++) {
      most = Math.max(most, this.boundAtMultiplier(state, position, money, spent));
    }
    return Math.ceil(most);
  }

  /** The multiplier that gives the best bound for the whole game. */
  bestMultiplier(money: number): number {
    const bounds = this.multipliers.map((_, state) => this.boundAtMultiplier(state, 0, money, 0));
    return this.multipliers[bounds.indexOf(Math.max(...bounds))];
  }

  private boundAtMultiplier(state: number, position: number, money: number, spent: number): number {
    return (
      this.valueAt(position, state, spent) -
      this.multipliers[state] * money * (1 + 4 * Number.EPSILON)
    );
  }

  protected purchase(state: number, price: number): { state: number; charge: number } {
    return { state, charge: this.multipliers[state] * price * (1 - 4 * Number.EPSILON) };
  }
}

/** The step in which an attacker's costs come, and how many budgets that leaves to tell apart. */
function budgetsOf({ moves, adds, budget }: AttackerMoves): { factor: number; count: number } {
  const factor = commonFactor([
    ...moves.flat().map(({ cost }) => cost),
    ...adds.filter(Number.isFinite),
  ]);
  return { factor, count: divideDown(budget, factor) + 1 };
}
