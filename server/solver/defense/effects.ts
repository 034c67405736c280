// The options that act on each edge and layer.
import type { Safeguard } from './option';

export interface EffectsByPlace<Key> {
  raisesOn: Map<number, { option: Key; adds: number }[]>;
  /** Each with the prize that it leaves. */
  cutsOn: Map<number, { option: Key; prize: number }[]>;
}

/** Each option comes with the key by which the caller knows it. */
export function effectsByPlace<Key>(options: Iterable<[Key, Safeguard]>): EffectsByPlace<Key> {
  const effects: EffectsByPlace<Key> = { raisesOn: new Map(), cutsOn: new Map() };
  for (const [option, { raises, cuts }] of options) {
    for (const { edge, adds } of raises)
      if (adds > 0) entryOf(effects.raisesOn, edge, () => []).push({ option, adds });
    for (const { layer, prize } of cuts)
      entryOf(effects.cutsOn, layer, () => []).push({ option, prize });
  }
  return effects;
}

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}
