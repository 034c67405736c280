// Which option to decide next: the one that would do most harm to the attacks that set the loss.
import type { Opponent } from './opponents';
import type { LiveAttack, Survivors } from './surviving-attacks';

/**
 * A demand that is still broken comes before any loss. Undefined if no available option touches the
 * richest live attack of any column.
 */
export function mostPromisingOption(
  opponents: readonly Opponent[],
  survivors: readonly Survivors[],
  isAvailable: Uint8Array,
): number | undefined {
  const forDemands = new Float64Array(isAvailable.length);
  const forLoss = new Float64Array(isAvailable.length);
  for (const [index, { grid, limit, relativeWeight }] of opponents.entries()) {
    const { floor, live } = survivors[index];
    let richest: LiveAttack | undefined;
    let next = 0;
    for (let column = 0; column < grid.columns; column++) {
      const budget = grid.budgetOf(column);
      for (; next < live.length && live[next].cost <= budget; next++)
        if (!richest || live[next].prize > richest.prize) richest = live[next];
      if (!richest || richest.prize <= floor[column]) continue;

      const { effects } = richest.attack;
      const stake = richest.prize - floor[column];
      const shortfall = budget + 1 - richest.cost;
      const scores = limit === undefined ? forLoss : forDemands;
      // A demand with few ways to meet it makes few branches.
      const worth =
        limit === undefined ? relativeWeight * grid.widthOf(column) * stake : 1 / effects.length;
      for (const { option, adds, cut } of effects)
        if (isAvailable[option])
          scores[option] += worth * Math.min(1, cut / stake + adds / shortfall);
    }
  }
  return highest(forDemands) ?? highest(forLoss);
}

function highest(scores: Float64Array): number | undefined {
  let best = 0;
  for (let option = 1; option < scores.length; option++)
    if (scores[option] > scores[best]) best = option;
  return scores[best] > 0 ? best : undefined;
}
