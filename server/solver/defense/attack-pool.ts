// The attacks that were seen so far, each with what every option does to it. Most plans fall to one
// of them, and then need no solve.
import { HELD, type Attack } from '../answer';
import { prizeBehind } from '../threat';
import type { Demand, Option } from './option';

/** An attacker who is to take at most `limit`, or without one, as little as can be. */
export type Suspect = Omit<Demand, 'limit'> & { limit?: number };

/** What one option does to one attack. */
export interface Blow {
  option: Option;
  /** What it adds to the attack's cost, and the prize that the attack takes by way of those edges. */
  adds: number;
  behind: number;
  cuts: { layer: number; lost: number }[];
  /** The most that it can take away. */
  damage: number;
}

/** An attack on the undefended system. */
export interface Lead {
  suspect: Suspect;
  prize: number;
  /** What is left of the budget. */
  slack: number;
  /** By descending damage per price. */
  blows: Blow[];
  blowOf: Map<Option, Blow>;
}

/** A lead, and what it still takes under some plan. */
export interface Strike {
  lead: Lead;
  prize: number;
}

const MOST_LEADS = 400;

export class Dossier {
  /** The last to have been of use comes first. */
  private readonly leads: Lead[] = [];
  /** How often a purchase has been held against a lead. */
  lookups = 0;
  private blows = 0;
  private readonly raisesOn = new Map<number, { option: Option; adds: number }[]>();
  private readonly cutsOn = new Map<number, { option: Option; prize: number }[]>();

  constructor(
    options: readonly Option[],
    private readonly mostBlows: number,
  ) {
    for (const option of options) {
      for (const { edge, adds } of option.raises)
        if (adds > 0) entryOf(this.raisesOn, edge, () => []).push({ option, adds });
      for (const { layer, prize } of option.cuts)
        entryOf(this.cutsOn, layer, () => []).push({ option, prize });
    }
  }

  /** An attack that still breaks its limit under this plan, or still takes `enough`. */
  recall(bought: readonly Option[], enough: number): Strike | undefined {
    const { leads } = this;
    for (let index = 0; index < leads.length; index++) {
      const lead = leads[index];
      const least = lead.suspect.limit === undefined ? enough : lead.suspect.limit + 1;
      if (lead.prize < least) continue;
      this.lookups += bought.length;
      const prize = prizeUnder(lead, bought);
      if (prize < least) continue;
      leads.copyWithin(1, 0, index)[0] = lead;
      return { lead, prize };
    }
    return undefined;
  }

  /** The attack may have been found under any plan. */
  file(suspect: Suspect, attack: Attack): Lead {
    const { network, budget } = suspect.threat;
    const behind = prizeBehind(network, attack);
    const blowOf = new Map<Option, Blow>();
    const blowBy = (option: Option): Blow =>
      entryOf(blowOf, option, () => ({ option, adds: 0, behind: 0, cuts: [], damage: 0 }));
    let prize = 0;
    let slack = budget;
    attack.layers.forEach((layer, step) => {
      const edge = attack.edges[step];
      prize += network.prize[layer];
      if (edge !== HELD) slack -= network.cost[edge];
      for (const { option, adds } of this.raisesOn.get(edge) ?? []) {
        const blow = blowBy(option);
        blow.adds += adds;
        blow.behind += behind[edge];
        blow.damage += behind[edge];
      }
      for (const { option, prize: left } of suspect.ignoresCuts
        ? []
        : (this.cutsOn.get(layer) ?? [])) {
        const lost = network.prize[layer] - left;
        if (lost <= 0) continue;
        const blow = blowBy(option);
        blow.cuts.push({ layer, lost });
        blow.damage += lost;
      }
    });
    const blows = [...blowOf.values()].filter(
      ({ damage, option }) => damage > 0 && option.price > 0,
    );
    for (const blow of blows) blow.damage = Math.min(prize, blow.damage);
    blows.sort((a, b) => b.damage / b.option.price - a.damage / a.option.price);

    const lead = { suspect, prize, slack, blows, blowOf };
    this.leads.unshift(lead);
    this.blows += blowOf.size;
    while (this.leads.length > 1 && (this.leads.length > MOST_LEADS || this.blows > this.mostBlows))
      this.blows -= this.leads.splice(-1)[0].blowOf.size;
    return lead;
  }
}

/** If the attack has become too dear, it gives up all that lies behind the raised edges. */
function prizeUnder({ prize, slack, blowOf }: Lead, bought: readonly Option[]): number {
  let adds = 0;
  let behind = 0;
  let lostOn: Map<number, number> | undefined;
  for (const option of bought) {
    const blow = blowOf.get(option);
    if (!blow) continue;
    adds += blow.adds;
    behind += blow.behind;
    for (const { layer, lost } of blow.cuts) {
      lostOn ??= new Map();
      lostOn.set(layer, Math.max(lost, lostOn.get(layer) ?? 0));
    }
  }
  let left = adds > slack ? prize - behind : prize;
  for (const lost of lostOn?.values() ?? []) left -= lost;
  return left;
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}
