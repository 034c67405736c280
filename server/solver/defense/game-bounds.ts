// Keeps, for each attacker, the tighter of the two games at the size that has been paid for.
import { findAttack } from '../solver';
import { buildGameTree, type GameTree, type AttackerMoves } from './game-tree';
import type { PlanSearch } from './plan-search';
import { BudgetGame, LagrangianGame, type Game } from './game';
import { GameSearch } from './game-search';

/** 256 MB of tables, for all attackers together. */
const MAX_CELLS = 1 << 26;
const WORK_PER_CELL = 4;
/** With fewer, the budget game prunes better deep in the search, even where its first bound is lower. */
const MANY_OPTIONS = 64;
const LAGRANGIAN_SHARE_OF_CELLS = 1 / 3;
/** Multiples of the best multiplier so far. The last is so high that nothing is bought. */
const MULTIPLIER_FACTORS = [0, 0.3, 0.55, 0.75, 0.9, 1, 1.1, 1.3, 1.8, 3, 1e6];

export class GameBounds {
  private gameTree?: GameTree;
  private games: Game[] = [];
  private cells = 0;
  private undefendedPrize?: number;
  private multipliers: number[] = [];

  constructor(private readonly search: PlanSearch) {}

  /** False if time ran out. */
  refine(wantedCells: number): boolean {
    const cells = Math.min(wantedCells, MAX_CELLS);
    const isFinest = (game: Game): boolean => game instanceof BudgetGame && game.isFinest;
    if (this.cells === cells || (this.cells > 0 && this.games.every(isFinest))) return true;
    this.undefendedPrize ??= this.initializeMultipliers();
    const gameTree = (this.gameTree = buildGameTree(this.search));
    this.cells = cells;
    this.search.context.work += WORK_PER_CELL * cells;
    this.games = [];
    for (const [threat, attacker] of gameTree.attackers.entries()) {
      const game = this.tighterGame(gameTree, attacker, threat, cells / gameTree.attackers.length);
      if (!game) return false;
      this.games.push(game);
    }
    return true;
  }

  /** Returns the loss with nothing bought. */
  private initializeMultipliers(): number {
    const { search } = this;
    const { threats, cutoff, money, clock } = search;
    const prize = threats.reduce(
      (most, threat) => Math.max(most, findAttack(search.under(threat, []), clock).lower),
      0,
    );
    // Money buys less at the margin than on average.
    const averageReturn = Math.max(1, prize - cutoff) / Math.max(1, money);
    this.multipliers = threats.map(() => averageReturn / 2);
    return prize;
  }

  get lowerBound(): number {
    return Math.ceil(
      this.games.reduce(
        (most, game) => Math.max(most, game.lowerBound(0, this.search.money, 0)),
        0,
      ),
    );
  }

  /** Returns whether every plan was covered. */
  searchPlans(workLimit: number): boolean {
    const slack = this.games.map(
      (game) => 2 * Math.max(0, (this.undefendedPrize ?? 0) - game.lowerBound(0, 0, 0)),
    );
    return (
      this.gameTree !== undefined &&
      new GameSearch(this.search, this.gameTree, this.games, slack).run(workLimit)
    );
  }

  private tighterGame(
    gameTree: GameTree,
    attacker: AttackerMoves,
    threat: number,
    cells: number,
  ): Game | undefined {
    const { money, clock } = this.search;
    const budgetGame = new BudgetGame(gameTree, attacker, money, cells);
    if (!budgetGame.fill(clock)) return undefined;
    if (budgetGame.isFinest || this.search.options.length < MANY_OPTIONS) return budgetGame;
    const lagrangian = new LagrangianGame(
      gameTree,
      attacker,
      MULTIPLIER_FACTORS.map((factor) => factor * this.multipliers[threat]),
      cells * LAGRANGIAN_SHARE_OF_CELLS,
    );
    if (!lagrangian.fill(clock)) return undefined;
    this.multipliers[threat] = Math.min(
      4 * this.multipliers[threat],
      lagrangian.bestMultiplier(money) || this.multipliers[threat] / 4,
    );
    return lagrangian.lowerBound(0, money, 0) > budgetGame.lowerBound(0, money, 0)
      ? lagrangian
      : budgetGame;
  }
}
