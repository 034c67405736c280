// What a plan can choose from, given the rules between controls and what it must and must not buy.
import { exclusionOf, withNeeds } from '../../model/purchase-rules';
import type { Option } from '../../solver/defense/option';
import type { Obstacle } from '../plan';
import type { ControlOffer } from '../problem';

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
  const required = withNeeds(controls, included).sort((a, b) => a - b);
  const isRequired = new Set(required);
  const isForbidden = new Set(excluded);
  const obstacleTo = (wanted: number): Obstacle | undefined => {
    const forbidden = withNeeds(controls, [wanted]).find((control) => isForbidden.has(control));
    if (forbidden !== undefined) return { reason: 'forbidden', control: forbidden };
    const exclusion = exclusionOf(controls, wanted, isRequired);
    return exclusion && { reason: 'exclusion', controls: [exclusion.control, exclusion.rival] };
  };
  const optional = [...controls.keys()].filter(
    (control) => !controls[control].bought && !isRequired.has(control) && !obstacleTo(control),
  );
  const obstacle = included.map(obstacleTo).find((found) => found !== undefined);
  return { required, obstacle, optional, options: optionsFor(controls, optional) };
}

/** A rule about a control that is not among these is already met, and is left out. */
function optionsFor(controls: readonly ControlOffer[], optional: readonly number[]): Option[] {
  const options = new Map<number, Option>();
  for (const control of optional) {
    const { price, raises, cuts } = controls[control];
    options.set(control, { price, raises, cuts });
  }
  const among = (some: readonly number[]): Option[] =>
    some.flatMap((control) => options.get(control) ?? []);
  for (const [control, option] of options) {
    const needs = among(withNeeds(controls, [control])).filter((other) => other !== option);
    const excludes = among(controls[control].excludes);
    if (needs.length > 0) option.needs = needs;
    if (excludes.length > 0) option.excludes = excludes;
  }
  return [...options.values()];
}
