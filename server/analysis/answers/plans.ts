// What to buy or seal, and what follows from that.
import { isExact, type Attack, type Clock } from '../../solver/answer';
import { cheapestFeasiblePlan, cheapestTie, TIE_ALLOWANCE } from '../../solver/defense/cheapest';
import { frontierOf } from '../../solver/defense/frontier';
import {
  defended,
  sealOption,
  type InterdictionProblem,
  type Option,
} from '../../solver/defense/option';
import { bestPlan } from '../../solver/defense/plan';
import { canTake, findAttack } from '../../solver/solver';
import { withBudget } from '../../solver/threat';
import { capAtTodaysLoss } from '../loss-caps';
import { largestOf, type Outcome, type Plan, type Relief } from '../findings';
import { safer, type AnalysisContext } from '../context';
import { nearestOf } from '../nearest-attacker';
import { demandsOf, sealOptions } from '../solver-input';
import { jumpPast } from './attacks';

/** A `defend` as the solver takes it. Findings name edges where the solver names its options. */
class Brief {
  readonly interdiction: InterdictionProblem;
  readonly defense: AnalysisContext['problem']['defenses'][number];

  constructor(
    private readonly context: AnalysisContext,
    index: number,
  ) {
    const { problem } = context;
    this.defense = problem.defenses[index];
    this.interdiction = {
      threats: this.defense.attackers.map((attacker) => context.threat(attacker)),
      options: this.defense.kind === 'edges' ? sealOptions(problem) : problem.controls,
    };
  }

  toChosen(options: number[]): number[] {
    return this.defense.kind === 'edges'
      ? options.map((option) => this.interdiction.options[option].raises[0].edge)
      : options;
  }

  toOptions(chosen: number[]): number[] {
    if (this.defense.kind !== 'edges') return chosen;
    const edges = new Set(chosen);
    return [...this.interdiction.options.keys()].filter((option) =>
      edges.has(this.interdiction.options[option].raises[0].edge),
    );
  }

  bought({ chosen }: Plan): Option[] {
    return chosen.map((own) =>
      this.defense.kind === 'edges' ? sealOption(own) : this.context.problem.controls[own],
    );
  }
}

export function answerPlan(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const brief = new Brief(context, index);
  const file = (plan: Plan): void => {
    const earlier = findings.plans[index];
    const found =
      earlier?.isMinimal && !plan.isMinimal && earlier.upper === plan.upper
        ? { ...earlier, lower: plan.lower }
        : { ...plan, chosen: brief.toChosen(plan.chosen) };
    findings.plans[index] = safer(earlier, found);
    capAtTodaysLoss(problem, findings);
    context.onProgress();
  };
  const known = findings.plans[index];
  const isFinished = known && isExact(known) && known.isMinimal && known.isCheapest !== false;
  if (brief.defense.kind === 'requirements') {
    if (!isFinished) findings.plans[index] = cheaper(known, remedyFor(context, brief, clock));
  } else if (!isFinished) file(bestPlan(brief.interdiction, brief.defense.limit, clock, file));
  const plan = findings.plans[index];
  if (plan) findings.plans[index] = withOutcome(context, brief, plan, clock);
  capAtTodaysLoss(problem, findings);
}

function remedyFor(context: AnalysisContext, { interdiction, defense }: Brief, clock: Clock): Plan {
  const { problem } = context;
  const demands = problem.requirements.flatMap((requirement) => demandsOf(problem, requirement));
  // With no attacker to hold against, a requirement must not pass.
  const isMoot = problem.requirements.length > 0 && demands.length === 0;
  const remedy = isMoot
    ? { possible: undefined }
    : cheapestFeasiblePlan({ ...interdiction, demands }, Infinity, clock);
  if (remedy.possible) {
    const { possible, spent, ...plan } = remedy;
    return { ...plan, isCheapest: isExact(spent), remedy: { possible, spent } };
  }
  const attacks = defense.attackers.map((attacker) => context.knownAttack(attacker));
  return {
    chosen: [],
    ...largestOf(attacks),
    isMinimal: true,
    isCheapest: remedy.possible === false,
    remedy: { possible: remedy.possible, spent: { lower: 0, upper: 0 } },
  };
}

/** A later turn may have had less time. */
function cheaper(earlier: Plan | undefined, found: Plan): Plan {
  const priceOf = ({ remedy }: Plan): number => (remedy?.possible ? remedy.spent.upper : Infinity);
  return earlier && !found.isCheapest && (earlier.isCheapest || priceOf(earlier) < priceOf(found))
    ? earlier
    : found;
}

const STRAIN_PERCENT = 10n;

function withOutcome(context: AnalysisContext, brief: Brief, plan: Plan, clock: Clock): Plan {
  return plan.outcome && !plan.outcome.wasCut
    ? plan
    : { ...plan, outcome: outcomeOf(context, brief, plan, clock) };
}

