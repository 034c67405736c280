// Which option to decide next: the one that would do most harm to the attacks that set the loss.
import type { Offer } from './partial-plan';
import { NO_ATTACK, type Floor, type SurvivingAttacks } from './surviving-attacks';

/** Each is undefined if no available option touches the richest live attack of any column. */
export function mostPromisingOptions(
  survivors: readonly SurvivingAttacks[],
  floors: readonly Floor[],
  { isAvailable }: Offer,
): { forDemands?: number; forLoss?: number } {
  const forDemands = new Array<number>(isAvailable.length).fill(0);
  const forLoss = new Array<number>(isAvailable.length).fill(0);
  for (let index = 0; index < survivors.length; index++) {
    const { opponent, richest } = survivors[index];
    const { grid, kept, limit, relativeWeight } = opponent;
    const { cost, prize, firstRaise, raisingOption, raisedBy, cuts } = kept;
    const floor = floors[index].prizes;
    const scores = limit === undefined ? forLoss : forDemands;
    let attack = NO_ATTACK;
    for (let column = 0; column < grid.columns; column++) {
      const rival = richest[column];
      if (rival !== NO_ATTACK && (attack === NO_ATTACK || prize[rival] > prize[attack]))
        attack = rival;
      if (attack === NO_ATTACK || prize[attack] <= floor[column]) continue;

      const stake = prize[attack] - floor[column];
      const shortfall = grid.budgetOf(column) + 1 - cost[attack];
      const [first, end] = [firstRaise[attack], firstRaise[attack + 1]];
      // A demand with few ways to meet it makes few branches.
      const worth =
        limit === undefined
          ? relativeWeight * grid.widthOf(column) * stake
          : 1 / (end - first + cuts[attack].length);
      for (let entry = first; entry < end; entry++)
        scores[raisingOption[entry]] += worth * Math.min(1, raisedBy[entry] / shortfall);
      for (const { option, amount } of cuts[attack])
        scores[option] += worth * Math.min(1, amount / stake);
    }
  }
  return { forDemands: highest(forDemands, isAvailable), forLoss: highest(forLoss, isAvailable) };
}

/** The available option with the highest score above 0. */
export function highest(scores: ArrayLike<number>, isAvailable: Uint8Array): number | undefined {
  let best: number | undefined;
  let bestScore = 0;
  for (let option = 0; option < scores.length; option++) {
    if (!isAvailable[option] || scores[option] <= bestScore) continue;
    best = option;
    bestScore = scores[option];
  }
  return best;
}
