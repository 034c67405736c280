// What is known about a system so far: plain data, with layers, attackers and controls as indexes.
// A field is absent until its question has been asked and has a first answer.
import type { Attack, Bounds, Method, Ranking, Seal } from '../solver/answer';
import type { Curve } from '../solver/curve';
import type { LossJump, Plan, ReducibleLoss } from './plan';
import type { YearlyLoss } from './losses/yearly-loss';

export { HELD, isExact } from '../solver/answer';
export type { Attack, Bounds, Curve, Method, Ranking, Seal };

export interface Findings {
  attackers: AttackerFindings[];
  plans: (Plan | undefined)[];
  verdicts: (Verdict | undefined)[];
  margins: (Margin | undefined)[];
  /** The objective's loss if only this control is bought, with what it needs. */
  lossWithControl: (ChangedLoss | undefined)[];
  /** The objective's loss if only this range turns out at its best end. */
  lossWithRange: (ChangedLoss | undefined)[];
  frontier?: Frontier;
  /** Why the chosen method cannot be used: its table would be too large, or the system is no tree. */
  refusal?: { code: 'table-too-large'; bytes: number } | { code: 'method-needs-tree' };
  /** The questions that more time would not answer any better. */
  settled: Set<string>;
}

export interface AttackerFindings {
  attack?: Attack;
  bestCase?: Attack;
  /** Only where the system has rates. */
  yearly?: YearlyLoss;
  /** Null where no edge can be sealed. */
  bestEdge?: Seal | null;
  bestCaseEdge?: Seal | null;
  ranking?: Ranking;
  curve?: Curve;
  milestones?: Milestones;
}

/** The objective's loss after a change. */
export interface ChangedLoss extends Bounds {
  /** The largest single loss, whatever the objective. */
  largest: Bounds;
}

/** The objective's least loss for every sum spent. */
export interface Frontier {
  /** From 0 upwards, each leaving less than the one before. Each is a real plan. */
  steps: FrontierStep[];
  /** Whether no plan is missing, and each loss is exact. */
  isExact: boolean;
  /** If it is not exact: at no sum is the loss more than this share above the least. Absent if unknown. */
  relativeGap?: number;
  /** Once it is exact, whom more money than its last step could still help against. */
  reducibleLosses?: ReducibleLoss[];
}

export interface FrontierStep {
  spent: number;
  chosen: number[];
  /** The most that it leaves: by the objective, and as a single loss. */
  loss: number;
  largestLoss: number;
}

/** Budgets are Infinity where none is enough. */
export interface Milestones {
  shares: { percent: number; budget: Bounds }[];
  /** The least budget that takes more than the attacker's own, and what it takes. Null if none does. */
  nextJump?: LossJump | null;
}

export type Verdict =
  | { status: 'holds' }
  | { status: 'undecided'; attacker: number; prize: Bounds }
  /** The attacker's budget lies within the bounds on the cost of reaching the layer. */
  | { status: 'undecided'; attacker: number; cost: Bounds }
  /** With no attacker to hold against, a requirement must not pass. */
  | { status: 'undecided'; attacker: undefined }
  | {
      status: 'failed';
      attacker: number;
      attack: Attack;
      mend: MendingEdge;
      purchase?: MendingControls;
    };

/** The edge whose sealing would make a requirement hold, if there is one. */
export type MendingEdge = number | 'none' | 'unknown';

/** The controls that would make a requirement hold, if any would. Not asked where there are none to buy. */
export type MendingControls = number[] | 'none' | 'unknown';

/** How far a requirement is from breaking. Budgets are Infinity where none is enough. */
export interface Margin {
  /** Who needs the smallest relative rise in budget to break it. */
  attacker: number;
  /** The least budget with which that attacker breaks it. */
  budget: Bounds;
  /** False where time ran out before it was proven that no other attacker is nearer. */
  isNearest: boolean;
  /** The least budget with which any attacker breaks it, however far that is from its own. */
  leastBudget: Bounds;
}

export function noFindings(problem: { attackers: readonly unknown[] }): Findings {
  return {
    attackers: problem.attackers.map(() => ({})),
    plans: [],
    verdicts: [],
    margins: [],
    lossWithControl: [],
    lossWithRange: [],
    settled: new Set(),
  };
}

/** The attacker who takes most, and of those the first. */
export function strongestAttacker({ attackers }: Findings): number {
  const prizeOf = (index: number): number => attackers[index].attack?.lower ?? -1;
  return attackers.reduce((most, _, index) => (prizeOf(index) > prizeOf(most) ? index : most), 0);
}

/** The best edge, if sealing it is proven to lower the optimal attack. */
export function helpfulEdge({ attack, bestEdge }: AttackerFindings): Seal | undefined {
  return attack && bestEdge && bestEdge.upper < attack.lower ? bestEdge : undefined;
}

export function boundsAt({ lower, upper }: Ranking, edge: number): Bounds {
  return { lower: lower[edge], upper: upper[edge] };
}
