// What to buy or seal, and what each control does on its own.
import type { Bounds, Clock } from '../../solver/answer';
import { defended, type Plan } from '../../solver/defense/contest';
import { bestPlan } from '../../solver/defense/plan';
import { findAttack } from '../../solver/solver';
import { safer, type Inquest } from '../inquest';
import { sealOptions } from '../view';

export function answerPlan(inquest: Inquest, index: number, clock: Clock): void {
  const { problem, findings } = inquest;
  const { kind, limit, attackers } = problem.defenses[index];
  const options = kind === 'edges' ? sealOptions(problem) : problem.controls;
  const file = (plan: Plan): void => {
    const chosen =
      kind === 'edges' ? plan.chosen.map((option) => options[option].edge) : plan.chosen;
    const earlier = findings.plans[index];
    const found =
      earlier?.isMinimal && !plan.isMinimal && earlier.upper === plan.upper
        ? { ...earlier, lower: plan.lower }
        : { ...plan, chosen };
    findings.plans[index] = safer(earlier, found);
    inquest.onProgress();
  };
  const threats = attackers.map((attacker) => inquest.threat(attacker));
  file(bestPlan(threats, options, limit, clock, file));
}

export function answerControl(inquest: Inquest, index: number, clock: Clock): void {
  const { problem, findings } = inquest;
  const control = problem.controls[index];
  const loss = { lower: 0, upper: 0 };
  for (const attacker of problem.attackers.keys()) {
    const before = inquest.knownAttack(attacker);
    let after: Bounds = before;
    if (before.upper > loss.lower && before.edges.includes(control.edge)) {
      after = clock.expired()
        ? { lower: 0, upper: before.upper }
        : findAttack(defended(inquest.threat(attacker), [control]), clock, {
            enough: before.upper,
          });
    }
    loss.lower = Math.max(loss.lower, after.lower);
    loss.upper = Math.max(loss.upper, Math.min(before.upper, after.upper));
  }
  const earlier = findings.lossWithControl[index] ?? loss;
  findings.lossWithControl[index] = {
    lower: Math.max(earlier.lower, loss.lower),
    upper: Math.min(earlier.upper, loss.upper),
  };
}
