// A plan as it is found, and how much of it is proven.
import type { ControlSelection, SealSelection } from '../model/selection';
import { isExact, type Attack, type Bounds } from '../solver/answer';
import type { ExactBounds } from '../solver/yearly/problem';
import type { YearlyLoss } from './losses/yearly-loss';

export type Plan = SealPlan | ControlPlan;

/** By the system's objective, the plan leaves at most `upper`, and no plan of its kind less than `lower`. */
interface PlanFindings extends Bounds {
  /** Whether any plan does what is asked. Unless one is found, nothing is chosen. */
  feasibility: 'feasible' | 'infeasible' | 'unknown';
  /** Why none does. */
  obstacle?: Obstacle;
  /** Whether there was time to drop all that it does just as well without. */
  isMinimal: boolean;
  /** Whether no cheaper plan does as well. Absent until that was looked into. */
  isCheapest?: boolean;
  /** By attacker, the numerators of its yearly loss as the search left them. The outcome may get no time. */
  searchedLosses?: Map<number, ExactBounds | undefined>;
  /** Absent only while the search is going on. */
  outcome?: Outcome;
  /** Who needs the smallest relative rise in budget to take more than it leaves. Null if no budget does. */
  nextJump?: (LossJump & { attacker: number; isNearest: boolean }) | null;
  /** The cheapest controls that leave less. Null if none do. */
  nextStep?: { chosen: number[]; loss: number; isProven: boolean } | null;
  /** Where there is no next step, whom more money could still help against. */
  reducibleLosses?: ReducibleLoss[];
  /** For a plan that is given: the best within its price, against the same attackers. */
  bestForSameMoney?: Plan;
  /** By control, for those that it leaves out and that there was time to try. */
  withControl?: (Inclusion | undefined)[];
  /** By range, for those that there was time to try. */
  regrets?: (Regret | undefined)[];
}

/** What a control that a plan leaves out could do. */
export interface Inclusion {
  /** The best plan on the same terms that includes it. For a given plan, the limit is its price. */
  best: Plan;
  /** The plan's unmet requirements that are proven to hold once it is added, with what it needs. */
  mends: number[];
}

/** What a plan minimises, a loss or a price, if one range turns out at its best end. */
export interface Regret {
  /** Under the plan itself, and under the plan that is then best. */
  kept: Bounds;
  best: Bounds;
}

export interface SealPlan extends SealSelection, PlanFindings {}

export interface ControlPlan extends ControlSelection, PlanFindings {
  /** The least price that does what is asked, where the price is what the plan minimises. */
  leastPrice?: Bounds;
}

export type Obstacle =
  /** Both would be in place: each is bought already, named after `with`, or needed by one that is. */
  | { reason: 'exclusion'; controls: [number, number] }
  /** `with` brings this control, and `without` forbids it. */
  | { reason: 'forbidden'; control: number }
  /** The least limit that would do: a price, or a number of edges. */
  | { reason: 'limit'; least: Bounds }
  /** No limit would be enough to meet the requirements. */
  | { reason: 'requirements' };

/** An attacker who is proven to take less with every control bought than with some of them. */
export interface ReducibleLoss {
  attacker: number;
  withSome: number;
  withAll: number;
}

/** How things stand under a plan. */
export interface Outcome {
  /** For every attacker. */
  attacks: Attack[];
  /** For every attacker, where the system has rates. */
  yearly?: YearlyLoss[];
  /** The requirements that fail or are undecided. */
  unmet: number[];
  /** The most that an attacker takes with a budget 10% higher, if that is more than the plan leaves. */
  higherBudgetLoss?: { attacker: number; prize: Bounds };
  /** Time ran out meanwhile, so a later turn works it out again. */
  wasCut: boolean;
}

/** The least budget that takes more than some loss, and what it takes. */
export interface LossJump {
  budget: Bounds;
  prize: Bounds;
}

export type PlanStatus = 'impossible' | 'undecided' | 'unproven' | 'proven';

export function statusOf(plan: Plan): PlanStatus {
  if (plan.feasibility === 'infeasible') return 'impossible';
  if (plan.feasibility === 'unknown') return 'undecided';
  return proofGapOf(plan) ? 'unproven' : 'proven';
}

/** Whether there is a plan to carry out, proven best or not. */
export function isFeasible(plan: Plan): boolean {
  const status = statusOf(plan);
  return status === 'proven' || status === 'unproven';
}

/** A rival may do what is asked for less, or leave a smaller loss, or leave the same for less. */
export type ProofGap = { about: 'price'; atLeast: number } | { about: 'loss' } | { about: 'tie' };

/** The most important claim that the search left unproven. */
export function proofGapOf(plan: Plan): ProofGap | undefined {
  const price = leastPriceOf(plan);
  if (price && !isExact(price)) return { about: 'price', atLeast: price.lower };
  if (!isExact(plan)) return { about: 'loss' };
  if (!plan.isMinimal || plan.isCheapest === false) return { about: 'tie' };
  return undefined;
}

export function leastPriceOf(plan: Plan): Bounds | undefined {
  return plan.kind === 'controls' ? plan.leastPrice : undefined;
}

/** True of `defend requirements`. Other plans minimise the loss within a limit. */
export function minimisesPrice(plan: Plan): boolean {
  return leastPriceOf(plan) !== undefined;
}

/** Bounds on the least price or the least loss, whichever the plan minimises. */
export function minimisedBy(plan: Plan): Bounds {
  return leastPriceOf(plan) ?? { lower: plan.lower, upper: plan.upper };
}
