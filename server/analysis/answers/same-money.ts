// The best plan for what a user's own plan costs.
import type { Clock } from '../../solver/answer';
import { safer, type AnalysisContext } from '../context';
import { isFeasible, statusOf, type Plan } from '../plan';
import { withOutcome } from './plan-outcome';
import { PlanProblem, type PlanRequest } from './plan-problem';
import { cheapestLike } from './plans';

export function answerSameMoney(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  const defense = problem.defenses[index];
  if (!plan || !isFeasible(plan) || defense.kind !== 'given') return;
  const free = new PlanProblem(context, sameMoneyRequest(context, defense));
  const search = (): Plan => {
    // The user's plan is one to beat from the start.
    const found = free.toPlan(
      free.planner.best(free.money, free.toOptions(plan), clock, () => undefined),
    );
    return found.isCheapest ? found : cheapestLike(found, free, clock);
  };
  const earlier = plan.bestForSameMoney;
  const best = earlier && statusOf(earlier) === 'proven' ? earlier : safer(earlier, search());
  findings.plans[index] = { ...plan, bestForSameMoney: withOutcome(context, free, best, clock) };
}

/** A free choice of controls, within the price of those that are given. */
export function sameMoneyRequest(context: AnalysisContext, given: PlanRequest): PlanRequest {
  const limit = new PlanProblem(context, given).requiredPrice;
  return { ...given, kind: 'spend', limit, included: [], excluded: [] };
}
