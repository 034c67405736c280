// How things stand under a plan, and how much more effort would undo it.
import type { Attack, Clock } from '../../solver/answer';
import { defended, type Safeguard } from '../../solver/defense/option';
import { canTake, findAttack } from '../../solver/solver';
import { withBudget } from '../../solver/threat';
import type { AnalysisContext } from '../context';
import { nearestOf } from '../nearest-attacker';
import { demandsOf } from '../solver-input';
import { jumpPast } from './attacks';
import { type Outcome, type Plan, isFeasible } from '../plan';
import { sizeOf } from '../../model/selection';
import { largestOf, objectiveOf } from '../losses/objective';
import { narrowedBy } from '../losses/yearly-loss';
import { PlanProblem } from './plan-problem';
import { yearlyLossOf } from './yearly';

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
  const isYearly = objectiveOf(problem) === 'yearly';
  const threats = problem.attackers.map((_, attacker) =>
    defended(context.threat(attacker), bought),
  );
  const attacks = threats.map((threat, attacker): Attack => {
    const attack = findAttack(threat, clock);
    return covered.has(attacker) && !isYearly
      ? { ...attack, upper: Math.min(attack.upper, plan.upper) }
      : attack;
  });

  const yearly = isYearly
    ? threats.map((threat, attacker) => {
        const loss = yearlyLossOf(problem, attacker, threat, attacks[attacker], clock);
        return narrowedBy(problem, loss, plan.searchedLosses?.get(attacker));
      })
    : undefined;

  // Where no purchase is enough, what counts is which requirements fail with everything bought.
  const tried =
    plan.obstacle?.reason === 'requirements'
      ? [...planProblem.required, ...planProblem.interdiction.options]
      : bought;
  const unmet = [...problem.requirements.keys()].filter((index) => {
    const requirement = problem.requirements[index];
    if (planProblem.defense.meetsRequirements && isFeasible(plan)) return false;
    const isMet = demandsOf(problem, requirement).every(({ threat, limit, ignoresCuts }, place) => {
      const isKnown = !ignoresCuts && attacks[requirement.attackers[place]].upper <= limit;
      return (
        isKnown || canTake(defended(threat, tried, ignoresCuts), limit + 1, clock).upper <= limit
      );
    });
    return !isMet || requirement.attackers.length === 0;
  });

  const largest = largestLossLeft(context, planProblem, plan, attacks);
  const higherBudgetLoss =
    sizeOf(plan) > 0 ? lossAtHigherBudget(context, planProblem, bought, largest, clock) : undefined;
  return { attacks, yearly, unmet, higherBudgetLoss, wasCut: clock.expired() };
}

/** No attacker of the plan takes more than this. `attacks` has one for each of the system's. */
function largestLossLeft(
  { problem }: AnalysisContext,
  { defense }: PlanProblem,
  plan: Plan,
  attacks: Attack[],
): number {
  if (objectiveOf(problem) === 'largest') return plan.upper;
  return largestOf(defense.attackers.map((attacker) => attacks[attacker])).upper;
}

function lossAtHigherBudget(
  context: AnalysisContext,
  planProblem: PlanProblem,
  bought: readonly Safeguard[],
  lossLeft: number,
  clock: Clock,
): Outcome['higherBudgetLoss'] {
  let largest: Outcome['higherBudgetLoss'];
  for (const attacker of planProblem.defense.attackers) {
    const threat = defended(context.threat(attacker), bought);
    const budget = Math.min(
      Number.MAX_SAFE_INTEGER,
      Number((BigInt(threat.budget) * (100n + BUDGET_RISE_PERCENT)) / 100n),
    );
    const atLeast = (largest?.prize.lower ?? lossLeft) + 1;
    const { lower, upper } = findAttack(withBudget(threat, budget), clock, { atLeast });
    if (lower >= atLeast) largest = { attacker, prize: { lower, upper } };
  }
  return largest;
}

export function answerPlanJump(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (!plan?.outcome) return;
  const planProblem = new PlanProblem(context, problem.defenses[index]);
  const lossLeft = largestLossLeft(context, planProblem, plan, plan.outcome.attacks);
  const jumps = planProblem.defense.attackers.flatMap((attacker) => {
    const threat = defended(context.threat(attacker), planProblem.bought(plan));
    const jump = jumpPast(threat, lossLeft, clock);
    return jump ? { ...jump, attacker } : [];
  });
  findings.plans[index] = { ...plan, nextJump: nearestOf(problem, jumps) ?? null };
}
