// What one opponent's kept attacks say about all plans that extend a partial one.
import { costUnder, prizeUnder, type Effect, type KeptAttack } from './kept-attacks';
import type { Opponent } from './opponents';
import type { PartialPlan } from './partial-plan';

/** A kept attack under a partial plan. */
export interface LiveAttack {
  attack: KeptAttack;
  cost: number;
  prize: number;
}

export interface Survivors {
  /** For each column of the grid, a prize that no affordable purchase can prevent. */
  floor: Float64Array;
  /** The attacks that rise above the floor, by ascending cost. The others no longer matter. */
  live: LiveAttack[];
  /** How many of the opponent's kept attacks have been looked at. */
  seen: number;
}

/** What can still be bought at a node. */
export interface Offer {
  plan: PartialPlan;
  money: number;
  isAvailable: Uint8Array;
}

/** A demand is as good as met at its limit, so only richer attacks matter. */
export function noSurvivors({ grid, limit = 0 }: Opponent): Survivors {
  return { floor: new Float64Array(grid.columns).fill(limit), live: [], seen: 0 };
}

/** `earlier` is from a node above this one. */
export function survivorsOf({ grid, kept }: Opponent, earlier: Survivors, offer: Offer): Survivors {
  const { plan } = offer;
  const floor = earlier.floor.slice();
  const raiseFloor = (cost: number, prize: number): void => {
    for (
      let column = grid.columnFor(cost);
      column < grid.columns && floor[column] < prize;
      column++
    )
      floor[column] = prize;
  };
  const risesAboveFloor = (cost: number, prize: number): boolean => {
    const column = grid.columnFor(cost);
    return column < grid.columns && prize > floor[column];
  };

  const priced: LiveAttack[] = [];
  const consider = (attack: KeptAttack): void => {
    const cost = costUnder(plan, attack);
    const prize = prizeUnder(plan, attack);
    if (!risesAboveFloor(cost, prize)) return;
    // The attacker may pay for the raises, or give up what lies behind them.
    raiseFloor(
      cost + mostForMoney(attack.effects, addsOf, offer),
      prize - availableCuts(attack, offer),
    );
    raiseFloor(cost, prize - mostForMoney(attack.effectsByDamage, damageOf, offer));
    priced.push({ attack, cost, prize });
  };
  for (const { attack } of earlier.live) consider(attack);
  for (let index = earlier.seen; index < kept.all.length; index++) consider(kept.all[index]);

  const live = priced
    .filter(({ cost, prize }) => risesAboveFloor(cost, prize))
    .sort((a, b) => a.cost - b.cost);
  return { floor, live, seen: kept.all.length };
}

const addsOf = (effect: Effect): number => effect.adds;
const damageOf = (effect: Effect): number => effect.damage;

function availableCuts({ cuts }: KeptAttack, { isAvailable }: Offer): number {
  let total = 0;
  for (const { option, cut } of cuts) if (isAvailable[option]) total += cut;
  return total;
}

/** Covers rounding, and two ratios too close to have been sorted right. */
const MARGIN = 1 + 8 * Number.EPSILON;

/** The most that the money buys of a whole-numbered measure, even if part of an option could be bought. */
function mostForMoney(
  byValue: readonly Effect[],
  measure: (effect: Effect) => number,
  { plan, money, isAvailable }: Offer,
): number {
  let total = 0;
  let left = money;
  for (const effect of byValue) {
    if (!isAvailable[effect.option]) continue;
    const price = plan.prices[effect.option];
    const amount = measure(effect);
    if (price > left) {
      const part = amount === Infinity ? amount : (amount * left) / price;
      return Math.floor((total + part) * MARGIN);
    }
    total += amount;
    left -= price;
  }
  return total;
}
