// The yearly frontier can take longer than the time limit allows, but the plans are points on it too.
import type { Frontier, FrontierStep } from '../../analysis/findings';
import { largestSingleLoss } from '../../analysis/losses/objective';
import { indexesOf } from '../../model/selection';
import type { Chapter } from '../chapter';

/** The frontier, with the plans added where they do better than what its search has found. */
export function knownFrontier({
  wording: { system, findings },
  objective,
  proposals,
  hasPrices,
}: Chapter): Frontier | undefined {
  const { frontier } = findings;
  const today = objective.today();
  const largest = largestSingleLoss(findings, system.attackers.keys());
  if (!objective.isYearly || !hasPrices || frontier?.isExact || !today || !largest) return frontier;
  const ofPlans = proposals.flatMap(({ defense, isPossible, plan, price, largestLoss }) => {
    const loss = objective.under(plan);
    if (defense.kind === 'edges' || !isPossible || !loss || !largestLoss) return [];
    return {
      spent: price,
      chosen: [...indexesOf(plan)],
      loss: loss.upper,
      largestLoss: largestLoss.upper,
    };
  });
  const candidates = [
    { spent: 0, chosen: [], loss: today.upper, largestLoss: largest.upper },
    ...(frontier?.steps ?? []),
    ...ofPlans,
  ].sort((a, b) => a.spent - b.spent || a.loss - b.loss);
  const steps: FrontierStep[] = [];
  for (const step of candidates) if (step.loss < (steps.at(-1)?.loss ?? Infinity)) steps.push(step);
  return { ...frontier, steps, isExact: false };
}
