// What a control needs and excludes, and what it saves, in words.
import type { Bounds } from '../analysis/findings';
import { controlsToBuy, spentOn } from '../model/edits';
import type { Control, System } from '../model/system';
import type { Figures } from './figures';
import { someNames } from './lists';

/** What must be bought with a control, and the price of it all. Absent if the rules forbid buying it. */
export function bundleOf(
  system: System,
  control: Control,
): { needs: Control[]; price: number } | undefined {
  const hasRules = control.needs.length + control.excludes.length > 0;
  const controls = hasRules ? controlsToBuy(system, [control.name]) : [control];
  if (!controls.includes(control)) return undefined;
  return {
    needs: controls.filter((other) => other !== control),
    price: spentOn({ seals: [], controls }),
  };
}

export function describeRules({ system }: Figures, control: Control): string {
  const named = (controls: number[]): string =>
    someNames(controls.map((own) => system.controls[own]));
  return [
    control.needs.length > 0 && `It needs ${named(control.needs)}.`,
    control.excludes.length > 0 && `It is never in place together with ${named(control.excludes)}.`,
    !control.bought && !bundleOf(system, control) && 'The rules between controls forbid buying it.',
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
