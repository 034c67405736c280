// The least loss for every sum spent, with each plan marked, as the report and the panel draw it.
import { toNumber, withUnitOf } from '../model/quantity';
import type { Chapter } from './chapter';
import type { Chart } from './drawing/scene';

const MOST_MARKED_PLANS = 12;

export function spendingChart(
  { wording: { system, findings }, objective, proposals }: Chapter,
  frontier = findings.frontier,
): Chart {
  const { price, prize } = system.units;
  return {
    across: withUnitOf('Our spending', price),
    up: withUnitOf(objective.isYearly ? 'Yearly loss' : 'Largest loss to any attacker', prize),
    steps: (frontier?.steps ?? []).map(({ spent, loss }) => [
      toNumber(spent, price),
      toNumber(loss, prize),
    ]),
    marks: proposals
      .filter(({ defense, isPossible }) => defense.kind !== 'edges' && isPossible)
      .slice(0, MOST_MARKED_PLANS)
      .flatMap(({ letter, price: spent, plan }) => {
        const loss = objective.under(plan);
        return loss
          ? { badge: letter, budget: toNumber(spent, price), prize: toNumber(loss.upper, prize) }
          : [];
      }),
  };
}
