// The loss after one small change: a control bought, or a range at its best end.
import type { Attack, Bounds, Clock } from '../../solver/answer';
import { defended } from '../../solver/defense/option';
import { findAttack } from '../../solver/solver';
import { withBudget, type Threat } from '../../solver/threat';
import { exclusionOf, withNeeds } from '../../model/purchase-rules';
import type { AnalysisContext } from '../context';
import type { ChangedLoss } from '../findings';
import { largestOf, objectiveOf } from '../losses/objective';
import { threatOf } from '../solver-input';
import { cappedAt, sumOf, type YearlyLoss } from '../losses/yearly-loss';
import { yearlyLossOf } from './yearly';

/** It only ever helps the defender, so an attack that it does not touch stays optimal. */
interface Change {
  edges: number[];
  layers: number[];
  attackers: number[];
  threatOf(attacker: number): Threat;
}

/** A control that the rules forbid beside those in place gets no answer. */
export function answerControl(context: AnalysisContext, index: number, clock: Clock): void {
  const { controls } = context.problem;
  if (exclusionOf(controls, index)) return;
  const bought = withNeeds(controls, [index]).map((control) => controls[control]);
  const change = {
    edges: bought.flatMap(({ raises }) => raises.map(({ edge }) => edge)),
    layers: bought.flatMap(({ cuts }) => cuts.map(({ layer }) => layer)),
    attackers: [],
    threatOf: (attacker: number) => defended(context.threat(attacker), bought),
  };
  tighten(context.findings.lossWithControl, index, lossAfter(context, change, clock));
}

export function answerSensitivity(context: AnalysisContext, index: number, clock: Clock): void {
  const { problem, findings } = context;
  const { ranges, worstCase, bestCase = worstCase } = problem;
  const { costs, layers, attackers } = ranges[index];
  const threatWithRange = (attacker: number): Threat => {
    const amounts = { cost: worstCase.cost.slice(), prize: worstCase.prize.slice() };
    for (const { edge, cost } of costs) amounts.cost[edge] = cost;
    for (const layer of layers) amounts.prize[layer] = bestCase.prize[layer];
    const threat = threatOf(problem, attacker, amounts);
    return attackers.includes(attacker)
      ? withBudget(threat, problem.attackers[attacker].bestCaseBudget)
      : threat;
  };
  const change = {
    edges: costs.map(({ edge }) => edge),
    layers,
    attackers,
    threatOf: threatWithRange,
  };
  tighten(findings.lossWithRange, index, lossAfter(context, change, clock));
}

function tighten(losses: (ChangedLoss | undefined)[], index: number, loss: ChangedLoss): void {
  const common = (a: Bounds, b: Bounds): Bounds => ({
    lower: Math.max(a.lower, b.lower),
    upper: Math.min(a.upper, b.upper),
  });
  const earlier = losses[index] ?? loss;
  losses[index] = { ...common(earlier, loss), largest: common(earlier.largest, loss.largest) };
}

function lossAfter(context: AnalysisContext, change: Change, clock: Clock): ChangedLoss {
  const { problem } = context;
  const largest = largestLossAfter(context, change, clock);
  if (objectiveOf(problem) === 'largest') return { ...largest, largest };
  const losses = problem.attackers.map((_, attacker) =>
    yearlyLossAfter(context, change, attacker, clock),
  );
  return { ...sumOf(problem, losses), largest };
}

function largestLossAfter(context: AnalysisContext, change: Change, clock: Clock): Bounds {
  const edges = new Set(change.edges);
  const layers = new Set(change.layers);
  const isTouched = (attack: Attack): boolean =>
    attack.layers.some((layer, step) => layers.has(layer) || edges.has(attack.edges[step]));
  let largest = { lower: 0, upper: 0 };
  for (const attacker of context.problem.attackers.keys()) {
    const before = context.knownAttack(attacker);
    let after: Bounds = before;
    if (
      before.upper > largest.lower &&
      (change.attackers.includes(attacker) || isTouched(before))
    ) {
      after = clock.expired()
        ? { lower: 0, upper: before.upper }
        : findAttack(change.threatOf(attacker), clock, { enough: before.upper });
    }
    largest = largestOf([
      largest,
      { lower: after.lower, upper: Math.min(before.upper, after.upper) },
    ]);
  }
  return largest;
}

function yearlyLossAfter(
  context: AnalysisContext,
  change: Change,
  attacker: number,
  clock: Clock,
): Pick<YearlyLoss, 'numerators'> {
  const before = context.findings.attackers[attacker].yearly;
  const isUntouched =
    change.edges.length + change.layers.length === 0 && !change.attackers.includes(attacker);
  if (before && isUntouched) return before;
  if (before && clock.expired())
    return { numerators: { lower: 0n, upper: before.numerators.upper } };
  const ceiling = { cost: 0, lower: 0, upper: context.knownAttack(attacker).upper };
  const after = yearlyLossOf(context.problem, attacker, change.threatOf(attacker), ceiling, clock);
  return cappedAt(context.problem, after, before);
}
