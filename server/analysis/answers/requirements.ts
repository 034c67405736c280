// Decides requirements. Bounds that straddle the limit never pass.
import type { Attack, Bounds, Clock } from '../../solver/answer';
import { leastBudget } from '../../solver/curve';
import { cheapestFeasiblePlan, TIE_ALLOWANCE } from '../../solver/defense/cheapest';
import { bestPlan } from '../../solver/defense/plan';
import { bestEdge, canTake, cheapestAttackOn } from '../../solver/solver';
import type { Threat } from '../../solver/threat';
import type { MendingEdge, MendingControls, Verdict } from '../findings';
import { availableControls } from './available-controls';
import type { AnalysisContext } from '../context';
import { nearestOf } from '../nearest-attacker';
import type { Problem } from '../problem';
import { candidatesAgainst, demandsOf, sealOptions } from '../solver-input';
import { decideSafety, cheapestKnown } from './safety';

/** An attacker whom a requirement speaks of, with the best attack known. */
interface Opponent {
  index: number;
  threat: Threat;
  attack: Attack;
}

export function answerVerdict(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const requirement = problem.requirements[index];
  const opponents = requirement.attackers.map((attacker) => ({
    index: attacker,
    threat: context.threat(attacker),
    attack: context.knownAttack(attacker),
  }));
  let verdict: Verdict;
  if (opponents.length === 0) verdict = { status: 'undecided', attacker: undefined };
  else if (requirement.kind === 'safe')
    verdict = decideSafety(problem, requirement.layer, opponents, clock);
  else verdict = decideLimit(problem, requirement.limit, opponents, clock);
  if (verdict.status === 'failed') {
    verdict.purchase = purchaseFor(problem, requirement, clock);
    // Any real attack proves the failure, so the search for the cheapest comes last.
    if (requirement.kind === 'safe')
      verdict.attack = cheapestKnown(
        context.threat(verdict.attacker),
        requirement.layer,
        verdict.attack,
        clock,
      );
  }
  const wasDecided = (findings.verdicts[index]?.status ?? 'undecided') !== 'undecided';
  if (verdict.status !== 'undecided' || !wasDecided) findings.verdicts[index] = verdict;
}

/** Any purchase that mends it will do, so the search for a cheaper one is kept short. */
const PURCHASE_ALLOWANCE = TIE_ALLOWANCE / 10;

function purchaseFor(
  problem: Problem,
  requirement: Problem['requirements'][number],
  clock: Clock,
): MendingControls {
  const { options, optional } = availableControls(problem.controls);
  if (options.every(({ raises, cuts }) => raises.length + cuts.length === 0)) return 'none';
  const remedy = cheapestFeasiblePlan(
    { threats: [], options, demands: demandsOf(problem, requirement) },
    Infinity,
    clock,
    PURCHASE_ALLOWANCE,
  );
  if (remedy.possible) return remedy.chosen.map((option) => optional[option]);
  return remedy.possible === false ? 'none' : 'unknown';
}

function decideLimit(
  problem: Problem,
  limit: number,
  opponents: Opponent[],
  clock: Clock,
): Verdict {
  const doubtful = opponents
    .map((opponent) => {
      const { threat, attack } = opponent;
      if (attack.lower > limit || attack.upper <= limit) return opponent;
      const closer = canTake(threat, limit + 1, clock);
      const better = closer.lower > attack.lower ? closer : attack;
      return { ...opponent, attack: { ...better, upper: Math.min(attack.upper, closer.upper) } };
    })
    .filter(({ attack }) => attack.upper > limit)
    .sort((a, b) => b.attack.lower - a.attack.lower);
  if (doubtful.length === 0) return { status: 'holds' };
  const [{ index, attack }] = doubtful;
  if (attack.lower <= limit) {
    const prize = { lower: attack.lower, upper: attack.upper };
    return { status: 'undecided', attacker: index, prize };
  }
  return {
    status: 'failed',
    attacker: index,
    attack,
    mend: mendOf(problem, limit, doubtful, clock),
  };
}

/** The paper's decision problem (Definition 2.6), against all who break the limit at once. */
function mendOf(problem: Problem, limit: number, breakers: Opponent[], clock: Clock): MendingEdge {
  if (breakers.length === 1) {
    const [{ threat, attack }] = breakers;
    const candidates = candidatesAgainst(problem, threat);
    const seal = bestEdge({ threat, attack, candidates, method: { name: 'auto' } }, clock);
    if (!seal || seal.lower > limit) return 'none';
    return seal.upper <= limit ? seal.edge : 'unknown';
  }
  const options = sealOptions(problem);
  const threats = breakers.map(({ threat }) => threat);
  const plan = bestPlan({ threats, options }, 1, clock);
  if (plan.lower > limit) return 'none';
  return plan.upper <= limit && plan.chosen.length > 0
    ? options[plan.chosen[0]].raises[0].edge
    : 'unknown';
}

export function answerMargin(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const requirement = problem.requirements[index];
  const holds = findings.verdicts[index]?.status === 'holds';
  const needs = requirement.attackers.map((attacker) => {
    const threat = context.threat(attacker);
    const { lower, upper } =
      requirement.kind === 'safe'
        ? cheapestAttackOn(threat, requirement.layer, clock).cost
        : leastBudget(threat, requirement.limit + 1, clock);
    return {
      attacker,
      budget: { lower: holds ? Math.max(lower, threat.budget + 1) : lower, upper },
    };
  });
  if (needs.length === 0) return;
  const least = (end: keyof Bounds): number =>
    needs.reduce((smallest, { budget }) => Math.min(smallest, budget[end]), Infinity);
  findings.margins[index] = {
    ...(nearestOf(problem, needs) ?? { ...needs[0], isNearest: true }),
    leastBudget: { lower: least('lower'), upper: least('upper') },
  };
}
