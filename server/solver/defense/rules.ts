// What `needs` and `excludes` allow. A bound may ignore them, since they only take plans away.
import { priceOf, type Option } from './option';

/** True if the option is bought, false if it is ruled out, and undefined while that is open. */
export type Decisions = (option: Option) => boolean | undefined;

/** Whether it can be added to any plan. */
export function isUnconditional({ needs, excludes }: Option): boolean {
  return !needs?.length && !excludes?.length;
}

/** With all that it needs, it costs nothing and rules out nothing, so no search has to decide on it. */
export function isAlwaysBought(option: Option): boolean {
  return isHarmless(option) && (option.needs?.every(isHarmless) ?? true);
}

function isHarmless({ price, excludes }: Option): boolean {
  return price === 0 && !excludes?.length;
}

export function priceWithNeeds({ price, needs }: Option): number {
  return needs ? price + priceOf(needs) : price;
}

/** The option and what it still needs, unless the money or an earlier decision forbids one of them. */
export function bundleOf(
  option: Option,
  money: number,
  decisionOn: Decisions,
): Option[] | undefined {
  const bundle = [option];
  for (const need of option.needs ?? []) {
    if (isAlwaysBought(need)) continue;
    const decision = decisionOn(need);
    if (decision === false) return undefined;
    if (decision === undefined) bundle.push(need);
  }
  const isExcluded = bundle.some(({ excludes }) => excludes?.some(decisionOn));
  return isExcluded || priceOf(bundle) > money ? undefined : bundle;
}

/** Whether two of these exclude each other. */
export function hasConflict(options: readonly Option[]): boolean {
  const all = new Set(options);
  return options.some(({ excludes }) => excludes?.some((other) => all.has(other)));
}

/** Dearest first, and each before what it needs. */
export function inDroppingOrder(options: readonly Option[]): Option[] {
  return options.toSorted(
    (a, b) =>
      priceWithNeeds(b) - priceWithNeeds(a) || (b.needs?.length ?? 0) - (a.needs?.length ?? 0),
  );
}
