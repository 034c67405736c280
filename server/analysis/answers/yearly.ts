// The yearly loss to one attacker.
import { drawnBudgets, yearlyWeights } from '../../model/rates';
import type { Attack, Clock } from '../../solver/answer';
import { withBudget, type Threat } from '../../solver/threat';
import type { RatedThreat } from '../../solver/yearly/problem';
import { prizesOverRange, sumOver, widthOf, type Stretch } from '../../solver/yearly/range-prizes';
import type { AnalysisContext } from '../context';
import { capAtTodaysLoss } from './loss-caps';
import type { Problem } from '../problem';
import { cappedAt, toBounds, type YearlyLoss } from '../losses/yearly-loss';

export function answerYearly(context: AnalysisContext, attacker: number, clock: Clock): void {
  const { problem, findings } = context;
  const own = findings.attackers[attacker];
  const attack = context.knownAttack(attacker);
  const found = yearlyLossOf(problem, attacker, context.threat(attacker), attack, clock);
  const earlier = own.yearly ?? found;
  own.yearly =
    earlier.numerators.lower > found.numerators.lower
      ? cappedAt(problem, earlier, found)
      : cappedAt(problem, found, earlier);
  capAtTodaysLoss(problem, findings);
}

export function ratedThreatOf(problem: Problem, attacker: number, threat: Threat): RatedThreat {
  const { first, last } = drawnBudgets(problem.attackers[attacker]);
  const weight = yearlyWeights(problem).weights[attacker];
  return { threat: withBudget(threat, last), firstBudget: first, weight };
}

/**
 * The attacker meets this threat, on which `known` is a real attack with true bounds. If the threat's
 * budget is the low end of the range, every attempt has that budget.
 */
export function yearlyLossOf(
  problem: Problem,
  attacker: number,
  threat: Threat,
  known: Pick<Attack, 'cost' | 'lower' | 'upper'>,
  clock: Clock,
): YearlyLoss {
  const { first, last } = drawnBudgets(problem.attackers[attacker]);
  const solved = prizesOverRange(
    withBudget(threat, Math.min(last, threat.budget)),
    first,
    clock,
    known,
  );
  const curve = threat.budget === first ? [{ ...solved[0], last }] : solved;
  const weight = yearlyWeights(problem).weights[attacker];
  const { lower, upper } = sumOver(curve);
  const numerators = { lower: weight * lower, upper: weight * upper };
  return { ...toBounds(problem, numerators), numerators, outcomes: outcomesOf(curve) };
}

function outcomesOf(curve: readonly Stretch[]): YearlyLoss['outcomes'] {
  const widths = new Map<number, number>();
  let wholeWidth = 0;
  for (const stretch of curve) {
    widths.set(stretch.lower, (widths.get(stretch.lower) ?? 0) + widthOf(stretch));
    wholeWidth += widthOf(stretch);
  }
  return Array.from(widths, ([prize, width]) => ({ prize, share: width / wholeWidth }));
}
