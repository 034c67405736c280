// The plan that `--plan` names.
import { quote } from '../../grammar/phrasing';
import { noFindings } from '../analysis/findings';
import { InputError } from '../files/input-error';
import type { System } from '../model/system';
import { planLetter } from '../render/focus';
import { Wording } from '../wording/wording';

export interface ChosenPlan {
  system: System;
  /** The index of its `defend`. */
  plan: number;
}

/** By its label, or else by its letter or its number, which count the `defend`s of a system. */
export function choosePlan(file: string, systems: System[], wanted: string): ChosenPlan {
  const all = systems.flatMap((system) => system.defenses.map((_, plan) => ({ system, plan })));
  const labelled = all.filter(
    ({ system, plan }) => system.defenses[plan].label?.normalize('NFC') === wanted,
  );
  const counted = all.filter(({ plan }) =>
    [planLetter(plan), String(plan + 1)].includes(wanted.toUpperCase()),
  );
  const matches = labelled.length > 0 ? labelled : counted;
  if (matches.length === 1) return matches[0];

  const refusal = (reason: string, plans: ChosenPlan[]): InputError =>
    new InputError(`${file}: ${reason}`, ...plans.map((plan) => lineFor(plan, systems.length > 1)));
  const missing = `There is no plan ${quote(wanted)}.`;
  if (all.length === 0) throw refusal(`${missing} Ask for one, as in 'defend spend 50k'.`, []);
  if (matches.length === 0)
    throw refusal(`${missing} Choose one of these by its label, letter or number:`, all);
  const isInOneSystem = matches.every(({ system }) => system === matches[0].system);
  const remedy = isInOneSystem ? 'Choose one by its letter or number' : 'Add --system';
  throw refusal(`Several plans go by ${quote(wanted)}. ${remedy}:`, matches);
}

function lineFor({ system, plan }: ChosenPlan, namesSystem: boolean): string {
  const statement = new Wording(system, noFindings(system)).defense(plan);
  const place = namesSystem ? ` in ${quote(system.name)}` : '';
  return `  ${planLetter(plan)} (${plan + 1})${place}: ${statement}`;
}
