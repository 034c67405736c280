// What a control does, needs, excludes and saves, in words.
import type { Bounds } from '../analysis/findings';
import { exclusionOf, withNeeds } from '../model/purchase-rules';
import { priceOf } from '../model/purchases';
import { fractionToSource } from '../model/quantity';
import type { Control, System } from '../model/system';
import type { Figures } from './figures';
import { someNames } from './lists';

/** The editor calls controls by their names, and the panel and the report by their labels. */
interface Words {
  wording: Figures;
  plain: { names: (controls: readonly Control[]) => string };
}

/** What else would have to be bought with a control, in the order of the file. */
function stillNeeded({ controls }: System, { needs }: Control): Control[] {
  return withNeeds(controls, needs)
    .sort((a, b) => a - b)
    .map((needed) => controls[needed]);
}

/** What must be bought with a control, and the price of it all. Absent if the rules forbid buying it. */
export function bundleOf(
  system: System,
  control: Control,
): { needs: Control[]; price: number } | undefined {
  const hasRules = control.needs.length + control.excludes.length > 0;
  if (hasRules && exclusionOf(system.controls, system.controls.indexOf(control))) return undefined;
  const needs = stillNeeded(system, control);
  return { needs, price: priceOf([control, ...needs]) };
}

export function describeNeeds({ wording, plain }: Words, control: number): string | undefined {
  const needs = stillNeeded(wording.system, wording.system.controls[control]);
  if (needs.length === 0) return undefined;
  return `It needs ${plain.names(needs)}, for ${wording.amount(priceOf(needs), 'price')} more.`;
}

/** Why it cannot be bought besides the controls in place and those `chosen`. Absent where it can. */
export function describeExclusion(
  { wording, plain }: Words,
  wanted: number,
  chosen?: ReadonlySet<number>,
): string | undefined {
  const { controls } = wording.system;
  const exclusion = exclusionOf(controls, wanted, chosen);
  if (!exclusion) return undefined;
  const [control, rival] = [controls[exclusion.control], controls[exclusion.rival]];
  const subject = exclusion.control === wanted ? 'It' : `It needs ${plain.names([control])}, which`;
  const standing = rival.bought ? ', already in place' : '';
  return `${subject} cannot be had together with ${plain.names([rival])}${standing}.`;
}

/** Why a control cannot be bought, or else what it needs and excludes. */
export function describeRules(wording: Figures, index: number): string {
  const { controls } = wording.system;
  const words = { wording, plain: { names: someNames } };
  const rivals = controls[index].excludes.map((rival) => controls[rival]);
  const exclusion = describeExclusion(words, index);
  if (exclusion) return exclusion;
  return [
    describeNeeds(words, index),
    rivals.length > 0 && `It is never in place together with ${someNames(rivals)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeSaving(
  figures: Figures,
  control: Control,
  saving: Bounds,
  after: Bounds,
): string {
  const bundle = bundleOf(figures.system, control);
  const how = bundle?.needs.length
    ? `With ${someNames(bundle.needs)}, for ${figures.amount(bundle.price, 'price')} in all,`
    : 'On its own';
  if (saving.upper === 0)
    return `${how} it does not lower ${figures.lossTo()}, which stays at ${figures.amount(after)}.`;
  const left = figures.isYearly ? 'the yearly loss is then' : 'the worst attacker then takes';
  return `${how} it saves ${figures.amount(saving)}: ${left} ${figures.figure(after)}.`;
}

/** "adds 8 on desk and cuts 60% on db" */
export function effectsOf(wording: Figures, { raises, cuts }: Control): string {
  const { edges, layers } = wording.system;
  const effects = [
    ...raises.map(({ edge, adds, bestCaseAdds }) => {
      const ends = [...new Set([adds, bestCaseAdds])].map((end) => wording.figure(end, 'cost'));
      return `adds ${ends.join('..')} on ${edges[edge].name}`;
    }),
    ...cuts.map(
      ({ layer, percent }) => `cuts ${fractionToSource(percent)}% on ${layers[layer].name}`,
    ),
  ];
  return someNames(effects.map((name) => ({ name })));
}
