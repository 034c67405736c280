// Looks up which layers an attack takes, and by which edges.
import type { Attack } from '../../solver/answer';

const entriesOf = new WeakMap<Attack, Map<number, number>>();

/** The edge by which an attack enters a layer, or HELD. Undefined if it does not take the layer. */
export function edgeInto(attack: Attack, layer: number): number | undefined {
  let entries = entriesOf.get(attack);
  if (!entries) {
    entries = new Map(Array.from(attack.layers, (taken, step) => [taken, attack.edges[step]]));
    entriesOf.set(attack, entries);
  }
  return entries.get(layer);
}

export function takes(attack: Attack, layer: number): boolean {
  return edgeInto(attack, layer) !== undefined;
}
