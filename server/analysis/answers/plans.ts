// What to buy or seal: the best plan, and then the cheapest that does as well.
import { isExact, type Clock } from '../../solver/answer';
import { cheapestFeasiblePlan, cheapestTie } from '../../solver/defense/cheapest';
import { bestPlan } from '../../solver/defense/plan';
import { capAtTodaysLoss } from '../loss-caps';
import { safer, type AnalysisContext } from '../context';
import { demandsOf } from '../solver-input';
import type { Plan as SolverPlan } from '../../solver/defense/plan';
import { type Plan, isFeasible, leastPriceOf, minimisesPrice } from '../plan';
import { combinedLoss } from '../objective';
import { indexesOf } from '../../model/selection';
import { PlanProblem } from './plan-problem';
import { withOutcome } from './plan-outcome';

export function answerPlan(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const planProblem = new PlanProblem(context, index);
  const file = (plan: SolverPlan): void => {
    const earlier = findings.plans[index];
    const found =
      earlier?.isMinimal && !plan.isMinimal && earlier.upper === plan.upper
        ? { ...earlier, lower: plan.lower }
        : planProblem.toPlan(plan);
    findings.plans[index] = safer(earlier, found);
    capAtTodaysLoss(problem, findings);
    context.onProgress();
  };
  const known = findings.plans[index];
  const isFinished = known && isExact(known) && known.isMinimal && known.isCheapest !== false;
  if (planProblem.defense.kind === 'requirements') {
    if (!isFinished)
      findings.plans[index] = cheaper(known, planMeetingRequirements(context, planProblem, clock));
  } else if (!isFinished)
    file(bestPlan(planProblem.interdiction, planProblem.defense.limit, clock, file));
  const plan = findings.plans[index];
  if (plan) findings.plans[index] = withOutcome(context, planProblem, plan, clock);
  capAtTodaysLoss(problem, findings);
}

function planMeetingRequirements(
  context: AnalysisContext,
  { interdiction, defense }: PlanProblem,
  clock: Clock,
): Plan {
  const { problem } = context;
  const demands = problem.requirements.flatMap((requirement) => demandsOf(problem, requirement));
  // With no attacker to hold against, a requirement must not pass.
  const isMoot = problem.requirements.length > 0 && demands.length === 0;
  const remedy = isMoot
    ? { possible: undefined }
    : cheapestFeasiblePlan({ ...interdiction, demands }, Infinity, clock);
  if (remedy.possible) {
    const { chosen, spent, lower, upper, isMinimal } = remedy;
    return {
      kind: 'controls',
      controls: chosen,
      feasibility: 'feasible',
      lower,
      upper,
      isMinimal,
      isCheapest: isExact(spent),
      leastPrice: spent,
    };
  }
  return {
    kind: 'controls',
    controls: [],
    feasibility: remedy.possible === false ? 'infeasible' : 'unknown',
    ...combinedLoss(problem, defense.attackers, (attacker) => context.knownAttack(attacker)),
    isMinimal: true,
    isCheapest: remedy.possible === false,
    leastPrice: { lower: 0, upper: 0 },
  };
}

/** A later turn may have had less time. */
function cheaper(earlier: Plan | undefined, found: Plan): Plan {
  const priceOf = (plan: Plan): number => {
    const price = leastPriceOf(plan);
    return price && isFeasible(plan) ? price.upper : Infinity;
  };
  return earlier && !found.isCheapest && (earlier.isCheapest || priceOf(earlier) < priceOf(found))
    ? earlier
    : found;
}

export function answerCheapest(context: AnalysisContext, index: number, clock: Clock): void {
  const { plans } = context.findings;
  const plan = plans[index];
  if (!plan || minimisesPrice(plan)) return;
  const planProblem = new PlanProblem(context, index);
  plans[index] = withOutcome(
    context,
    planProblem,
    plan.isCheapest ? plan : cheapestLike(plan, planProblem, clock),
    clock,
  );
  capAtTodaysLoss(context.problem, context.findings);
}

function cheapestLike(plan: Plan, planProblem: PlanProblem, clock: Clock): Plan {
  if (!isExact(plan)) return { ...plan, isCheapest: false };
  const options = planProblem.toOptions(plan);
  const tie = cheapestTie(planProblem.interdiction, options, plan.upper, clock);
  const rival = planProblem.toPlan({
    chosen: tie.chosen,
    isMinimal: tie.isMinimal,
    lower: plan.lower,
    upper: plan.upper,
  });
  if (indexesOf(rival).join() === indexesOf(plan).join())
    return { ...plan, isCheapest: tie.isProven };
  return { ...plan, ...rival, isCheapest: tie.isProven, outcome: undefined };
}
