// The attacks found so far, each with what every option does to it. Under any plan they are still real
// attacks, at a higher cost and a lower prize, so they bound its loss from below with no solve.
import { HELD, type Attack } from '../answer';
import type { Demand, Option } from '../defense/option';
import { prizeLostToSeals } from '../solver';
import type { RatedThreat } from './problem';

/** What one option does to one attack. */
export interface Effect {
  option: number;
  adds: number;
  /** The prize that it cuts. */
  cut: number;
  /** That, and the prize that the attack gives up if it avoids the raised edges. */
  damage: number;
}

/** Its cost and prize are those with nothing bought. */
export interface KeptAttack {
  cost: number;
  prize: number;
  /** By descending `adds` per price. */
  effects: Effect[];
  /** The same, by descending `damage` per price. */
  effectsByDamage: Effect[];
  /** By layer, and the largest of a layer first. */
  cuts: { layer: number; option: number; cut: number }[];
}

/** Past this many effects of one attacker's attacks, no more are kept. That is about 20 MB. */
const MOST_EFFECTS = 200_000;
/** Each search reads the whole history before it looks at the clock. */
const MOST_STEPS_IN_HISTORY = 50_000;

/** For each edge and layer, the options that act on it. */
export class OptionIndex {
  readonly raisesOn = new Map<number, { option: number; adds: number }[]>();
  readonly cutsOn = new Map<number, { option: number; prize: number }[]>();

  constructor(readonly options: readonly Option[]) {
    for (const [option, { raises, cuts }] of options.entries()) {
      for (const { edge, adds } of raises)
        if (adds > 0) file(this.raisesOn, edge, { option, adds });
      for (const { layer, prize } of cuts) file(this.cutsOn, layer, { option, prize });
    }
    for (const cuts of this.cutsOn.values()) cuts.sort((a, b) => a.prize - b.prize);
  }
}

function file<Item>(index: Map<number, Item[]>, key: number, item: Item): void {
  const items = index.get(key) ?? [];
  items.push(item);
  index.set(key, items);
}

/** Those of one attacker, or of one demand. */
export class KeptAttacks {
  /** In the order in which they were found. */
  readonly all: KeptAttack[] = [];
  private effectCount = 0;

  constructor(
    private readonly target: Omit<Demand, 'limit'> & Pick<RatedThreat, 'history'>,
    private readonly index: OptionIndex,
  ) {
    for (const attack of target.history ?? []) this.keep(attack);
  }

  /** The attack may have been found under any plan. It is described even if there is no room to keep it. */
  add(attack: Attack): KeptAttack {
    const { history } = this.target;
    if (history && (history.length + 1) * attack.layers.length <= MOST_STEPS_IN_HISTORY)
      // The solver's own arrays may be cut from a far larger buffer.
      history.push({ ...attack, layers: attack.layers.slice(), edges: attack.edges.slice() });
    return this.keep(attack);
  }

  private keep(attack: Attack): KeptAttack {
    const kept = this.describe(attack);
    this.effectCount += 1 + kept.effects.length + kept.cuts.length;
    if (this.effectCount <= MOST_EFFECTS) this.all.push(kept);
    return kept;
  }

  private describe(attack: Attack): KeptAttack {
    const { network } = this.target.threat;
    const { raisesOn, cutsOn, options } = this.index;
    const behind = prizeLostToSeals(network, attack);
    const effects = new Map<number, Effect>();
    const effectOf = (option: number): Effect => {
      const effect = effects.get(option) ?? { option, adds: 0, cut: 0, damage: 0 };
      effects.set(option, effect);
      return effect;
    };
    const cuts: KeptAttack['cuts'] = [];
    let cost = 0;
    let prize = 0;
    for (const [step, layer] of attack.layers.entries()) {
      const edge = attack.edges[step];
      prize += network.prize[layer];
      if (edge !== HELD) cost += network.cost[edge];
      for (const { option, adds } of raisesOn.get(edge) ?? []) {
        effectOf(option).adds += adds;
        effectOf(option).damage += behind[edge];
      }
      if (this.target.ignoresCuts) continue;
      for (const { option, prize: left } of cutsOn.get(layer) ?? []) {
        const cut = network.prize[layer] - left;
        if (cut <= 0) continue;
        cuts.push({ layer, option, cut });
        effectOf(option).cut += cut;
        effectOf(option).damage += cut;
      }
    }
    const byValue = (measure: 'adds' | 'damage'): Effect[] => {
      const valueOf = (effect: Effect): number =>
        effect[measure] === 0
          ? 0
          : Math.min(Number.MAX_VALUE, effect[measure] / options[effect.option].price);
      return [...effects.values()].sort((a, b) => valueOf(b) - valueOf(a));
    };
    return { cost, prize, cuts, effects: byValue('adds'), effectsByDamage: byValue('damage') };
  }
}

interface Purchases {
  isBought(option: number): boolean;
}

export function costUnder(plan: Purchases, attack: KeptAttack): number {
  let { cost } = attack;
  for (const { option, adds } of attack.effects) if (plan.isBought(option)) cost += adds;
  return cost;
}

/** Of several cuts on one layer, only the largest counts. */
export function prizeUnder(plan: Purchases, attack: KeptAttack): number {
  let { prize } = attack;
  let lastCutLayer = -1;
  for (const { layer, option, cut } of attack.cuts) {
    if (layer === lastCutLayer || !plan.isBought(option)) continue;
    prize -= cut;
    lastCutLayer = layer;
  }
  return prize;
}
