// Keeps, for each attacker, the tighter of the two games at the size that has been paid for.
import { findAttack } from '../solver';
import { layOut, type Board, type Side } from './game-tree';
import type { PlanSearch } from './plan-search';
import { BudgetGame, LagrangianGame, type Game } from './game';
import { GameSearch } from './game-search';

/** 256 MB of purse tables, for all attackers together. */
const MAX_CELLS = 1 << 26;
const WORK_PER_CELL = 4;
/** With fewer, the purse prunes better deep in the search, even where its first bound is lower. */
const MANY_OPTIONS = 64;
const TOLL_SHARE_OF_CELLS = 1 / 3;
/** Multiples of the best toll so far. The last is so high that nothing is bought. */
const TOLL_SPREAD = [0, 0.3, 0.55, 0.75, 0.9, 1, 1.1, 1.3, 1.8, 3, 1e6];

export class GameBounds {
  private board?: Board;
  private games: Game[] = [];
  private cells = 0;
  private undefendedPrize?: number;
  private tolls: number[] = [];

  constructor(private readonly search: PlanSearch) {}

  /** False if time ran out. */
  refine(wantedCells: number): boolean {
    const cells = Math.min(wantedCells, MAX_CELLS);
    const isFinest = (game: Game): boolean => game instanceof BudgetGame && game.isFinest;
    if (this.cells === cells || (this.cells > 0 && this.games.every(isFinest))) return true;
    this.undefendedPrize ??= this.start();
    const board = (this.board = layOut(this.search));
    this.cells = cells;
    this.search.context.work += WORK_PER_CELL * cells;
    this.games = [];
    for (const [threat, side] of board.sides.entries()) {
      const game = this.tighterGame(board, side, threat, cells / board.sides.length);
      if (!game) return false;
      this.games.push(game);
    }
    return true;
  }

  /** Returns the loss with nothing bought. */
  private start(): number {
    const { search } = this;
    const { threats, upper, money, clock } = search;
    const prize = threats.reduce(
      (most, threat) => Math.max(most, findAttack(search.under(threat, []), clock).lower),
      0,
    );
    // Money buys less at the margin than on average.
    const averageReturn = Math.max(1, prize - upper) / Math.max(1, money);
    this.tolls = threats.map(() => averageReturn / 2);
    return prize;
  }

  get bound(): number {
    return Math.ceil(
      this.games.reduce(
        (most, game) => Math.max(most, game.lowerBound(0, this.search.money, 0)),
        0,
      ),
    );
  }

  /** Returns whether every plan was covered. */
  play(workLimit: number): boolean {
    const slack = this.games.map(
      (game) => 2 * Math.max(0, (this.undefendedPrize ?? 0) - game.lowerBound(0, 0, 0)),
    );
    return (
      this.board !== undefined &&
      new GameSearch(this.search, this.board, this.games, slack).run(workLimit)
    );
  }

  private tighterGame(board: Board, side: Side, threat: number, cells: number): Game | undefined {
    const { money, clock } = this.search;
    const byPurse = new BudgetGame(board, side, money, cells);
    if (!byPurse.fill(clock)) return undefined;
    if (byPurse.isFinest || this.search.options.length < MANY_OPTIONS) return byPurse;
    const byToll = new LagrangianGame(
      board,
      side,
      TOLL_SPREAD.map((factor) => factor * this.tolls[threat]),
      cells * TOLL_SHARE_OF_CELLS,
    );
    if (!byToll.fill(clock)) return undefined;
    this.tolls[threat] = Math.min(
      4 * this.tolls[threat],
      byToll.bestToll(money) || this.tolls[threat] / 4,
    );
    return byToll.lowerBound(0, money, 0) > byPurse.lowerBound(0, money, 0) ? byToll : byPurse;
  }
}
