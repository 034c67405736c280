import type { Demand, Option } from '../defense/option';
import type { Threat } from '../threat';

/** The edges of an attack, in any order. They make it one under every plan that seals none of them. */
export type AttackEdges = readonly number[];

/** An attacker whose attempts have each budget from `firstBudget` to the threat's own equally often. */
export interface RatedThreat {
  threat: Threat;
  firstBudget: number;
  /** What one step of prize at one of those budgets adds to the yearly loss. */
  weight: bigint;
  /** Attacks from earlier searches against this attacker, under any plan. A search adds its own. */
  history?: AttackEdges[];
}

/** The attackers whose yearly loss is to be least, and all that could be bought. */
export interface YearlyProblem {
  attackers: readonly RatedThreat[];
  options: readonly Option[];
  demands?: readonly Demand[];
}

/** Sums of weighted prizes outgrow floating point, and plans are compared exactly. */
export interface ExactBounds {
  lower: bigint;
  upper: bigint;
}

/** A real plan, which leaves a yearly loss of at most `loss`. */
export interface YearlyPlan {
  /** Indexes of options, ascending. */
  chosen: number[];
  spent: number;
  loss: bigint;
  /** What each attacker adds to that, as far as the search worked it out. */
  lossTo?: ReadonlyMap<Threat, ExactBounds>;
}
