// Every plan must touch each attack that breaks a demand. Attacks with no option in common each call
// for a purchase of their own, so their cheapest options add up to a bound on the price. Where they do
// share options, each attack is charged only what the attacks before it left of those prices.
import { Basket } from './basket';
import type { Option } from './option';
import type { PlanSearch } from './plan-search';

/**
 * No plan within the search's money meets the demands for less. It takes a solve for each attack, and
 * stops once the bound is above the money.
 */
export function priceToMeetDemands(search: PlanSearch): number {
  const basket = new Basket(search.options, search.money);
  const uncharged = new Map<Option, number>();
  const priceLeft = (option: Option): number => uncharged.get(option) ?? option.price;
  // Options that are paid for in full count as bought, so that the next attack avoids them.
  const assumed = new Set<Option>();
  let total = 0;
  while (total <= search.money && !search.clock.expired()) {
    const breach = search.breachOfDemands([...assumed]);
    if (!breach) break;
    const ways = basket
      .effectsAgainst(breach)
      .map(({ option }) => option)
      .filter((option) => !assumed.has(option));
    const charge = ways.reduce((least, option) => Math.min(least, priceLeft(option)), Infinity);
    total += charge;
    for (const option of ways) {
      uncharged.set(option, priceLeft(option) - charge);
      if (priceLeft(option) === 0) assumed.add(option);
    }
  }
  return total;
}
