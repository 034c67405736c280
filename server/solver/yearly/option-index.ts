// What the options do to an attack.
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
  private readonly raisesOn = new Map<number, { option: number; adds: number }[]>();
  private readonly cutsOn = new Map<number, { option: number; prize: number }[]>();

  constructor(readonly options: readonly Option[]) {
    for (const [option, { raises, cuts }] of options.entries()) {
      for (const { edge, adds } of raises)
        if (adds > 0) file(this.raisesOn, edge, { option, adds });
      for (const { layer, prize } of cuts) file(this.cutsOn, layer, { option, prize });
    }
    for (const cuts of this.cutsOn.values()) cuts.sort((a, b) => a.prize - b.prize);
  }

  /** What each option adds to the attack's cost, by descending amount per price. */
  raisesOf(edges: AttackEdges): [option: number, adds: number][] {
    const raises = new Map<number, number>();
    for (const edge of edges) {
      for (const { option, adds } of this.raisesOn.get(edge) ?? [])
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
      for (const { option, prize: left } of this.cutsOn.get(layer) ?? [])
        if (left < prize[layer]) cuts.push({ layer, option, amount: prize[layer] - left });
    return cuts;
  }
}

function file<Item>(index: Map<number, Item[]>, key: number, item: Item): void {
  const items = index.get(key) ?? [];
  items.push(item);
  index.set(key, items);
}
