// What the worst attacker takes after one small change: a control bought, or a range at its best end.
import type { Attack, Bounds, Clock } from '../../solver/answer';
import { defended } from '../../solver/defense/option';
import { findAttack } from '../../solver/solver';
import { withAmounts, type Threat } from '../../solver/threat';
import type { Inquest } from '../context';

/** It only ever helps the defender, so an attack that it does not touch stays optimal. */
interface Change {
  edges: number[];
  layers: number[];
  apply(threat: Threat): Threat;
}

export function answerControl(inquest: Inquest, index: number, clock: Clock): void {
  const control = inquest.problem.controls[index];
  const change = {
    edges: control.raises.map(({ edge }) => edge),
    layers: control.cuts.map(({ layer }) => layer),
    apply: (threat: Threat) => defended(threat, [control]),
  };
  file(inquest.findings.lossWithControl, index, lossAfter(inquest, change, clock));
}

export function answerSensitivity(inquest: Inquest, index: number, clock: Clock): void {
  const { ranges, worstCase, bestCase = worstCase } = inquest.problem;
  const { edges, layers } = ranges[index];
  const apply = (threat: Threat): Threat => {
    const cost = worstCase.cost.slice();
    const prize = worstCase.prize.slice();
    for (const edge of edges) cost[edge] = bestCase.cost[edge];
    for (const layer of layers) prize[layer] = bestCase.prize[layer];
    return withAmounts(threat, { cost, prize });
  };
  file(inquest.findings.lossWithRange, index, lossAfter(inquest, { edges, layers, apply }, clock));
}

function file(losses: (Bounds | undefined)[], index: number, loss: Bounds): void {
  const earlier = losses[index] ?? loss;
  losses[index] = {
    lower: Math.max(earlier.lower, loss.lower),
    upper: Math.min(earlier.upper, loss.upper),
  };
}

function lossAfter(inquest: Inquest, change: Change, clock: Clock): Bounds {
  const edges = new Set(change.edges);
  const layers = new Set(change.layers);
  const isTouched = (attack: Attack): boolean =>
    attack.layers.some((layer, step) => layers.has(layer) || edges.has(attack.edges[step]));
  const loss = { lower: 0, upper: 0 };
  for (const attacker of inquest.problem.attackers.keys()) {
    const before = inquest.knownAttack(attacker);
    let after: Bounds = before;
    if (before.upper > loss.lower && isTouched(before)) {
      after = clock.expired()
        ? { lower: 0, upper: before.upper }
        : findAttack(change.apply(inquest.threat(attacker)), clock, { enough: before.upper });
    }
    loss.lower = Math.max(loss.lower, after.lower);
    loss.upper = Math.max(loss.upper, Math.min(before.upper, after.upper));
  }
  return loss;
}
