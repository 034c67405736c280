// The decisions at one node of the search: each option is bought, refused or still open.
import type { Option } from '../defense/option';

const OPEN = 0;
const BOUGHT = 1;
const REFUSED = 2;

export class PartialPlan {
  readonly prices: Float64Array;
  spent = 0;
  private readonly states: Uint8Array;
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
    this.states = new Uint8Array(options.length);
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
    return this.decided.filter((option) => this.isBought(option)).sort((a, b) => a - b);
  }

  isBought(option: number): boolean {
    return this.states[option] === BOUGHT;
  }

  /** Whether it is open, and the rules and this much more money allow it with all that it needs. */
  canBuy(option: number, money: number): boolean {
    if (this.states[option] !== OPEN) return false;
    let price = 0;
    for (const part of this.bundles[option]) {
      if (this.states[part] === REFUSED) return false;
      if (this.states[part] === OPEN) price += this.prices[part];
    }
    return price <= money && !this.rivals[option].some((rival) => this.isBought(rival));
  }

  /** Also buys what it needs. */
  buy(option: number): void {
    for (const part of this.bundles[option]) {
      if (this.isBought(part)) continue;
      this.states[part] = BOUGHT;
      this.spent += this.prices[part];
      this.decided.push(part);
    }
  }

  refuse(option: number): void {
    this.states[option] = REFUSED;
    this.decided.push(option);
  }

  undoTo(mark: number): void {
    for (const option of this.decided.splice(mark)) {
      if (this.isBought(option)) this.spent -= this.prices[option];
      this.states[option] = OPEN;
    }
  }
}
