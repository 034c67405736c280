// The attacks that were of use most recently, each with what every option does to it. Most plans fall
// to one of them, and then need no solve.
import { HELD, type Attack } from '../answer';
import { prizeLostToSeals } from '../solver';
import { effectsByPlace, entryOf, type EffectsByPlace } from './effects';
import type { Demand, Option } from './option';
import { isAlwaysBought } from './rules';

/** An attacker who is to take at most `limit`, or without one, as little as can be. */
export type Opponent = Omit<Demand, 'limit'> & { limit?: number };

/** What one option does to one attack. */
export interface OptionEffect {
  option: Option;
  /** What it adds to the attack's cost, and the prize that the attack takes by way of those edges. */
  adds: number;
  behind: number;
  cuts: { layer: number; lost: number }[];
  /** The most that it can take away. */
  damage: number;
}

/** An attack on the undefended system. */
export interface PooledAttack {
  opponent: Opponent;
  prize: number;
  /** What is left of the budget. */
  slack: number;
  /** By descending damage per price. */
  effects: OptionEffect[];
  effectOf: Map<Option, OptionEffect>;
}

/** A pooled attack, and what it still takes under some plan. */
export interface PricedAttack {
  pooled: PooledAttack;
  prize: number;
}

const MOST_ATTACKS = 400;

export class AttackPool {
  /** The last to have been of use comes first. */
  private readonly attacks: PooledAttack[] = [];
  /** How often a purchase has been held against a pooled attack. */
  lookups = 0;
  private effectCount = 0;
  private readonly effects: EffectsByPlace<Option>;

  constructor(
    options: readonly Option[],
    private readonly mostEffects: number,
  ) {
    this.effects = effectsByPlace(options.map((option) => [option, option]));
  }

  /** An attack that still breaks its limit under this plan, or still takes `enough`. */
  findRefutation(bought: readonly Option[], enough: number): PricedAttack | undefined {
    const { attacks } = this;
    for (let index = 0; index < attacks.length; index++) {
      const pooled = attacks[index];
      const least = pooled.opponent.limit === undefined ? enough : pooled.opponent.limit + 1;
      if (pooled.prize < least) continue;
      this.lookups += bought.length;
      const prize = prizeUnder(pooled, bought);
      if (prize < least) continue;
      // Move it to the front, since the next plan is likely to fall to it too.
      attacks.copyWithin(1, 0, index);
      attacks[0] = pooled;
      return { pooled, prize };
    }
    return undefined;
  }

  /** The attack may have been found under any plan. */
  add(opponent: Opponent, attack: Attack): PooledAttack {
    const { network, budget } = opponent.threat;
    const behind = prizeLostToSeals(network, attack);
    const effectOf = new Map<Option, OptionEffect>();
    const effectBy = (option: Option): OptionEffect =>
      entryOf(effectOf, option, () => ({ option, adds: 0, behind: 0, cuts: [], damage: 0 }));
    let prize = 0;
    let slack = budget;
    attack.layers.forEach((layer, step) => {
      const edge = attack.edges[step];
      prize += network.prize[layer];
      if (edge !== HELD) slack -= network.cost[edge];
      for (const { option, adds } of this.effects.raisesOn.get(edge) ?? []) {
        const effect = effectBy(option);
        effect.adds += adds;
        effect.behind += behind[edge];
        effect.damage += behind[edge];
      }
      if (opponent.ignoresCuts) return;
      for (const { option, prize: left } of this.effects.cutsOn.get(layer) ?? []) {
        const lost = network.prize[layer] - left;
        if (lost <= 0) continue;
        const effect = effectBy(option);
        effect.cuts.push({ layer, lost });
        effect.damage += lost;
      }
    });
    const effects = [...effectOf.values()].filter(
      ({ damage, option }) => damage > 0 && !isAlwaysBought(option),
    );
    for (const effect of effects) effect.damage = Math.min(prize, effect.damage);
    // Free options come first, and the difference between two of them is not a number.
    effects.sort((a, b) => b.damage / b.option.price - a.damage / a.option.price || 0);

    const pooled = { opponent, prize, slack, effects, effectOf };
    this.attacks.unshift(pooled);
    this.effectCount += effectOf.size;
    this.evictLeastRecentlyUsed();
    return pooled;
  }

  private evictLeastRecentlyUsed(): void {
    const { attacks } = this;
    while (
      attacks.length > 1 &&
      (attacks.length > MOST_ATTACKS || this.effectCount > this.mostEffects)
    ) {
      const [evicted] = attacks.splice(-1);
      this.effectCount -= evicted.effectOf.size;
    }
  }
}

/** If the attack has become too dear, it gives up all that lies behind the raised edges. */
function prizeUnder({ prize, slack, effectOf }: PooledAttack, bought: readonly Option[]): number {
  let adds = 0;
  let behind = 0;
  let lostOn: Map<number, number> | undefined;
  for (const option of bought) {
    const effect = effectOf.get(option);
    if (!effect) continue;
    adds += effect.adds;
    behind += effect.behind;
    for (const { layer, lost } of effect.cuts) {
      lostOn ??= new Map();
      lostOn.set(layer, Math.max(lost, lostOn.get(layer) ?? 0));
    }
  }
  let left = adds > slack ? prize - behind : prize;
  for (const lost of lostOn?.values() ?? []) left -= lost;
  return left;
}
