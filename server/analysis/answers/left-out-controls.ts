// For each control that a plan leaves out: the best plan that includes it, and what it would mend.
import { exclusionOf, withNeeds } from '../../model/purchase-rules';
import { isExact, type Clock } from '../../solver/answer';
import { defended } from '../../solver/defense/option';
import { canTake } from '../../solver/solver';
import type { AnalysisContext } from '../context';
import { isFeasible, minimisedBy, type ControlPlan, type Plan } from '../plan';
import { demandsOf } from '../solver-input';
import { PlanProblem } from './plan-problem';
import { better, searchForPlan } from './plans';
import { searchInRounds } from './rounds';
import { sameMoneyRequest } from './same-money';

export function answerLeftOut(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (plan?.kind !== 'controls' || !isFeasible(plan)) return;
  const defense = problem.defenses[index];
  const isGiven = defense.kind === 'given';
  const request = isGiven ? sameMoneyRequest(context, defense) : defense;
  const unconstrained = isGiven ? plan.bestForSameMoney : plan;
  const answers = [...(plan.withControl ?? [])];
  const leftOut = [...problem.controls.keys()].filter(
    (control) => !problem.controls[control].bought && !plan.controls.includes(control),
  );
  const file = (control: number, found: Plan): Plan => {
    const earlier = answers[control];
    const best = boundedBy(unconstrained, better(earlier?.best, found));
    const mends = requirementsMendedBy(context, plan, control, clock);
    answers[control] = { best, mends: [...new Set([...(earlier?.mends ?? []), ...mends])] };
    return best;
  };

  searchInRounds(leftOut, clock, (control, turn) => {
    const earlier = answers[control]?.best;
    if (earlier && isDecided(earlier)) return { isDone: isDecided(file(control, earlier)) };
    const included = [...request.included, control];
    const planProblem = new PlanProblem(context, { ...request, included });
    const toBeat = earlier && isFeasible(earlier) ? earlier : undefined;
    const best = file(control, searchForPlan(context, planProblem, turn, { toBeat }));
    // It is also a plan with each of the other controls that it buys.
    if (best.kind === 'controls' && isFeasible(best))
      for (const other of best.controls)
        if (other !== control && !plan.controls.includes(other)) file(other, withoutProof(best));
    return { isDone: isDecided(best) };
  });
  findings.plans[index] = { ...plan, withControl: answers };
}

function withoutProof(plan: ControlPlan): ControlPlan {
  const leastPrice = plan.leastPrice && { ...plan.leastPrice, lower: 0 };
  return { ...plan, lower: 0, leastPrice, isMinimal: false, isCheapest: false };
}

/** Having to include a control never makes the best plan better. */
function boundedBy(unconstrained: Plan | undefined, best: Plan): Plan {
  if (!unconstrained || best.kind !== 'controls' || !isFeasible(best)) return best;
  const own = minimisedBy(best);
  const lower = Math.max(own.lower, minimisedBy(unconstrained).lower);
  return best.leastPrice ? { ...best, leastPrice: { ...own, lower } } : { ...best, lower };
}

function isDecided(plan: Plan): boolean {
  const { obstacle } = plan;
  if (isFeasible(plan)) return isExact(minimisedBy(plan));
  return obstacle?.reason === 'limit' ? isExact(obstacle.least) : obstacle !== undefined;
}

function requirementsMendedBy(
  { problem }: AnalysisContext,
  plan: ControlPlan,
  control: number,
  clock: Clock,
): number[] {
  const { controls, requirements } = problem;
  if (exclusionOf(controls, control, new Set(plan.controls))) return [];
  const bought = withNeeds(controls, [...plan.controls, control]).map((own) => controls[own]);
  return (plan.outcome?.unmet ?? []).filter((requirement) =>
    demandsOf(problem, requirements[requirement]).every(
      ({ threat, limit, ignoresCuts }) =>
        canTake(defended(threat, bought, ignoresCuts), limit + 1, clock).upper <= limit,
    ),
  );
}
