// What `needs` and `excludes` allow to be bought. This file also runs in the panel.
import type { Control } from './system';

/** A system's controls, in its order. */
export type Rules = readonly (ControlRules & { name: string })[];

type ControlRules = Pick<Control, 'bought' | 'needs' | 'excludes'>;

/** These controls and all that they need, less those that are in place. */
export function withNeeds(rules: readonly ControlRules[], controls: Iterable<number>): number[] {
  const all = new Set(controls);
  // A set's iterator also visits what is added meanwhile.
  for (const control of all) for (const needed of rules[control].needs) all.add(needed);
  return [...all].filter((control) => !rules[control].bought);
}

/** One control of a purchase, and the control that it cannot be in place with. */
export interface Exclusion {
  control: number;
  rival: number;
}

/** Why a control cannot be bought, with what it needs, besides those in place and those `chosen`. */
export function exclusionOf(
  rules: readonly ControlRules[],
  wanted: number,
  chosen: ReadonlySet<number> = new Set(),
): Exclusion | undefined {
  const brought = new Set(withNeeds(rules, [wanted]));
  for (const control of brought) {
    const rival = rules[control].excludes.find(
      (other) => rules[other].bought || chosen.has(other) || brought.has(other),
    );
    if (rival !== undefined) return { control, rival };
  }
  return undefined;
}

/** The purchase that these controls come to. Each brings what it needs, and of two rivals the first wins. */
export function permittedPurchase(rules: Rules, names: readonly string[]): Set<string> {
  const indexes = new Map(rules.map(({ name }, index) => [name, index]));
  const chosen = new Set<number>();
  for (const name of names) {
    const wanted = indexes.get(name);
    if (wanted === undefined || chosen.has(wanted) || exclusionOf(rules, wanted, chosen)) continue;
    for (const control of withNeeds(rules, [wanted])) chosen.add(control);
  }
  return new Set(Array.from(chosen, (control) => rules[control].name));
}

/**
 * The ticked controls after one is clicked. Ticking it ticks what it needs and unticks its rivals.
 * Unticking it unticks what needs it.
 */
export function afterToggling(rules: Rules, ticked: readonly string[], name: string): string[] {
  if (!ticked.includes(name)) return [...permittedPurchase(rules, [name, ...ticked])];
  const dropped = rules.findIndex((control) => control.name === name);
  const kept = new Set(ticked);
  return rules.flatMap((control, index) =>
    kept.has(control.name) && !withNeeds(rules, [index]).includes(dropped) ? control.name : [],
  );
}
