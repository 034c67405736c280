// For each range: how much better another plan would do, if that range turned out at its best end.
import { isExact, type Bounds, type Clock } from '../../solver/answer';
import { defended, priceOf } from '../../solver/defense/option';
import { findAttack } from '../../solver/solver';
import { AnalysisContext } from '../context';
import { noFindings } from '../findings';
import { largestOf, objectiveOf } from '../losses/objective';
import { isFeasible, minimisesPrice, type Plan, type Regret } from '../plan';
import { withRangeAtBestEnd } from './range-at-best-end';
import { sumOf } from '../losses/yearly-loss';
import { PlanProblem } from './plan-problem';
import { searchInRounds } from './rounds';
import { yearlyLossOf } from './yearly';

/** A plan that is given was not chosen by the estimates, so it gets no answer. */
export function answerRegrets(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  const defense = problem.defenses[index];
  if (!plan || !isFeasible(plan) || defense.kind === 'given') return;
  const regrets = [...(plan.regrets ?? [])];

  searchInRounds([...problem.ranges.keys()], clock, (range, turn) => {
    const earlier = regrets[range];
    if (earlier && isDecided(earlier)) return { isDone: true };
    const measured = contextWith(context, range);
    const planProblem = new PlanProblem(measured, defense);
    const found = minimisesPrice(plan)
      ? regretInPrice(planProblem, plan, turn)
      : regretInLoss(measured, planProblem, plan, turn, clock);
    const regret = tightened(earlier ?? found, found);
    regrets[range] = regret;
    return { isDone: isDecided(regret) };
  });
  findings.plans[index] = { ...plan, regrets };
}

function contextWith(context: AnalysisContext, range: number): AnalysisContext {
  const problem = withRangeAtBestEnd(context.problem, range);
  const measured = new AnalysisContext(
    problem,
    noFindings(problem),
    context.solverOptions,
    () => undefined,
  );
  // An attack is still one with other amounts, and each search prices it anew.
  for (const attacker of problem.attackers.keys())
    measured.attackHistories[attacker] = context.attackHistories[attacker] ??= [];
  return measured;
}

/** A best end only helps the defender, so the plan still meets its demands, and is one to beat. */
function regretInLoss(
  context: AnalysisContext,
  planProblem: PlanProblem,
  plan: Plan,
  turn: Clock,
  clock: Clock,
): Regret {
  const { planner, money } = planProblem;
  const { lower, upper } = planner.best(money, planProblem.toOptions(plan), turn, () => undefined);
  return { kept: lossUnder(context, planProblem, plan, clock), best: { lower, upper } };
}

function regretInPrice(planProblem: PlanProblem, plan: Plan, clock: Clock): Regret {
  const price = priceOf(planProblem.bought(plan));
  const found = planProblem.planner.cheapestFeasible(clock);
  const { requiredPrice } = planProblem;
  const { lower, upper } = found.possible ? found.spent : { lower: 0, upper: Infinity };
  return {
    kept: { lower: price, upper: price },
    best: { lower: requiredPrice + lower, upper: requiredPrice + upper },
  };
}

function lossUnder(
  context: AnalysisContext,
  planProblem: PlanProblem,
  plan: Plan,
  clock: Clock,
): Bounds {
  const { problem } = context;
  const { attackers } = planProblem.defense;
  const bought = planProblem.bought(plan);
  const threats = attackers.map((attacker) => defended(context.threat(attacker), bought));
  const attacks = threats.map((threat) => findAttack(threat, clock));
  if (objectiveOf(problem) === 'largest') return largestOf(attacks);
  const losses = attackers.map((attacker, place) =>
    yearlyLossOf(problem, attacker, threats[place], attacks[place], clock),
  );
  return sumOf(problem, losses);
}

/** The best plan does no worse than the one that is kept, so each bounds the other. */
function tightened(earlier: Regret, found: Regret): Regret {
  const keptUpper = Math.min(earlier.kept.upper, found.kept.upper);
  const bestLower = Math.max(earlier.best.lower, found.best.lower);
  return {
    kept: { lower: Math.max(earlier.kept.lower, found.kept.lower, bestLower), upper: keptUpper },
    best: { lower: bestLower, upper: Math.min(earlier.best.upper, found.best.upper, keptUpper) },
  };
}

function isDecided({ kept, best }: Regret): boolean {
  return isExact(kept) && isExact(best);
}
