// Branching on the attack: a better plan must buy something that touches the attacker's best reply.
// Each such option is tried in turn and then ruled out for the tries after it. An option takes away
// at most the prize behind its edges, and what it cuts, which bounds what the rest can do.
//
// It never looks at options that do not matter, so it is quick where few do, on systems of any size.
import type { PlanSearch } from './plan-search';
import type { OptionEffect, PricedAttack } from './attack-pool';
import type { Option } from './option';

/** Those of these options that touch the attack and are affordable, by descending damage per price. */
export function effectsAgainst(
  priced: PricedAttack | undefined,
  options: ReadonlySet<Option>,
  money: number,
): OptionEffect[] {
  return (
    priced?.pooled.effects.filter(({ option }) => option.price <= money && options.has(option)) ??
    []
  );
}

/** What is sure to be left of the prize, even if part of an option could be bought. */
export function residualPrizeBound(
  prize: number,
  effects: readonly OptionEffect[],
  first: number,
  money: number,
): number {
  let left = prize;
  for (let index = first, rest = money; index < effects.length && rest > 0 && left > 0; index++) {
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
  money: number;
}

/** Returns whether every plan was covered before the search had to pause. */
export function branchOnAttacks(search: PlanSearch, workLimit: number): boolean {
  const bought: Option[] = [];
  const undecided = new Set(search.options);
  const open = (money: number): Node => {
    const priced = search.evaluate(bought);
    return { priced, effects: effectsAgainst(priced, undecided, money), next: 0, money };
  };

  const stack = [open(search.money)];
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const { priced, effects, next, money } = node;
    if (
      priced &&
      next < effects.length &&
      residualPrizeBound(priced.prize, effects, next, money) < search.cutoffFor(priced)
    ) {
      if (search.mustPause(workLimit)) return false;
      const { option } = effects[node.next++];
      undecided.delete(option);
      bought.push(option);
      stack.push(open(money - option.price));
    } else {
      for (let index = 0; index < next; index++) undecided.add(effects[index].option);
      bought.pop();
      stack.pop();
    }
  }
  return true;
}
