// The decisions at one node of the search: each option is bought, refused or still open.
import type { Option } from '../defense/option';

/** What has been bought at a node, and what still can be. It holds until the plan makes its next offer. */
export interface Offer {
  prices: Float64Array;
  isBought: Uint8Array;
  isAvailable: Uint8Array;
  money: number;
}

export class PartialPlan {
  spent = 0;
  private readonly prices: Float64Array;
  private readonly isBought: Uint8Array;
  private readonly isOpen: Uint8Array;
  private readonly isAvailable: Uint8Array;
  /** The options that have been decided, in order. */
  private readonly decided: number[] = [];
  /** For each option, itself and all that it needs. */
  private readonly bundles: number[][];
  /** For each option, what any part of its bundle excludes. */
  private readonly rivals: number[][];

  constructor(options: readonly Option[]) {
    const places = new Map(options.map((option, index) => [option, index]));
    const indexesOf = (some: readonly Option[]): number[] =>
      some.flatMap((option) => places.get(option) ?? []);
    const bundles = options.map((option) => [option, ...(option.needs ?? [])]);
    this.prices = Float64Array.from(options, ({ price }) => price);
    this.isBought = new Uint8Array(options.length);
    this.isOpen = new Uint8Array(options.length).fill(1);
    this.isAvailable = new Uint8Array(options.length);
    this.bundles = bundles.map(indexesOf);
    this.rivals = bundles.map((bundle) =>
      indexesOf(bundle.flatMap(({ excludes = [] }) => excludes)),
    );
  }

  /** To be given to `undoTo`. */
  get mark(): number {
    return this.decided.length;
  }

  /** Ascending. */
  get bought(): number[] {
    return this.decided.filter((option) => this.isBought[option]).sort((a, b) => a - b);
  }

  offerFor(money: number): Offer {
    const { prices, isBought, isAvailable } = this;
    for (let option = 0; option < prices.length; option++)
      isAvailable[option] = Number(this.canBuy(option, money));
    return { prices, isBought, isAvailable, money };
  }

  /** Also buys what it needs. */
  buy(option: number): void {
    for (const part of this.bundles[option]) {
      if (this.isBought[part]) continue;
      this.isBought[part] = 1;
      this.spent += this.prices[part];
      this.decide(part);
    }
  }

  refuse(option: number): void {
    this.decide(option);
  }

  undoTo(mark: number): void {
    for (const option of this.decided.splice(mark)) {
      if (this.isBought[option]) this.spent -= this.prices[option];
      this.isBought[option] = 0;
      this.isOpen[option] = 1;
    }
  }

  private decide(option: number): void {
    this.isOpen[option] = 0;
    this.decided.push(option);
  }

  /** Whether it is open, and the rules and this much more money allow it with all that it needs. */
  canBuy(option: number, money: number): boolean {
    if (!this.isOpen[option]) return false;
    let price = 0;
    for (const part of this.bundles[option]) {
      if (this.isOpen[part]) price += this.prices[part];
      else if (!this.isBought[part]) return false;
    }
    for (const rival of this.rivals[option]) if (this.isBought[rival]) return false;
    return price <= money;
  }
}
