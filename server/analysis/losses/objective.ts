// The loss that advice goes by: the yearly loss where attackers have rates, and else the largest.
// Its values are bounds in steps of prize. Those of a yearly loss need not be whole.
import { hasRates, type Attackers } from '../../model/rates';
import type { Bounds, Findings } from '../findings';
import { sumOf } from './yearly-loss';

export type Objective = 'largest' | 'yearly';

export function objectiveOf(subject: Attackers): Objective {
  return hasRates(subject) ? 'yearly' : 'largest';
}

/** The objective's value with nothing changed, once the loss to each of these is known. */
export function currentLoss(
  subject: Attackers,
  findings: Findings,
  attackers: Iterable<number> = subject.attackers.keys(),
): Bounds | undefined {
  if (objectiveOf(subject) === 'largest') return largestSingleLoss(findings, attackers);
  const losses = Array.from(attackers, (index) => findings.attackers[index].yearly);
  return losses.every((loss) => loss !== undefined) ? sumOf(subject, losses) : undefined;
}

/** The most that any one of these attackers takes, whatever the objective, once each is known. */
export function largestSingleLoss(
  findings: Findings,
  attackers: Iterable<number>,
): Bounds | undefined {
  const attacks = Array.from(attackers, (index) => findings.attackers[index].attack);
  return attacks.every((attack) => attack !== undefined) ? largestOf(attacks) : undefined;
}

/** Bounds on the largest of these losses, whatever the objective. */
export function largestOf(losses: readonly Bounds[]): Bounds {
  const most = (end: keyof Bounds): number =>
    losses.reduce((prize, loss) => Math.max(prize, loss[end]), 0);
  return { lower: most('lower'), upper: most('upper') };
}
