// Branching on the attack: a better plan must buy something that touches the attacker's best reply.
// Each such option is tried in turn and then ruled out for the tries after it. An option takes away
// at most the prize behind its edge, which bounds what the rest can do.
//
// It never looks at options that do not matter, so it is quick where few do, on systems of any size.
import { prizeBehind } from '../threat';
import type { Contest, Option, Strike } from './contest';

interface Blow {
  option: Option;
  damage: number;
}

/** The affordable options that touch this attack, by descending damage per price. */
export function blowsAgainst(
  { threat, attack }: Strike,
  options: readonly Option[],
  money: number,
): Blow[] {
  const behind = prizeBehind(threat.network, attack);
  return options
    .filter((option) => behind[option.edge] > 0 && option.price <= money)
    .map((option) => ({ option, damage: behind[option.edge] }))
    .sort((a, b) => b.damage / b.option.price - a.damage / a.option.price);
}

/** What is sure to be left of the prize, even if part of an option could be bought. */
export function surviving(
  prize: number,
  blows: readonly Blow[],
  first: number,
  money: number,
): number {
  let left = prize;
  for (let index = first, rest = money; index < blows.length && rest > 0 && left > 0; index++) {
    const { option, damage } = blows[index];
    // Rounded up with a margin, which also covers two ratios too close to have been sorted right.
    left -= option.price <= rest ? damage : Math.ceil((damage * rest) / option.price);
    rest -= option.price;
  }
  return Math.max(0, left - Math.floor(prize * 8 * Number.EPSILON));
}

/** Returns whether every plan was covered before the contest's work reached the limit. */
export function branchOnAttacks(contest: Contest, workLimit: number): boolean {
  const bought: Option[] = [];
  const decided = new Set<Option>();
  const open = (money: number): { prize: number; blows: Blow[]; next: number; money: number } => {
    const strike = contest.judge(bought);
    const undecided = contest.options.filter((option) => !decided.has(option));
    return {
      prize: strike.attack.lower,
      blows: blowsAgainst(strike, undecided, money),
      next: 0,
      money,
    };
  };

  const stack = [open(contest.money)];
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const { prize, blows, next, money } = node;
    if (next < blows.length && surviving(prize, blows, next, money) < contest.upper) {
      if (contest.work > workLimit || contest.clock.expired()) return false;
      const { option } = blows[node.next++];
      decided.add(option);
      bought.push(option);
      stack.push(open(money - option.price));
    } else {
      for (const { option } of blows.slice(0, next)) decided.delete(option);
      bought.pop();
      stack.pop();
    }
  }
  return true;
}
