// How things stand under a plan, and how much more effort would undo it.
import type { Attack, Clock } from '../../solver/answer';
import { defended } from '../../solver/defense/option';
import { canTake, findAttack } from '../../solver/solver';
import { withBudget } from '../../solver/threat';
import type { AnalysisContext } from '../context';
import { nearestOf } from '../nearest-attacker';
import { demandsOf } from '../solver-input';
import { jumpPast } from './attacks';
import { type Outcome, type Plan, statusOf, isFeasible, minimisesPrice } from '../plan';
import { sizeOf } from '../../model/selection';
import { PlanProblem } from './plan-problem';

const BUDGET_RISE_PERCENT = 10n;

export function withOutcome(
  context: AnalysisContext,
  planProblem: PlanProblem,
  plan: Plan,
  clock: Clock,
): Plan {
  return plan.outcome && !plan.outcome.wasCut
    ? plan
    : { ...plan, outcome: outcomeOf(context, planProblem, plan, clock) };
}

function outcomeOf(
  context: AnalysisContext,
  planProblem: PlanProblem,
  plan: Plan,
  clock: Clock,
): Outcome {
  const { problem } = context;
  const bought = planProblem.bought(plan);
  const covered = new Set(planProblem.defense.attackers);
  const attacks = problem.attackers.map((_, attacker): Attack => {
    const attack = findAttack(defended(context.threat(attacker), bought), clock);
    return covered.has(attacker)
      ? { ...attack, upper: Math.min(attack.upper, plan.upper) }
      : attack;
  });

  // Where no purchase is enough, what counts is which requirements fail with everything bought.
  const tried = statusOf(plan) === 'impossible' ? problem.controls : bought;
  const unmet = [...problem.requirements.keys()].filter((index) => {
    const requirement = problem.requirements[index];
    if (minimisesPrice(plan) && isFeasible(plan)) return false;
    const isMet = demandsOf(problem, requirement).every(({ threat, limit, ignoresCuts }, place) => {
      const isKnown = !ignoresCuts && attacks[requirement.attackers[place]].upper <= limit;
      return (
        isKnown || canTake(defended(threat, tried, ignoresCuts), limit + 1, clock).upper <= limit
      );
    });
    return !isMet || requirement.attackers.length === 0;
  });

  const higherBudgetLoss =
    sizeOf(plan) > 0 ? lossAtHigherBudget(context, planProblem, plan, clock) : undefined;
  return { attacks, unmet, higherBudgetLoss, wasCut: clock.expired() };
}

function lossAtHigherBudget(
  context: AnalysisContext,
  planProblem: PlanProblem,
  plan: Plan,
  clock: Clock,
): Outcome['higherBudgetLoss'] {
  const bought = planProblem.bought(plan);
  let largest: Outcome['higherBudgetLoss'];
  for (const attacker of planProblem.defense.attackers) {
    const threat = defended(context.threat(attacker), bought);
    const budget = Math.min(
      Number.MAX_SAFE_INTEGER,
      Number((BigInt(threat.budget) * (100n + BUDGET_RISE_PERCENT)) / 100n),
    );
    const atLeast = (largest?.prize.lower ?? plan.upper) + 1;
    const { lower, upper } = findAttack(withBudget(threat, budget), clock, { atLeast });
    if (lower >= atLeast) largest = { attacker, prize: { lower, upper } };
  }
  return largest;
}

export function answerPlanJump(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (!plan) return;
  const planProblem = new PlanProblem(context, index);
  const jumps = planProblem.defense.attackers.flatMap((attacker) => {
    const threat = defended(context.threat(attacker), planProblem.bought(plan));
    const jump = jumpPast(threat, plan.upper, clock);
    return jump ? { ...jump, attacker } : [];
  });
  findings.plans[index] = { ...plan, nextJump: nearestOf(problem, jumps) ?? null };
}
