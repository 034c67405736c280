// The best sum of linear bounds for one node of the search, in which all attackers share the money.
//
// Any mixture of an attacker's linear bounds is one too. Against a sum of mixtures, the defender's best
// reply is a fractional knapsack. Each side answers the other's average in turn (fictitious play).
import type { LinearBound } from './linear-bound';
import type { Offer } from './partial-plan';

const ROUNDS = 20;

export interface Mixture {
  /** Its `loss` allows for what has been bought. */
  bound: LinearBound;
  /** The share of each option that the defender's replies bought. */
  shares: Float64Array;
  /** For each attacker, the bounds that took part. */
  used: LinearBound[][];
}

/** `candidates` has some bounds for each attacker. */
export function bestMixture(candidates: readonly LinearBound[][], offer: Offer): Mixture {
  const size = offer.prices.length;
  const bought = Float64Array.from(offer.isBought);
  const shares = new Float64Array(size);
  const used = candidates.map(() => new Set<LinearBound>());
  let mixed: LinearBound = { loss: 0, damage: new Float64Array(size) };
  let best = { bound: mixed, leastLoss: -Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const stride = 2 / (round + 2);
    const plan = shares.map((share, option) => share + bought[option]);
    const damage = mixed.damage.map((own) => (1 - stride) * own);
    let loss = (1 - stride) * mixed.loss;
    for (const [attacker, own] of candidates.entries()) {
      const reply = highestUnder(plan, own);
      used[attacker].add(reply);
      loss += stride * valueUnder(bought, reply);
      for (let option = 0; option < size; option++) damage[option] += stride * reply.damage[option];
    }
    mixed = { loss, damage };

    const purchases = mostDamagingPurchases(mixed, offer, offer.money);
    for (let option = 0; option < size; option++)
      shares[option] += stride * (purchases[option] - shares[option]);
    const leastLoss = valueUnder(purchases, mixed);
    if (leastLoss > best.leastLoss) best = { bound: mixed, leastLoss };
  }
  return { bound: best.bound, shares, used: used.map((own) => [...own]) };
}

/** What the bound leaves once this much more money is spent against it. */
export function leastLossFor(bound: LinearBound, offer: Offer, money: number): number {
  return valueUnder(mostDamagingPurchases(bound, offer, money), bound);
}

/** The share of each option to buy. */
function mostDamagingPurchases(
  { damage }: LinearBound,
  { prices, isAvailable }: Offer,
  money: number,
): Float64Array {
  const useful: number[] = [];
  for (let option = 0; option < prices.length; option++)
    if (isAvailable[option] && damage[option] > 0 && prices[option] <= money) useful.push(option);
  useful.sort((a, b) => prices[a] / damage[a] - prices[b] / damage[b]);
  const shares = new Float64Array(prices.length);
  let left = money;
  for (const option of useful) {
    shares[option] = prices[option] <= left ? 1 : left / prices[option];
    left -= prices[option];
    if (left < 0) break;
  }
  return shares;
}

function highestUnder(plan: Float64Array, bounds: readonly LinearBound[]): LinearBound {
  const values = bounds.map((bound) => valueUnder(plan, bound));
  return bounds[values.indexOf(Math.max(...values))];
}

function valueUnder(plan: Float64Array, { loss, damage }: LinearBound): number {
  let value = loss;
  for (let option = 0; option < plan.length; option++) value -= plan[option] * damage[option];
  return value;
}
