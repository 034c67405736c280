// No defense makes a loss larger, so what an attacker takes today bounds what it takes under any plan.
// A search for a plan that is cut short has looser bounds of its own, and today's may tighten after it.
import type { Attack, Findings } from '../findings';
import type { Problem } from '../problem';
import { type Plan, minimisesPrice } from '../plan';
import { currentLoss, largestSingleLoss } from '../losses/objective';
import { cappedAt } from '../losses/yearly-loss';
import { sizeOf } from '../../model/selection';

/** To be called whenever an attack, a plan or the frontier is filed. */
export function capAtTodaysLoss(problem: Problem, findings: Findings): void {
  for (const [index, plan] of findings.plans.entries()) {
    const today = plan && currentLoss(problem, findings, problem.defenses[index].attackers);
    if (today)
      findings.plans[index] = withCappedOutcome(problem, capped(plan, today.upper), findings);
  }
  const { frontier } = findings;
  const today = frontier && currentLoss(problem, findings);
  if (!today) return;
  const largest = largestSingleLoss(findings, problem.attackers.keys())?.upper ?? Infinity;
  const steps = frontier.steps
    .filter(({ loss }, step) => step === 0 || loss < today.upper)
    .map((step) => ({
      ...step,
      loss: Math.min(step.loss, today.upper),
      largestLoss: Math.min(step.largestLoss, largest),
    }));
  findings.frontier = { ...frontier, steps };
}

function capped(plan: Plan, upper: number): Plan {
  if (plan.upper <= upper) return plan;
  // Buying nothing is now known to keep to the same bound, so no purchase is shown to be needed for it.
  const isMinimal = minimisesPrice(plan) ? plan.isMinimal : sizeOf(plan) === 0;
  // The next jump was one past the looser bound.
  return { ...plan, upper, isMinimal, nextJump: undefined };
}

function withCappedOutcome(problem: Problem, plan: Plan, findings: Findings): Plan {
  if (!plan.outcome) return plan;
  const attacks = plan.outcome.attacks.map((attack, attacker): Attack => {
    const upper = findings.attackers[attacker].attack?.upper ?? Infinity;
    return attack.upper > upper ? { ...attack, upper } : attack;
  });
  const yearly = plan.outcome.yearly?.map((loss, attacker) =>
    cappedAt(problem, loss, findings.attackers[attacker].yearly),
  );
  return { ...plan, outcome: { ...plan.outcome, attacks, yearly } };
}