function outcomeOf(context: AnalysisContext, brief: Brief, plan: Plan, clock: Clock): Outcome {
  const { problem } = context;
  const bought = brief.bought(plan);
  const covered = new Set(brief.defense.attackers);
  const attacks = problem.attackers.map((_, attacker): Attack => {
    const attack = findAttack(defended(context.threat(attacker), bought), clock);
    return covered.has(attacker)
      ? { ...attack, upper: Math.min(attack.upper, plan.upper) }
      : attack;
  });

  // Where no purchase is enough, what counts is which requirements fail with everything bought.
  const tried = plan.remedy?.possible === false ? problem.controls : bought;
  const unmet = [...problem.requirements.keys()].filter((index) => {
    const requirement = problem.requirements[index];
    if (plan.remedy?.possible) return false;
    const isMet = demandsOf(problem, requirement).every(({ threat, limit, ignoresCuts }, place) => {
      const isKnown = !ignoresCuts && attacks[requirement.attackers[place]].upper <= limit;
      return (
        isKnown || canTake(defended(threat, tried, ignoresCuts), limit + 1, clock).upper <= limit
      );
    });
    return !isMet || requirement.attackers.length === 0;
  });

  let strain: Outcome['strain'];
  for (const attacker of plan.chosen.length > 0 ? covered : []) {
    const threat = defended(context.threat(attacker), bought);
    const budget = Math.min(
      Number.MAX_SAFE_INTEGER,
      Number((BigInt(threat.budget) * (100n + STRAIN_PERCENT)) / 100n),
    );
    const atLeast = (strain?.prize.lower ?? plan.upper) + 1;
    const { lower, upper } = findAttack(withBudget(threat, budget), clock, { atLeast });
    if (lower >= atLeast) strain = { attacker, prize: { lower, upper } };
  }
  return { attacks, unmet, strain, wasCut: clock.expired() };
}

export function answerCheapest(context: AnalysisContext, index: number, clock: Clock): void {
  const { plans } = context.findings;
  const plan = plans[index];
  if (!plan || plan.remedy) return;
  const brief = new Brief(context, index);
  plans[index] = withOutcome(
    context,
    brief,
    plan.isCheapest ? plan : cheapestLike(plan, brief, clock),
    clock,
  );
  capAtTodaysLoss(context.problem, context.findings);
}

function cheapestLike(plan: Plan, brief: Brief, clock: Clock): Plan {
  if (!isExact(plan)) return { ...plan, isCheapest: false };
  const tie = cheapestTie(brief.interdiction, brief.toOptions(plan.chosen), plan.upper, clock);
  const found = { ...plan, chosen: brief.toChosen(tie.chosen), isCheapest: tie.isProven };
  const isOther = found.chosen.join() !== plan.chosen.join();
  return isOther ? { ...found, isMinimal: tie.isMinimal, outcome: undefined } : found;
}

export function answerPlanJump(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (!plan) return;
  const brief = new Brief(context, index);
  const jumps = brief.defense.attackers.flatMap((attacker) => {
    const threat = defended(context.threat(attacker), brief.bought(plan));
    const jump = jumpPast(threat, plan.upper, clock);
    return jump ? { ...jump, attacker } : [];
  });
  findings.plans[index] = { ...plan, nextJump: nearestOf(problem, jumps) ?? null };
}

export function answerNextStep(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const plan = findings.plans[index];
  if (!plan || !isExact(plan) || problem.defenses[index].kind !== 'spend') return;
  const step =
    plan.upper > 0
      ? cheapestFeasiblePlan(
          new Brief(context, index).interdiction,
          plan.upper - 1,
          clock,
          TIE_ALLOWANCE,
        )
      : undefined;
  if (step && step.possible === undefined) return;
  const nextStep = step?.possible
    ? { chosen: step.chosen, loss: step.upper, isProven: isExact(step) && isExact(step.spent) }
    : null;
  const relief = nextStep ? undefined : reliefBeyond(context, plan.chosen, clock);
  findings.plans[index] = { ...plan, nextStep, relief };
}

/** The largest loss may be as low as it gets while a smaller one can still fall. */
function reliefBeyond(context: AnalysisContext, chosen: number[], clock: Clock): Relief[] {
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
  const found = frontierOf({ threats, options: problem.controls }, clock);
  if (found.isExact) {
    const { chosen } = found.steps[found.steps.length - 1];
    findings.frontier = { ...found, relief: reliefBeyond(context, chosen, clock) };
  } else if (found.steps.length >= (findings.frontier?.steps.length ?? 0))
    findings.frontier = found;
  capAtTodaysLoss(problem, findings);
}
