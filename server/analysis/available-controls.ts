// What a plan can choose from, given the rules between controls and what it must and must not buy.
import type { Option } from '../solver/defense/option';
import type { Obstacle } from './plan';
import type { ControlOffer } from './problem';

export interface AvailableControls {
  /** Those that the plan must buy, with all that they need. Ascending. */
  required: number[];
  /** Why they cannot be bought. */
  obstacle?: Obstacle;
  /** The controls that can be bought besides, and each of them as the solver takes it. */
  optional: number[];
  options: Option[];
}

export function availableControls(
  controls: readonly ControlOffer[],
  included: readonly number[] = [],
  excluded: readonly number[] = [],
): AvailableControls {
  const required = unboughtWithNeeds(controls, included);
  const isRequired = new Set(required);
  const isForbidden = new Set(excluded);
  const obstacleToBuying = (purchase: readonly number[]): Obstacle | undefined => {
    const forbidden = purchase.find((control) => isForbidden.has(control));
    if (forbidden !== undefined) return { reason: 'forbidden', control: forbidden };
    return obstacleTo(controls, purchase, isRequired);
  };

  const bundles = new Map<number, number[]>();
  for (const [control, { bought }] of controls.entries()) {
    if (bought || isRequired.has(control)) continue;
    const bundle = unboughtWithNeeds(controls, [control]);
    if (!obstacleToBuying(bundle)) bundles.set(control, bundle);
  }
  return {
    required,
    obstacle: obstacleToBuying(required),
    optional: [...bundles.keys()],
    options: optionsFor(controls, bundles),
  };
}

/** The first control of a purchase that excludes one that would be in place with it. */
export function obstacleTo(
  controls: readonly ControlOffer[],
  purchase: readonly number[],
  alsoBought?: ReadonlySet<number>,
): Obstacle | undefined {
  const isPurchased = new Set(purchase);
  const isInPlace = (control: number): boolean =>
    controls[control].bought || isPurchased.has(control) || alsoBought?.has(control) === true;
  for (const control of purchase) {
    const rival = controls[control].excludedControls.find(isInPlace);
    if (rival !== undefined) return { reason: 'exclusion', controls: [control, rival] };
  }
  return undefined;
}

/** A rule about a control that is not among these is already met, and is left out. */
function optionsFor(
  controls: readonly ControlOffer[],
  bundles: ReadonlyMap<number, number[]>,
): Option[] {
  const options = new Map<number, Option>();
  for (const control of bundles.keys()) {
    const { price, raises, cuts } = controls[control];
    options.set(control, { price, raises, cuts });
  }
  const among = (some: readonly number[]): Option[] =>
    some.flatMap((control) => options.get(control) ?? []);
  for (const [control, option] of options) {
    const needs = among(bundles.get(control) ?? []).filter((other) => other !== option);
    const excludes = among(controls[control].excludedControls);
    if (needs.length > 0) option.needs = needs;
    if (excludes.length > 0) option.excludes = excludes;
  }
  return [...options.values()];
}

/** These controls and all that they need, less those that are bought already. Ascending. */
export function unboughtWithNeeds(
  controls: readonly ControlOffer[],
  some: readonly number[],
): number[] {
  const all = new Set(some);
  // A set's iterator also visits what is added meanwhile.
  for (const control of all) for (const needed of controls[control].neededControls) all.add(needed);
  return [...all].filter((control) => !controls[control].bought).sort((a, b) => a - b);
}
