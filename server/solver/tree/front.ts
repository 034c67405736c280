// Every undominated (cost, prize) pair of a tree: the sweep without a budget or bounds.
import type { Clock, Front } from '../answer';
import { lastAtMost } from '../numbers';
import { States } from './states';
import { reorder, type Tree } from './tree';

export interface FrontLimits {
  points: number;
  /** The sum of all lists' lengths. */
  work: number;
}

/** Undefined if a limit or the clock stops it. Costs must be finite. O(n · points). */
export function frontOf(unordered: Tree, limits: FrontLimits, clock: Clock): Front | undefined {
  const { size, end, cost, prize } = reorder(unordered);
  const waiting: { position: number; states: States }[] = [];
  const spare: States[] = [];
  const none = new States();
  const arriving = (position: number): States =>
    waiting.at(-1)?.position === position ? waiting.splice(-1)[0].states : none;
  const merged = (
    plain: States,
    shifted: States,
    addedCost: number,
    addedPrize: number,
  ): States => {
    const result = mergeInto(spare.pop() ?? new States(), plain, shifted, addedCost, addedPrize);
    if (plain !== none) spare.push(plain);
    return result;
  };

  let current = States.start();
  let work = 0;
  for (let layer = 0; layer < size; layer++) {
    waiting.push({ position: end[layer], states: merged(arriving(end[layer]), current, 0, 0) });
    const before = current;
    current = merged(arriving(layer + 1), before, cost[layer], prize[layer]);
    spare.push(before);
    work += current.length;
    if (current.length > limits.points || work > limits.work || clock.expired()) return undefined;
  }
  return {
    cost: current.cost.slice(0, current.length),
    prize: current.prize.slice(0, current.length),
  };
}

function mergeInto(
  into: States,
  plain: States,
  shifted: States,
  addedCost: number,
  addedPrize: number,
): States {
  const { cost: costs, prize: prizes } = into.reset(plain.length + shifted.length);
  let length = 0;
  for (let inPlain = 0, inShifted = 0; inPlain < plain.length || inShifted < shifted.length;) {
    const plainCost = inPlain < plain.length ? plain.cost[inPlain] : Infinity;
    const shiftedCost = inShifted < shifted.length ? shifted.cost[inShifted] + addedCost : Infinity;
    const cost = plainCost < shiftedCost ? plainCost : shiftedCost;
    let prize = plainCost === cost ? plain.prize[inPlain++] : -1;
    if (shiftedCost === cost) prize = Math.max(prize, shifted.prize[inShifted++] + addedPrize);
    if (length > 0 && prize <= prizes[length - 1]) continue;
    costs[length] = cost;
    prizes[length++] = prize;
  }
  into.length = length;
  return into;
}

/** The most prize that the budget pays for. */
export function prizeWithin({ cost, prize }: Front, budget: number): number {
  return prize[lastAtMost(cost, budget)];
}
