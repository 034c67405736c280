// What one opponent's kept attacks say about all plans that extend a partial one. Each attack is charged
// the most that the remaining money could add to its cost, and every cut that is still for sale.
import type { BudgetGrid } from './budget-grid';
import type { KeptAttacks } from './kept-attacks';
import type { Opponent } from './opponents';
import type { Offer } from './partial-plan';

/** It holds for a node of the search, and for all below it. */
export interface Floor {
  /** For each column of the grid, a prize that no affordable purchase can prevent. */
  prizes: readonly number[];
  /** What those add to the yearly loss. */
  loss: bigint;
  /** So many of the attacks no longer rise above it. */
  outdone: number;
}

export const NO_ATTACK = -1;
/** Covers rounding, and two ratios too close to have been sorted right. */
const MARGIN = 1 + 8 * Number.EPSILON;

export class SurvivingAttacks {
  /** For each column, the richest attack that first fits there, of those that rose above the last floor. */
  readonly richest: Int32Array;
  private readonly grid: BudgetGrid;
  private readonly kept: KeptAttacks;
  /** Those that are outdone come first. A node reorders only the rest, so its ancestors' counts stay true. */
  private readonly order: number[] = [];

  constructor(readonly opponent: Opponent) {
    this.grid = opponent.grid;
    this.kept = opponent.kept;
    this.richest = new Int32Array(this.grid.columns);
  }

  /** A demand is as good as met at its limit, so only richer attacks matter. */
  get lowestFloor(): Floor {
    const { limit = 0 } = this.opponent;
    return { prizes: Array.from(this.richest, () => limit), loss: 0n, outdone: 0 };
  }

  /** `earlier` is from a node above this one. Its `prizes` are shared if none has risen. */
  floorUnder(offer: Offer, earlier: Floor): Floor {
    const { order, richest, grid, kept } = this;
    const { cost, seals, prize } = kept;
    while (order.length < kept.count) order.push(order.length);
    for (let column = 0; column < richest.length; column++) richest[column] = NO_ATTACK;
    let { prizes, outdone } = earlier;
    if (outdone === order.length) return earlier;

    kept.reprice(offer.isBought);
    for (let place = outdone; place < order.length; place++) {
      const attack = order[place];
      const column = grid.columnFor(cost[attack]);
      if (seals[attack] > 0 || !risesAbove(prizes, column, prize[attack])) {
        order[place] = order[outdone];
        order[outdone++] = attack;
        continue;
      }
      if (richest[column] === NO_ATTACK || prize[attack] > prize[richest[column]])
        richest[column] = attack;

      const safeColumn = this.safeColumn(attack, offer, prizes);
      if (!risesAbove(prizes, safeColumn, prize[attack])) continue;
      const safePrize = prize[attack] - this.mostCut(attack, offer);
      if (safePrize > prizes[safeColumn]) prizes = raised(prizes, safeColumn, safePrize);
    }
    const loss = prizes === earlier.prizes ? earlier.loss : this.opponent.weight * grid.sum(prizes);
    return { prizes, loss, outdone };
  }

  /**
   * The first column that affords the attack whatever the money buys, even part of an option. It stops
   * short once the attack no longer rises above the floor.
   */
  private safeColumn(attack: number, offer: Offer, floor: readonly number[]): number {
    const { grid } = this;
    const { firstRaise, raisingOption, raisedBy, cost, prize } = this.kept;
    const { prices, isAvailable } = offer;
    let raisedCost = cost[attack];
    let { money } = offer;
    for (let entry = firstRaise[attack], end = firstRaise[attack + 1]; entry < end; entry++) {
      const option = raisingOption[entry];
      if (!isAvailable[option]) continue;
      const adds = raisedBy[entry];
      // Seals are sorted first, so this is never one.
      if (prices[option] > money)
        return grid.columnFor(Math.floor((raisedCost + (adds * money) / prices[option]) * MARGIN));
      raisedCost += adds;
      money -= prices[option];
      if (!risesAbove(floor, grid.columnFor(raisedCost), prize[attack])) break;
    }
    return grid.columnFor(raisedCost);
  }

  private mostCut(attack: number, { isAvailable }: Offer): number {
    let total = 0;
    for (const { option, amount } of this.kept.cuts[attack]) total += isAvailable[option] * amount;
    return total;
  }
}

function risesAbove(floor: readonly number[], column: number, prize: number): boolean {
  return column < floor.length && prize > floor[column];
}

/** More budget never takes less, so the later columns rise too. */
function raised(floor: readonly number[], firstColumn: number, prize: number): number[] {
  const copy = floor.slice();
  for (let column = firstColumn; risesAbove(copy, column, prize); column++) copy[column] = prize;
  return copy;
}
