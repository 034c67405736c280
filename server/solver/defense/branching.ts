// Branching on the attack: a better plan must buy something that touches the attacker's best reply.
// Each such option is tried in turn and then ruled out for the tries after it. An option takes away
// at most the prize behind its edges, and what it cuts, which bounds what the rest can do.
//
// It never looks at options that do not matter, so it is quick where few do, on systems of any size.
import type { PlanSearch } from './plan-search';
import type { OptionEffect, PricedAttack } from './attack-pool';
import { Basket } from './basket';

/** What is sure to be left of the prize, even if part of an option could be bought. */
export function residualPrizeBound(
  prize: number,
  effects: readonly OptionEffect[],
  first: number,
  money: number,
): number {
  let left = prize;
  for (let index = first, rest = money; index < effects.length && rest >= 0 && left > 0; index++) {
    const { option, damage } = effects[index];
    // Rounded up with a margin, which also covers two ratios too close to have been sorted right.
    left -= option.price <= rest ? damage : Math.ceil((damage * rest) / option.price);
    rest -= option.price;
  }
  return Math.max(0, left - Math.floor(prize * 8 * Number.EPSILON));
}

interface Node {
  priced: PricedAttack | undefined;
  effects: OptionEffect[];
  next: number;
  /** How many options were bought to get here from the node above. */
  purchases: number;
}

/** Returns whether every plan was covered before the search had to pause. */
export function branchOnAttacks(search: PlanSearch, workLimit: number): boolean {
  const basket = new Basket(search.options, search.money);
  const open = (purchases: number): Node => {
    const priced = search.evaluate(basket.bought);
    return { priced, effects: basket.effectsAgainst(priced), next: 0, purchases };
  };

  const stack = [open(0)];
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const { priced, effects, next } = node;
    if (next > 0) basket.ruleOut(effects[next - 1].option);
    if (
      priced &&
      next < effects.length &&
      residualPrizeBound(priced.prize, effects, next, basket.money) < search.cutoffFor(priced)
    ) {
      if (search.mustPause(workLimit)) return false;
      // An option cannot be bought once something that it needs has been ruled out.
      const purchases = basket.buy(effects[node.next++].option);
      if (purchases > 0) stack.push(open(purchases));
    } else {
      for (let index = 0; index < next; index++) basket.reconsider(effects[index].option);
      basket.putBack(node.purchases);
      stack.pop();
    }
  }
  return true;
}
