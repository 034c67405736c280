// A plan in the making, which obeys the rules and stays within the money at every step.
import type { OptionEffect, PricedAttack } from './attack-pool';
import { priceOf, type Option } from './option';
import { bundleOf, isUnconditional, type Decisions } from './rules';

export class Basket {
  private readonly contents: Option[] = [];
  private readonly undecided: Set<Option>;
  private readonly decisionOn: Decisions = (option) =>
    this.undecided.has(option) ? undefined : this.contents.includes(option);

  constructor(
    options: readonly Option[],
    private moneyLeft: number,
  ) {
    this.undecided = new Set(options);
  }

  get bought(): readonly Option[] {
    return this.contents;
  }

  get money(): number {
    return this.moneyLeft;
  }

  /** The options that touch the attack and can still be bought, by descending damage per price. */
  effectsAgainst(priced: PricedAttack | undefined): OptionEffect[] {
    return priced?.pooled.effects.filter(({ option }) => this.canBuy(option)) ?? [];
  }

  /** Buys the option with what it still needs, if that is allowed. Returns how many options that took. */
  buy(option: Option): number {
    const bundle = this.undecided.has(option) && bundleOf(option, this.money, this.decisionOn);
    if (!bundle) return 0;
    for (const part of bundle) this.undecided.delete(part);
    this.contents.push(...bundle);
    this.moneyLeft -= priceOf(bundle);
    return bundle.length;
  }

  /** Undoes the last `count` purchases. */
  putBack(count: number): void {
    const returned = this.contents.splice(this.contents.length - count);
    for (const option of returned) this.undecided.add(option);
    this.moneyLeft += priceOf(returned);
  }

  ruleOut(option: Option): void {
    this.undecided.delete(option);
  }

  /** Undoes `ruleOut`. */
  reconsider(option: Option): void {
    this.undecided.add(option);
  }

  private canBuy(option: Option): boolean {
    if (option.price > this.money || !this.undecided.has(option)) return false;
    return isUnconditional(option) || bundleOf(option, this.money, this.decisionOn) !== undefined;
  }
}
