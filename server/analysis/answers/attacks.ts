// What an attacker takes: with its own budget, and with others.
import { isExact, type Attack, type Clock } from '../../solver/answer';
import { budgetCurve, leastBudget } from '../../solver/curve';
import { findAttack, optimalAttack } from '../../solver/solver';
import { withBudget, type Threat } from '../../solver/threat';
import { capAtTodaysLoss } from './loss-caps';
import type { Milestones } from '../findings';
import type { AnalysisContext } from '../context';

export function answerAttack(context: AnalysisContext, attacker: number, clock: Clock): void {
  answerAttackOn(context, attacker, 'attack', context.threat(attacker), clock);
}

export function answerBestCase(context: AnalysisContext, attacker: number, clock: Clock): void {
  answerAttackOn(context, attacker, 'bestCase', context.bestCaseThreat(attacker), clock);
}

function answerAttackOn(
  context: AnalysisContext,
  attacker: number,
  field: 'attack' | 'bestCase',
  threat: Threat,
  clock: Clock,
): void {
  const own = context.findings.attackers[attacker];
  const record = (found: Attack): void => {
    const earlier = own[field] ?? found;
    const richer = earlier.lower > found.lower ? earlier : found;
    own[field] = { ...richer, upper: Math.min(earlier.upper, found.upper) };
    capAtTodaysLoss(context.problem, context.findings);
    context.onProgress();
  };
  record(optimalAttack(threat, context.solverOptions.method, clock, record));
}

export function answerCurve(context: AnalysisContext, attacker: number, clock: Clock): void {
  const own = context.findings.attackers[attacker];
  const curve = budgetCurve(context.threat(attacker), clock);
  if (!own.curve || curve.error <= own.curve.error || !clock.expired()) own.curve = curve;
}

export function answerMilestones(context: AnalysisContext, attacker: number, clock: Clock): void {
  const own = context.findings.attackers[attacker];
  const { attack } = own;
  if (!attack) return;
  const threat = context.threat(attacker);
  const nextJump = isExact(attack) ? jumpPast(threat, attack.upper, clock) : undefined;
  const shares = context.solverOptions.shares.map((percent) => {
    const prize = percentRoundedUp(context.problem.totalPrize, percent);
    const budget = leastBudget(threat, prize, clock);
    // Where time ran out, the attack itself may tell more.
    if (attack.lower >= prize) budget.upper = Math.min(budget.upper, attack.cost);
    if (attack.upper < prize) budget.lower = Math.max(budget.lower, threat.budget + 1);
    return { percent, budget };
  });
  own.milestones = {
    shares,
    nextJump,
  };
}

/** Works in integers, because the product may be too large for a float to hold exactly. */
function percentRoundedUp(total: number, percent: number): number {
  const millionths = BigInt(Math.round(percent * 10_000));
  return Number((BigInt(total) * millionths + 999_999n) / 1_000_000n);
}

/** The least budget that takes more than this prize, which the threat's own does not. Null if none does. */
export function jumpPast(threat: Threat, prize: number, clock: Clock): Milestones['nextJump'] {
  const least = leastBudget(threat, prize + 1, clock);
  if (least.upper === Infinity) return null;
  const budget = { lower: Math.max(least.lower, threat.budget + 1), upper: least.upper };
  const { lower, upper } = findAttack(withBudget(threat, budget.upper), clock);
  return {
    budget,
    prize: { lower: isExact(budget) ? Math.max(lower, prize + 1) : prize + 1, upper },
  };
}
