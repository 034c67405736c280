// Saves a what-if into the file as a plan of the user's own.
import { quote } from '../../../grammar/phrasing';
import type { Snapshot } from '../../features/snapshot';
import { omissionFrom } from '../../features/what-if/as-plan';
import { InputError } from '../../files/input-error';
import type { PlanEdits, Viewpoint } from '../protocol';
import { Scenario } from './scenario';
import { versionedEdits } from './versioned-edits';

export function planEditsFor(snapshot: Snapshot, viewpoint: Viewpoint, typed: string): PlanEdits {
  const scenario = new Scenario(snapshot.model, viewpoint);
  const { actual, whatIf, purchases } = scenario;
  const label = typed.trim();
  const omission = omissionFrom(actual, whatIf);
  if (purchases.controls.length === 0) {
    const remedy = omission ? `${omission} Apply writes it into the file.` : 'Tick one first.';
    throw new InputError(`This what-if buys no control, so it is no plan to save. ${remedy}`);
  }
  // Plans are chosen by their labels, so two must not share one.
  if (
    label !== '' &&
    actual.defenses.some((other) => other.label?.normalize() === label.normalize())
  )
    throw new InputError(`A plan is already labelled ${quote(label)}.`);
  return {
    ...versionedEdits(snapshot, scenario.planEdits(label)),
    plan: actual.defenses.length,
    omission,
  };
}
