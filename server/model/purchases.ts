// The edges that a plan or a what-if seals, and the controls that it buys.
import { permittedPurchase } from './purchase-rules';
import type { Selection } from './selection';
import type { Control, Edge, System } from './system';

export interface Purchases {
  seals: readonly Edge[];
  controls: readonly Control[];
}

/** In the order of the file: those named and what they need, less any that is in place or excluded. */
export function controlsToBuy({ controls }: System, names: readonly string[]): Control[] {
  if (names.length === 0) return [];
  const permitted = permittedPurchase(controls, names);
  return controls.filter(({ name }) => permitted.has(name));
}

/** Nothing, where there is no plan yet. */
export function purchasesOf(system: System, selection: Selection | undefined): Purchases {
  if (!selection) return { seals: [], controls: [] };
  return selection.kind === 'seals'
    ? { seals: selection.edges.map((edge) => system.edges[edge]), controls: [] }
    : { seals: [], controls: selection.controls.map((control) => system.controls[control]) };
}

export function areSamePurchases(a: Purchases, b: Purchases): boolean {
  const inA = new Set([...a.seals, ...a.controls]);
  const inB = [...b.seals, ...b.controls];
  return inA.size === inB.length && inB.every((item) => inA.has(item));
}

export function priceOf(controls: readonly Control[]): number {
  return controls.reduce((total, { price }) => total + price, 0);
}

/** In the unit of the plan's limit: a seal counts 1. */
export function spentOn({ seals, controls }: Purchases): number {
  return seals.length + priceOf(controls);
}
