// One system under analysis: its problem, and what has been found so far.
import { EXPIRED, type Attack, type Bounds } from '../solver/answer';
import { findAttack } from '../solver/solver';
import { withBudget, type Threat } from '../solver/threat';
import type { AttackEdges } from '../solver/yearly/problem';
import type { Findings } from './findings';
import type { Problem } from './problem';
import type { SolverOptions } from './settings';
import { threatOf } from './solver-input';

export class AnalysisContext {
  /** For each attacker, the attacks that searches by the yearly loss have found. */
  readonly attackHistories: AttackEdges[][] = [];

  constructor(
    readonly problem: Problem,
    readonly findings: Findings,
    readonly solverOptions: SolverOptions,
    /** To be called when an answer has improved and more work follows. */
    readonly onProgress: () => void,
  ) {}

  threat(attacker: number): Threat {
    return threatOf(this.problem, attacker);
  }

  bestCaseThreat(attacker: number): Threat {
    const threat = threatOf(this.problem, attacker, this.problem.bestCase);
    return withBudget(threat, this.problem.attackers[attacker].bestCaseBudget);
  }

  /** The attack found so far, or a quick one if the chosen method was refused. */
  knownAttack(attacker: number): Attack {
    return this.findings.attackers[attacker].attack ?? findAttack(this.threat(attacker), EXPIRED);
  }
}

/** The defense that is sure to leave less, with the better of both lower bounds. */
export function safer<Defense extends Bounds>(
  earlier: Defense | null | undefined,
  found: Defense,
): Defense {
  if (!earlier) return found;
  return {
    ...(earlier.upper < found.upper ? earlier : found),
    lower: Math.max(earlier.lower, found.lower),
  };
}
