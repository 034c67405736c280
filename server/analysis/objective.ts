// The loss that advice goes by. Only this file combines the losses to several attackers.
import type { Bounds, Findings } from './findings';

/** Its values are bounds in steps of prize, which need not be whole. */
export interface Objective {
  /** The combined loss once the loss to one more attacker is counted. */
  include(combined: Bounds, loss: Bounds, attacker: number): Bounds;
  /** False where no loss within these bounds would change the combined one. */
  isAffectedBy(combined: Bounds, loss: Bounds, attacker: number): boolean;
}

export const NO_LOSS: Readonly<Bounds> = { lower: 0, upper: 0 };

const LARGEST_LOSS: Objective = {
  include: (combined, loss) => largestOf([combined, loss]),
  isAffectedBy: (combined, loss) => loss.upper > combined.lower,
};

/** A system, or the problem made of it. */
interface Subject {
  attackers: readonly unknown[];
}

/** Every system is judged by its largest loss. */
export const objectiveOf: (subject: Subject) => Objective = () => LARGEST_LOSS;

/** The objective's value over these attackers, given the loss to each. */
export function combinedLoss(
  subject: Subject,
  attackers: Iterable<number>,
  lossTo: (attacker: number) => Bounds,
): Bounds {
  const objective = objectiveOf(subject);
  let combined = NO_LOSS;
  for (const attacker of attackers)
    combined = objective.include(combined, lossTo(attacker), attacker);
  return combined;
}

/** The objective's value with nothing changed, once the attack of each of these is known. */
export function currentLoss(
  subject: Subject,
  findings: Findings,
  attackers: Iterable<number> = subject.attackers.keys(),
): Bounds | undefined {
  const objective = objectiveOf(subject);
  let combined = NO_LOSS;
  for (const attacker of attackers) {
    const { attack } = findings.attackers[attacker];
    if (!attack) return undefined;
    combined = objective.include(combined, attack, attacker);
  }
  return combined;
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
