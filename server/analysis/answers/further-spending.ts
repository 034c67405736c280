// What more money would buy: the step after a plan, and the whole frontier.
import { isExact, type Clock } from '../../solver/answer';
import { cheapestFeasiblePlan, TIE_ALLOWANCE } from '../../solver/defense/cheapest';
import { frontierOf } from '../../solver/defense/frontier';
import { defended } from '../../solver/defense/option';
import { findAttack } from '../../solver/solver';
import { capAtTodaysLoss } from '../loss-caps';
import type { AnalysisContext } from '../context';
import type { ReducibleLoss } from '../plan';
import { PlanProblem } from './plan-problem';

export function answerNextStep(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (plan?.kind !== 'controls' || !isExact(plan) || problem.defenses[index].kind !== 'spend')
    return;
  const step =
    plan.upper > 0
      ? cheapestFeasiblePlan(
          new PlanProblem(context, index).interdiction,
          plan.upper - 1,
          clock,
          TIE_ALLOWANCE,
        )
      : undefined;
  if (step && step.possible === undefined) return;
  const nextStep = step?.possible
    ? { chosen: step.chosen, loss: step.upper, isProven: isExact(step) && isExact(step.spent) }
    : null;
  const reducibleLosses = nextStep
    ? undefined
    : reducibleLossesBeyond(context, plan.controls, clock);
  findings.plans[index] = { ...plan, nextStep, reducibleLosses };
}

/** The largest loss may be as low as it gets while a smaller one can still fall. */
function reducibleLossesBeyond(
  context: AnalysisContext,
  chosen: number[],
  clock: Clock,
): ReducibleLoss[] {
  const { attackers, controls } = context.problem;
  if (attackers.length === 1) return [];
  const some = chosen.map((own) => controls[own]);
  return attackers.flatMap((_, attacker) => {
    if (clock.expired()) return [];
    const [before, after] = [some, controls].map((bought) =>
      findAttack(defended(context.threat(attacker), bought), clock),
    );
    return isExact(before) && isExact(after) && after.upper < before.lower
      ? { attacker, withSome: before.lower, withAll: after.upper }
      : [];
  });
}

export function answerFrontier(context: AnalysisContext, _: number, clock: Clock): void {
  const { problem, findings } = context;
  const threats = problem.attackers.map((_, attacker) => context.threat(attacker));
  const { steps, isExact } = frontierOf({ threats, options: problem.controls }, clock);
  const found = { isExact, steps: steps.map((step) => ({ ...step, largestLoss: step.loss })) };
  if (found.isExact) {
    const { chosen } = found.steps[found.steps.length - 1];
    findings.frontier = {
      ...found,
      reducibleLosses: reducibleLossesBeyond(context, chosen, clock),
    };
  } else if (found.steps.length >= (findings.frontier?.steps.length ?? 0))
    findings.frontier = found;
  capAtTodaysLoss(problem, findings);
}
