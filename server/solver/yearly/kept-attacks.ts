// The attacks found so far, each with what every option does to it. Under any plan they are still real
// attacks, at a higher cost and a lower prize, so they bound its loss from below with no solve.
//
// The search reads them millions of times, so they are kept in columns, and an attack is an index.
import type { Demand } from '../defense/option';
import type { Cut, OptionIndex } from './option-index';
import type { AttackEdges } from './problem';
import type { CurvePoint } from './range-prizes';

/** The attacks that one option touches. */
interface Touched {
  option: number;
  raised: number[];
  /** For each of those. */
  adds: number[];
  sealed: number[];
  cut: number[];
}

type KeptPoint = CurvePoint & { attack: number };

/** Those of one attacker, or of one demand. */
export class KeptAttacks {
  /** Under the plan that was last given to `reprice`. The cost leaves out the seals, which are counted. */
  readonly cost: number[] = [];
  readonly seals: number[] = [];
  readonly prize: number[] = [];
  /** An attack's raises run from its entry here to the next one's, by descending amount per price. */
  readonly firstRaise = [0];
  readonly raisingOption: number[] = [];
  readonly raisedBy: number[] = [];
  readonly cuts: Cut[][] = [];
  private readonly uncutPrize: number[] = [];
  /** The list is quicker to go through, and the map to look up. */
  private readonly touched: Touched[] = [];
  private readonly touchedByOption = new Map<number, Touched>();
  private readonly isBought: Uint8Array;
  private effectCount = 0;

  /** An attack counts once towards `mostEffects`, and once more for each raise and cut that touches it. */
  constructor(
    private readonly target: Omit<Demand, 'limit'>,
    private readonly index: OptionIndex,
    private readonly mostEffects: number,
  ) {
    this.isBought = new Uint8Array(index.options.length);
  }

  get count(): number {
    return this.cost.length;
  }

  /** The attack may have been found under any plan. Returns the options that touch it, even if there is no room for it. */
  add(edges: AttackEdges): number[] {
    const { threat, ignoresCuts } = this.target;
    const raises = this.index.raisesOf(edges);
    const layers = [...threat.held, ...edges.map((edge) => threat.network.to[edge])];
    const cuts = ignoresCuts ? [] : this.index.cutsOf(threat.network, layers);
    this.effectCount += 1 + raises.length + cuts.length;
    if (this.effectCount <= this.mostEffects) this.append(edges, layers, raises, cuts);
    return [...raises.map(([option]) => option), ...cuts.map(({ option }) => option)];
  }

  optionsTouching(attack: number): number[] {
    const raising = this.raisingOption.slice(this.firstRaise[attack], this.firstRaise[attack + 1]);
    return [...raising, ...this.cuts[attack].map(({ option }) => option)];
  }

  /** Only the attacks that the change from the last plan touches take any time. */
  reprice(isBought: Uint8Array): void {
    const { cost, seals } = this;
    for (const { option, raised, adds, sealed, cut } of this.touched) {
      const change = isBought[option] - this.isBought[option];
      if (change === 0) continue;
      this.isBought[option] = isBought[option];
      for (let entry = 0; entry < raised.length; entry++)
        cost[raised[entry]] += change * adds[entry];
      for (const attack of sealed) seals[attack] += change;
      for (const attack of cut) this.prize[attack] = this.prizeAfterCuts(attack);
    }
  }

  /** The attacks that are best under this plan at some budget from `firstBudget` up, ascending. */
  curveUnder(isBought: Uint8Array, firstBudget: number): KeptPoint[] {
    this.reprice(isBought);
    const richestAt = new Map<number, KeptPoint>();
    for (let attack = 0; attack < this.count; attack++) {
      const cost = Math.max(firstBudget, this.cost[attack]);
      const prize = this.prize[attack];
      if (cost > this.target.threat.budget || this.seals[attack] > 0) continue;
      if (prize > (richestAt.get(cost)?.prize ?? 0)) richestAt.set(cost, { attack, cost, prize });
    }
    const rising: KeptPoint[] = [];
    for (const point of [...richestAt.values()].sort((a, b) => a.cost - b.cost))
      if (point.prize > (rising.at(-1)?.prize ?? 0)) rising.push(point);
    return rising;
  }

  private append(
    edges: AttackEdges,
    layers: number[],
    raises: [number, number][],
    cuts: Cut[],
  ): void {
    const { network } = this.target.threat;
    const attack = this.count;
    let cost = edges.reduce((sum, edge) => sum + network.cost[edge], 0);
    let seals = 0;
    for (const [option, adds] of raises) {
      this.raisingOption.push(option);
      this.raisedBy.push(adds);
      const touched = this.touchedBy(option);
      if (adds === Infinity) {
        touched.sealed.push(attack);
        seals += this.isBought[option];
      } else {
        touched.raised.push(attack);
        touched.adds.push(adds);
        cost += this.isBought[option] * adds;
      }
    }
    for (const option of new Set(cuts.map((cut) => cut.option)))
      this.touchedBy(option).cut.push(attack);
    this.firstRaise.push(this.raisingOption.length);
    this.cost.push(cost);
    this.seals.push(seals);
    this.cuts.push(cuts);
    this.uncutPrize.push(layers.reduce((sum, layer) => sum + network.prize[layer], 0));
    this.prize.push(this.prizeAfterCuts(attack));
  }

  private touchedBy(option: number): Touched {
    let touched = this.touchedByOption.get(option);
    if (!touched) {
      touched = { option, raised: [], adds: [], sealed: [], cut: [] };
      this.touched.push(touched);
      this.touchedByOption.set(option, touched);
    }
    return touched;
  }

  /** Of several cuts on one layer, only the largest counts. */
  private prizeAfterCuts(attack: number): number {
    let prize = this.uncutPrize[attack];
    let lastCutLayer = -1;
    for (const { layer, option, amount } of this.cuts[attack]) {
      if (layer === lastCutLayer || !this.isBought[option]) continue;
      prize -= amount;
      lastCutLayer = layer;
    }
    return prize;
  }
}
