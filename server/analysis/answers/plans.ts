// What to buy or seal: the best plan, and then the cheapest that does as well.
import { indexesOf } from '../../model/selection';
import { isExact, type Bounds, type Clock } from '../../solver/answer';
import { cheapestFeasiblePlan } from '../../solver/defense/cheapest';
import { anyFeasiblePlan } from '../../solver/defense/feasible';
import { safer, type AnalysisContext } from '../context';
import { capAtTodaysLoss } from './loss-caps';
import { currentLoss, largestOf } from '../losses/objective';
import {
  isFeasible,
  leastPriceOf,
  minimisesPrice,
  statusOf,
  type Obstacle,
  type Plan,
} from '../plan';
import { withOutcome } from './plan-outcome';
import { PlanProblem } from './plan-problem';
import type { FoundPlan } from './planners';

export function answerPlan(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const planProblem = new PlanProblem(context, problem.defenses[index]);
  const file = (found: Plan): void => {
    findings.plans[index] = better(findings.plans[index], found);
    capAtTodaysLoss(problem, findings);
    context.onProgress();
  };
  if (!isFinished(findings.plans[index]))
    file(searchForPlan(context, planProblem, clock, { onProgress: file }));
  const plan = findings.plans[index];
  if (plan) findings.plans[index] = withOutcome(context, planProblem, plan, clock);
  capAtTodaysLoss(problem, findings);
}

function isFinished(plan: Plan | undefined): boolean {
  return plan !== undefined && isFeasible(plan) && statusOf(plan) === 'proven';
}

/** `toBeat` is a plan that is known to do what is asked. */
export function searchForPlan(
  context: AnalysisContext,
  planProblem: PlanProblem,
  clock: Clock,
  { onProgress, toBeat }: { onProgress?: (plan: Plan) => void; toBeat?: Plan },
): Plan {
  const { defense, interdiction, money, obstacle, planner } = planProblem;
  if (obstacle) return noPlan(context, planProblem, 'infeasible', obstacle);
  const hasDemands = Boolean(interdiction.demands?.length);
  // With no attacker to hold against, a requirement must not pass.
  if (defense.meetsRequirements && context.problem.requirements.length > 0 && !hasDemands)
    return noPlan(context, planProblem, 'unknown');
  if (defense.kind === 'requirements') return cheapestPlan(context, planProblem, clock);

  if (money < 0) return planBeyondLimit(context, planProblem, clock);
  const known = toBeat && planProblem.toOptions(toBeat);
  const first = known ?? (hasDemands ? anyFeasiblePlan(interdiction, money, clock) : undefined);
  if (first === 'unknown') return noPlan(context, planProblem, 'unknown');
  if (first === 'none') return planBeyondLimit(context, planProblem, clock);
  const report = (found: FoundPlan): void => onProgress?.(planProblem.toPlan(found));
  return planProblem.toPlan(planner.best(money, first, clock, report));
}

function cheapestPlan(context: AnalysisContext, planProblem: PlanProblem, clock: Clock): Plan {
  const found = planProblem.planner.cheapestFeasible(clock);
  if (found.possible === undefined) return noPlan(context, planProblem, 'unknown');
  if (!found.possible)
    return noPlan(context, planProblem, 'infeasible', { reason: 'requirements' });
  const { chosen, spent, lower, upper, isMinimal, searchedLosses } = found;
  const isCheapest = isExact(spent);
  const plan = planProblem.toPlan({ chosen, lower, upper, isMinimal, isCheapest, searchedLosses });
  return plan.kind === 'controls'
    ? { ...plan, leastPrice: withRequired(planProblem, spent) }
    : plan;
}

/** No plan within the limit does what is asked. This finds the limit that would do. */
function planBeyondLimit(context: AnalysisContext, planProblem: PlanProblem, clock: Clock): Plan {
  const { interdiction, defense } = planProblem;
  const found = cheapestFeasiblePlan({ ...interdiction, threats: [] }, Infinity, clock);
  if (found.possible === false)
    return noPlan(context, planProblem, 'infeasible', { reason: 'requirements' });
  if (!found.possible) return noPlan(context, planProblem, 'infeasible');
  const { lower, upper } = withRequired(planProblem, found.spent);
  const least = { lower: Math.max(lower, defense.limit + 1), upper };
  return noPlan(context, planProblem, 'infeasible', { reason: 'limit', least });
}

function withRequired({ requiredPrice }: PlanProblem, { lower, upper }: Bounds): Bounds {
  return { lower: requiredPrice + lower, upper: requiredPrice + upper };
}

/** It chooses nothing, and so leaves today's loss. */
function noPlan(
  context: AnalysisContext,
  planProblem: PlanProblem,
  feasibility: 'infeasible' | 'unknown',
  obstacle?: Obstacle,
): Plan {
  const { attackers, kind } = planProblem.defense;
  const { lower, upper } =
    currentLoss(context.problem, context.findings, attackers) ??
    largestOf(attackers.map((attacker) => context.knownAttack(attacker)));
  return {
    ...planProblem.selectionOf([]),
    lower,
    upper,
    feasibility,
    obstacle,
    isMinimal: true,
    isCheapest: feasibility === 'infeasible',
    ...(kind === 'requirements' && { leastPrice: { lower: 0, upper: 0 } }),
  };
}

/** A later turn may have had less time. */
export function better(earlier: Plan | undefined, found: Plan): Plan {
  if (!earlier || earlier.feasibility === 'unknown') return found;
  if (found.feasibility === 'unknown') return earlier;
  if (!isFeasible(found)) return found.obstacle ? found : earlier;
  if (minimisesPrice(found)) {
    const priceOf = (plan: Plan): number => leastPriceOf(plan)?.upper ?? Infinity;
    if (priceOf(earlier) !== priceOf(found))
      return priceOf(earlier) < priceOf(found) ? earlier : found;
    return {
      ...safer(earlier, found),
      ...(earlier.isCheapest ? proofOfPrice(earlier) : proofOfPrice(found)),
    };
  }
  const isNoGain = earlier.isMinimal && !found.isMinimal && earlier.upper === found.upper;
  return safer(earlier, isNoGain ? { ...earlier, lower: found.lower } : found);
}

function proofOfPrice(plan: Plan): { isCheapest?: boolean; leastPrice?: Bounds } {
  return { isCheapest: plan.isCheapest, leastPrice: leastPriceOf(plan) };
}

export function answerCheapest(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (!plan || minimisesPrice(plan) || !isFeasible(plan)) return;
  const planProblem = new PlanProblem(context, problem.defenses[index]);
  const cheapest = plan.isCheapest ? plan : cheapestLike(plan, planProblem, clock);
  findings.plans[index] = withOutcome(context, planProblem, cheapest, clock);
  capAtTodaysLoss(problem, findings);
}

export function cheapestLike(plan: Plan, planProblem: PlanProblem, clock: Clock): Plan {
  const options = planProblem.toOptions(plan);
  const tie = isExact(plan)
    ? planProblem.planner.cheapestTie(options, plan.upper, clock)
    : undefined;
  if (!tie) return { ...plan, isCheapest: false };
  const { lower, upper } = plan;
  const rival = planProblem.toPlan({ chosen: tie.chosen, isMinimal: tie.isMinimal, lower, upper });
  if (indexesOf(rival).join() === indexesOf(plan).join())
    return { ...plan, isCheapest: tie.isProven };
  const outdated = { outcome: undefined, withControl: undefined, regrets: undefined };
  return { ...plan, ...rival, ...outdated, isCheapest: tie.isProven };
}
