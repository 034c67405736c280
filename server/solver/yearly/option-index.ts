// What the options do to an attack.
import { effectsByPlace, type EffectsByPlace } from '../defense/effects';
import type { Option } from '../defense/option';
import type { Network } from '../threat';
import type { AttackEdges } from './problem';

export interface Cut {
  layer: number;
  option: number;
  amount: number;
}

/** What a raise is worth for its price if that is 0. Only a seal is worth more. */
const FREE = Number.MAX_VALUE / 2;

export class OptionIndex {
  private readonly effects: EffectsByPlace<number>;

  constructor(readonly options: readonly Option[]) {
    this.effects = effectsByPlace(options.entries());
    for (const cuts of this.effects.cutsOn.values()) cuts.sort((a, b) => a.prize - b.prize);
  }

  /** What each option adds to the attack's cost, by descending amount per price. */
  raisesOf(edges: AttackEdges): [option: number, adds: number][] {
    const raises = new Map<number, number>();
    for (const edge of edges) {
      for (const { option, adds } of this.effects.raisesOn.get(edge) ?? [])
        raises.set(option, (raises.get(option) ?? 0) + adds);
    }
    const valueOf = ([option, adds]: [number, number]): number =>
      adds === Infinity ? Number.MAX_VALUE : Math.min(FREE, adds / this.options[option].price);
    return [...raises].sort((a, b) => valueOf(b) - valueOf(a));
  }

  /** What each takes off the prize of these layers: by layer, and the largest of a layer first. */
  cutsOf({ prize }: Network, layers: readonly number[]): Cut[] {
    const cuts: Cut[] = [];
    for (const layer of layers)
      for (const { option, prize: left } of this.effects.cutsOn.get(layer) ?? [])
        if (left < prize[layer]) cuts.push({ layer, option, amount: prize[layer] - left });
    return cuts;
  }
}
