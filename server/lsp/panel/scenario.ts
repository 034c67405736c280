// Resolves the panel's viewpoint in the current text. A name that is gone falls back to the default.
import type { Edit } from '../../../grammar/mistake';
import { purchasesIn, whatIfEdits, type WhatIf } from '../../features/what-if/what-if';
import { InputError } from '../../files/input-error';
import { givenPlanEdit } from '../../model/editing/edits';
import { editedModel, type Model } from '../../model/model';
import type { Purchases } from '../../model/purchases';
import type { System } from '../../model/system';
import { planToShow } from '../../render/focus';
import { NO_WHAT_IF, whatIfFor, type Viewpoint } from '../protocol';

/** A copy of the file with some edits, and the viewpoint's system in it. */
interface Variant {
  model: Model;
  system: System;
}

export class Scenario {
  /** As the file has it. */
  readonly actual: System;
  /** Absent where the viewpoint names none. */
  readonly attacker?: number;
  readonly whatIf: WhatIf;
  readonly purchases: Purchases;
  /** The plan to mark. Plans start from the file's purchases, so none goes with a what-if's. */
  readonly plan?: number;

  constructor(
    private readonly model: Model,
    viewpoint: Viewpoint,
  ) {
    this.actual = validSystem(model, viewpoint.system);
    const named = this.actual.attackers.findIndex(({ name }) => name === viewpoint.attacker);
    this.attacker = named < 0 ? undefined : named;
    this.whatIf = whatIfFor(
      viewpoint,
      this.actual.name,
      named < 0 ? undefined : viewpoint.attacker,
    );
    this.purchases = purchasesIn(this.actual, this.whatIf);
    const plan = viewpoint.plan === undefined ? planToShow(this.actual) : viewpoint.plan;
    if (typeof plan === 'number' && plan in this.actual.defenses && !this.hasPurchases)
      this.plan = plan;
  }

  get hasPurchases(): boolean {
    return this.purchases.seals.length + this.purchases.controls.length > 0;
  }

  get edits(): Edit[] {
    return this.editsFor(this.whatIf);
  }

  /** The file with the what-if's edits. */
  suppose(whatIf = this.whatIf): Variant {
    // In a copy, generated parts may be edited, so a seal there needs no control to be added.
    return this.edited(this.editsFor(whatIf, { ...this.actual, included: [] }));
  }

  /** What adds the what-if's controls to the file as a plan. Nothing, where it buys none. */
  planEdits(label: string): Edit[] {
    const { controls } = this.purchases;
    return controls.length > 0
      ? [givenPlanEdit(this.model.text, this.actual, label, controls)]
      : [];
  }

  /** The file with the what-if's controls as its last plan, and so with nothing more bought. */
  propose(label: string): Variant {
    return this.edited(this.planEdits(label));
  }

  /** With the what-if's budget, and none of its purchases. */
  supposeBudget(): System {
    return this.suppose({ ...NO_WHAT_IF, budget: this.whatIf.budget }).system;
  }

  private edited(edits: Edit[]): Variant {
    if (edits.length === 0) return { model: this.model, system: this.actual };
    const model = editedModel(this.model, edits);
    return { model, system: validSystem(model, this.actual.name) };
  }

  private editsFor(whatIf: WhatIf, system = this.actual): Edit[] {
    return whatIfEdits(this.model.text, system, this.attacker ?? 0, whatIf);
  }
}

function validSystem({ systems, mistakes }: Model, wanted: string | undefined): System {
  const system = systems.find(({ name }) => name === wanted) ?? systems.at(0);
  if (system?.valid) return system;
  const mistake = mistakes.find(({ start }) => start >= (system?.syntax.start ?? 0));
  throw new InputError(
    mistake?.message ?? "The file holds no system. Start one with 'system NAME { … }'.",
  );
}
