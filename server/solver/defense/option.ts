import { withAmounts, type Threat } from '../threat';

/** What buying something costs and does. */
export interface Safeguard {
  price: number;
  /** Raises on one edge add up. A seal adds Infinity. */
  raises: readonly { edge: number; adds: number }[];
  /** Each with the prize that it leaves. Of several on one layer, the one that leaves least counts. */
  cuts: readonly { layer: number; prize: number }[];
}

/** A safeguard that a search may buy, whole or not at all. */
export interface Option extends Safeguard {
  /** It is bought only with all of these, which include what they need in turn. */
  needs?: readonly Option[];
  /** It is never bought with any of these. Each of them names it too. */
  excludes?: readonly Option[];
}

/** What a plan must meet, whatever it leaves: this attacker takes at most the limit. */
export interface Demand {
  threat: Threat;
  limit: number;
  /** For a prize that stands for reaching a layer at all. */
  ignoresCuts?: boolean;
}

/** The attackers whose loss is to be least, and all that could be bought. They share their edges and costs,
 * but each may have prizes of its own. Every option can be bought together with what it needs. */
export interface InterdictionProblem {
  threats: readonly Threat[];
  options: readonly Option[];
  demands?: readonly Demand[];
}

const NO_CUTS: Option['cuts'] = [];

export function sealOption(edge: number): Option {
  return { price: 1, raises: [{ edge, adds: Infinity }], cuts: NO_CUTS };
}

export function priceOf(options: readonly Safeguard[]): number {
  return options.reduce((total, { price }) => total + price, 0);
}

/** What this attacker faces once the options are bought. */
export function defended(
  threat: Threat,
  bought: readonly Safeguard[],
  ignoresCuts = false,
): Threat {
  const cost = threat.network.cost.slice();
  let prize: Float64Array | undefined;
  for (const { raises, cuts } of bought) {
    for (const { edge, adds } of raises) cost[edge] += adds;
    if (ignoresCuts) continue;
    for (const cut of cuts) {
      prize ??= threat.network.prize.slice();
      prize[cut.layer] = Math.min(prize[cut.layer], cut.prize);
    }
  }
  return withAmounts(threat, { cost, prize });
}
