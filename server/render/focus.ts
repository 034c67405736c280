// Chooses the attacker and the plan that an export shows, by one rule for every format.
import { strongestAttacker, type Findings } from '../analysis/findings';
import { hasPrices, type Defense, type System } from '../model/system';
import type { Wording } from '../wording/wording';
import { type Plan, isFeasible } from '../analysis/plan';

export interface Choice {
  /** By default, the one who takes most. */
  attacker?: string;
  /** The `defend` whose plan leads. Null for none; absent for the default. */
  plan?: number | null;
}

export interface Focus {
  wording: Wording;
  attacker: number;
  /** The `defend` that leads. */
  plan?: number;
}

export function focusOn(wording: Wording, choice: Choice): Focus {
  const { system, findings } = wording;
  const strongest = strongestAttacker(findings);
  const named = system.attackers.findIndex(({ name }) => name === choice.attacker);
  const attacker = named >= 0 ? named : strongest;
  if (choice.plan !== undefined) return { wording, attacker, plan: choice.plan ?? undefined };
  const subject = attacker === strongest ? undefined : attacker;
  return { wording, attacker, plan: planToShow(system, { plans: findings.plans, subject }) };
}

/**
 * The plan that is shown where none was chosen. Plans that can be weighed and carried out come
 * first, then those of a `defend spend`, then those against just the subject, and then the file's
 * order decides. The subject is every attacker, unless one is named.
 */
export function planToShow(
  system: System,
  { plans = [], subject }: { plans?: Findings['plans']; subject?: number } = {},
): number | undefined {
  const leading = plansByPreference(system, subject).find((index) => isPossible(plans[index]));
  return leading ?? rankedPlans(system, subject).at(0);
}

/** The plans that can be weighed, in the order in which they are shown if each can be carried out. */
export function plansByPreference(system: System, subject?: number): number[] {
  return rankedPlans(system, subject).filter((index) =>
    isComparable(system, system.defenses[index]),
  );
}

function rankedPlans(system: System, subject?: number): number[] {
  const ranks = system.defenses.map(
    (defense) => (defense.kind === 'spend' ? 0 : 2) + (isAimedAt(system, defense, subject) ? 0 : 1),
  );
  return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

/** A seal has no price, so it cannot be weighed against controls that have. */
export function isComparable(system: System, { kind }: Defense): boolean {
  return kind !== 'edges' || !hasPrices(system);
}

/** False where no plan does what is asked, or it is not known that one does. */
export function isPossible(plan: Plan | undefined): boolean {
  return !plan || isFeasible(plan);
}

/** Whether a plan was chosen against just this attacker or, with none named, against all. */
export function isAimedAt(system: System, { attackers }: Defense, subject?: number): boolean {
  return subject === undefined
    ? attackers.length === system.attackers.length
    : attackers.length === 1 && attackers[0] === subject;
}

/** "A" for a system's first `defend`. Past Z, plans go by their numbers. */
export function planLetter(index: number): string {
  return index < 26 ? String.fromCharCode(65 + index) : String(index + 1);
}
