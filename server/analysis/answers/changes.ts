// The objective's loss after one small change: a control bought, or a range at its best end.
import type { Attack, Bounds, Clock } from '../../solver/answer';
import { defended } from '../../solver/defense/option';
import { findAttack } from '../../solver/solver';
import { withAmounts, type Threat } from '../../solver/threat';
import type { AnalysisContext } from '../context';
import type { ChangedLoss } from '../findings';
import { objectiveOf, NO_LOSS } from '../objective';

/** It only ever helps the defender, so an attack that it does not touch stays optimal. */
interface Change {
  edges: number[];
  layers: number[];
  apply(threat: Threat): Threat;
}

export function answerControl(context: AnalysisContext, index: number, clock: Clock): void {
  const control = context.problem.controls[index];
  const change = {
    edges: control.raises.map(({ edge }) => edge),
    layers: control.cuts.map(({ layer }) => layer),
    apply: (threat: Threat) => defended(threat, [control]),
  };
  tighten(context.findings.lossWithControl, index, lossAfter(context, change, clock));
}

export function answerSensitivity(context: AnalysisContext, index: number, clock: Clock): void {
  const { ranges, worstCase, bestCase = worstCase } = context.problem;
  const { costs, layers } = ranges[index];
  const edges = costs.map(({ edge }) => edge);
  const apply = (threat: Threat): Threat => {
    const cost = worstCase.cost.slice();
    const prize = worstCase.prize.slice();
    for (const own of costs) cost[own.edge] = own.cost;
    for (const layer of layers) prize[layer] = bestCase.prize[layer];
    return withAmounts(threat, { cost, prize });
  };
  tighten(
    context.findings.lossWithRange,
    index,
    lossAfter(context, { edges, layers, apply }, clock),
  );
}

function tighten(losses: (ChangedLoss | undefined)[], index: number, loss: Bounds): void {
  const earlier = losses[index] ?? loss;
  const largest = {
    lower: Math.max(earlier.lower, loss.lower),
    upper: Math.min(earlier.upper, loss.upper),
  };
  losses[index] = { ...largest, largest };
}

function lossAfter(context: AnalysisContext, change: Change, clock: Clock): Bounds {
  const edges = new Set(change.edges);
  const layers = new Set(change.layers);
  const isTouched = (attack: Attack): boolean =>
    attack.layers.some((layer, step) => layers.has(layer) || edges.has(attack.edges[step]));
  const objective = objectiveOf(context.problem);
  let loss = NO_LOSS;
  for (const attacker of context.problem.attackers.keys()) {
    const before = context.knownAttack(attacker);
    let after: Bounds = before;
    if (objective.isAffectedBy(loss, before, attacker) && isTouched(before)) {
      after = clock.expired()
        ? { lower: 0, upper: before.upper }
        : findAttack(change.apply(context.threat(attacker)), clock, { enough: before.upper });
    }
    const upper = Math.min(before.upper, after.upper);
    loss = objective.include(loss, { lower: after.lower, upper }, attacker);
  }
  return loss;
}
