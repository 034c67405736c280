// The objective's loss before and after a plan, a control or a range's best end.
// The loss before is looked up each time, since its bounds may tighten after the other is found.
import type { System } from '../../model/system';
import type { Bounds, Findings } from '../findings';
import { currentLoss, largestOf, objectiveOf } from './objective';

export interface LossChange {
  before: Bounds;
  after: Bounds;
}

export interface AnalysedSystem {
  system: System;
  findings: Findings;
}

export function changeByPlan(
  { system, findings }: AnalysedSystem,
  index: number,
): LossChange | undefined {
  const before = currentLoss(system, findings, system.defenses[index].attackers);
  return changeBetween(before, findings.plans[index]);
}

export function changeByControl(
  { system, findings }: AnalysedSystem,
  index: number,
): LossChange | undefined {
  return changeBetween(currentLoss(system, findings), findings.lossWithControl[index]);
}

export function changeByRange(
  { system, findings }: AnalysedSystem,
  index: number,
): LossChange | undefined {
  return changeBetween(currentLoss(system, findings), findings.lossWithRange[index]);
}

function changeBetween(before?: Bounds, after?: Bounds): LossChange | undefined {
  return before && after && { before, after };
}

/** What a defense saves, where both losses may be known only within bounds. */
export function difference(before: Bounds, after: Bounds): Bounds {
  return { lower: Math.max(0, before.lower - after.upper), upper: before.upper - after.lower };
}

/** The most that one attempt takes under a plan. Without rates, its lower bound is that of any plan. */
export function largestLossUnder({ system, findings }: AnalysedSystem, index: number): Bounds {
  const plan = findings.plans[index];
  if (plan && objectiveOf(system) === 'largest') return plan;
  const unknown = { lower: 0, upper: system.totalPrize };
  return largestOf(
    system.defenses[index].attackers.map((attacker) => plan?.outcome?.attacks[attacker] ?? unknown),
  );
}
