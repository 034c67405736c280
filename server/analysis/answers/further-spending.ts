// What more money would buy: the step after a plan, and the whole frontier.
import { isExact, type Clock } from '../../solver/answer';
import { defended, type Option, type Safeguard } from '../../solver/defense/option';
import { findAttack } from '../../solver/solver';
import type { AnalysisContext } from '../context';
import type { Frontier } from '../findings';
import { capAtTodaysLoss } from './loss-caps';
import { objectiveOf } from '../losses/objective';
import { isFeasible, type ReducibleLoss } from '../plan';
import { PlanProblem } from './plan-problem';

export function answerNextStep(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  const defense = problem.defenses[index];
  if (!plan || !isFeasible(plan) || !isExact(plan) || defense.kind !== 'spend') return;
  const planProblem = new PlanProblem(context, defense);
  const step = planProblem.planner.nextStep(planProblem.toOptions(plan), plan.upper, clock);
  if (step === undefined) return;
  findings.plans[index] = {
    ...plan,
    nextStep: step && { ...step, chosen: planProblem.indexesFor(step.chosen) },
    reducibleLosses: step
      ? undefined
      : reducibleLossesBeyond(context, planProblem, planProblem.bought(plan), clock),
  };
}

export function answerFrontier(context: AnalysisContext, _: number, clock: Clock): void {
  const { problem, findings } = context;
  const planProblem = new PlanProblem(context, {
    kind: 'spend',
    limit: Infinity,
    attackers: [...problem.attackers.keys()],
    meetsRequirements: false,
    included: [],
    excluded: [],
  });
  const found = planProblem.planner.frontier(clock);
  const steps = found.steps.map((step) => ({
    ...step,
    chosen: planProblem.indexesFor(step.chosen),
  }));
  if (found.isExact) {
    const bought = steps[steps.length - 1].chosen.map((control) => problem.controls[control]);
    const reducibleLosses = reducibleLossesBeyond(context, planProblem, bought, clock);
    findings.frontier = { ...found, steps, reducibleLosses };
  } else if (!findings.frontier || isAsGood(found, findings.frontier))
    findings.frontier = { ...found, steps };
  capAtTodaysLoss(problem, findings);
}

/** A later turn may have had less time. */
function isAsGood(found: Frontier, earlier: Frontier): boolean {
  const [gap, earlierGap] = [found, earlier].map(({ relativeGap = Infinity }) => relativeGap);
  return gap === earlierGap ? found.steps.length >= earlier.steps.length : gap < earlierGap;
}

/** The largest loss may be as low as it gets while a smaller one can still fall. */
function reducibleLossesBeyond(
  context: AnalysisContext,
  { required, interdiction }: PlanProblem,
  bought: readonly Safeguard[],
  clock: Clock,
): ReducibleLoss[] {
  const { problem } = context;
  if (problem.attackers.length === 1 || objectiveOf(problem) === 'yearly') return [];
  const everything = [...required, ...asManyAsAllowed(interdiction.options)];
  return problem.attackers.flatMap((_, attacker) => {
    if (clock.expired()) return [];
    const [before, after] = [bought, everything].map((options) =>
      findAttack(defended(context.threat(attacker), options), clock),
    );
    return isExact(before) && isExact(after) && after.upper < before.lower
      ? { attacker, withSome: before.lower, withAll: after.upper }
      : [];
  });
}

/** Every option, except that of two which exclude each other only the dearer is taken. */
function asManyAsAllowed(options: readonly Option[]): Set<Option> {
  const bought = new Set<Option>();
  for (const option of options.toSorted((a, b) => b.price - a.price)) {
    const bundle = [option, ...(option.needs ?? [])];
    if (bundle.some(({ excludes = [] }) => excludes.some((rival) => bought.has(rival)))) continue;
    for (const part of bundle) bought.add(part);
  }
  return bought;
}
