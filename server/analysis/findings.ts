// What is known about a system so far: plain data, with layers, attackers and controls as indexes.
// A field is absent until its question has been asked and has a first answer.
import type { Attack, Bounds, Method, Ranking, Seal } from '../solver/answer';
import type { Curve } from '../solver/curve';
import type { Frontier } from '../solver/defense/frontier';
import type { Plan as Choice } from '../solver/defense/plan';

export { HELD, isExact } from '../solver/answer';
export type { Attack, Bounds, Curve, Frontier, Method, Ranking, Seal };

export interface Findings {
  attackers: AttackerFindings[];
  plans: (Plan | undefined)[];
  verdicts: (Verdict | undefined)[];
  margins: (Margin | undefined)[];
  /** What the worst attacker takes if only this control is bought. */
  lossWithControl: (Bounds | undefined)[];
  /** What the worst attacker takes if only this range turns out at its best end. */
  lossWithRange: (Bounds | undefined)[];
  /** Once it is exact, with whom more money than its last step could still help against. */
  frontier?: Frontier & { relief?: Relief[] };
  /** Why the chosen method cannot be used: its table would be too large, or the system has routes. */
  refusal?: { code: 'table-too-large'; bytes: number } | { code: 'method-needs-tree' };
  /** The questions that more time would not answer any better. */
  settled: Set<string>;
}

export interface AttackerFindings {
  attack?: Attack;
  bestCase?: Attack;
  /** Null where no edge can be sealed. */
  bestEdge?: Seal | null;
  bestCaseEdge?: Seal | null;
  ranking?: Ranking;
  curve?: Curve;
  milestones?: Milestones;
}

/** `chosen` holds edges for `defend edges`, and otherwise controls. */
export interface Plan extends Choice {
  /** Whether no cheaper plan does as well. Absent until that was looked into. */
  isCheapest?: boolean;
  /** Only for `defend requirements`. `possible` is absent if time ran out before that was known. */
  remedy?: { possible?: boolean; spent: Bounds };
  /** Absent only while the search is going on. */
  outcome?: Outcome;
  /** Who needs the smallest relative rise in budget to take more than it leaves. Null if no budget does. */
  nextJump?:
    (NonNullable<Milestones['nextJump']> & { attacker: number; isNearest: boolean }) | null;
  /** The cheapest plan that leaves less. Null if none does. */
  nextStep?: { chosen: number[]; loss: number; isProven: boolean } | null;
  /** Where there is no next step, whom more money could still help against. */
  relief?: Relief[];
}

/** An attacker who is proven to take less with every control bought than with some of them. */
export interface Relief {
  attacker: number;
  withSome: number;
  withAll: number;
}

/** How things stand under a plan. */
export interface Outcome {
  /** For every attacker. */
  attacks: Attack[];
  /** The requirements that fail or are undecided. */
  unmet: number[];
  /** The most that an attacker takes with a budget 10% higher, if that is more than the plan leaves. */
  strain?: { attacker: number; prize: Bounds };
  /** Time ran out meanwhile, so a later turn works it out again. */
  wasCut: boolean;
}

/** Budgets are Infinity where none is enough. */
export interface Milestones {
  shares: { percent: number; budget: Bounds }[];
  /** The least budget that takes more than the attacker's own, and what it takes. Null if none does. */
  nextJump?: { budget: Bounds; prize: Bounds } | null;
}

export type Verdict =
  | { status: 'holds' }
  | { status: 'undecided'; attacker: number; prize: Bounds }
  /** With no attacker to hold against, a requirement must not pass. */
  | { status: 'undecided'; attacker: undefined }
  | { status: 'failed'; attacker: number; attack: Attack; mend: Mend; purchase?: Purchase };

/** The edge whose sealing would make a requirement hold, if there is one. */
export type Mend = number | 'none' | 'unknown';

/** The controls that would make a requirement hold, if any would. Not asked where there are none to buy. */
export type Purchase = number[] | 'none' | 'unknown';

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

/** What the worst of these attackers takes, once that is known for each. */
export function worstLoss(findings: Findings, attackers: Iterable<number>): Bounds | undefined {
  const attacks = Array.from(attackers, (index) => findings.attackers[index].attack);
  return attacks.every((attack) => attack !== undefined) ? largestOf(attacks) : undefined;
}

/** Bounds on the largest of these losses. */
export function largestOf(losses: readonly Bounds[]): Bounds {
  const most = (end: keyof Bounds): number =>
    losses.reduce((prize, loss) => Math.max(prize, loss[end]), 0);
  return { lower: most('lower'), upper: most('upper') };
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

const entriesOf = new WeakMap<Attack, Map<number, number>>();

/** The edge by which an attack enters a layer, or HELD. Undefined if it does not take the layer. */
export function edgeInto(attack: Attack, layer: number): number | undefined {
  let entries = entriesOf.get(attack);
  if (!entries) {
    entries = new Map(Array.from(attack.layers, (taken, step) => [taken, attack.edges[step]]));
    entriesOf.set(attack, entries);
  }
  return entries.get(layer);
}

export function takes(attack: Attack, layer: number): boolean {
  return edgeInto(attack, layer) !== undefined;
}

/** What a defense saves, where both losses may be known only within bounds. */
export function difference(before: Bounds, after: Bounds): Bounds {
  return { lower: Math.max(0, before.lower - after.upper), upper: before.upper - after.lower };
}
