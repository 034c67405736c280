// Scales a system's amounts to integers: each dimension by its least common denominator.
import Fraction from 'fraction.js';
import { mistake, type Mistake } from '../../../grammar/mistake';
import type { Atom, Span } from '../../../grammar/syntax';
import { explainBadAmount, parseAmount } from '../amount';
import type { Dimension } from '../system';

const PLAIN_INTEGER = /^\d{1,15}$/;
const MAX_TOTAL = BigInt(Number.MAX_SAFE_INTEGER);

/** All amounts are entered first, because the last one may change the scale of every other. */
export class AmountScaler {
  scale = 1n;
  /** Plain integers, nearly all of a large file, are not kept here. */
  private readonly fractions = new Map<string, Fraction | undefined>();
  private total = 0;
  private overflowed = false;
  private finest?: { atom: Atom; denominator: bigint };

  constructor(
    private readonly dimension: Dimension,
    private readonly mistakes: Mistake[],
  ) {}

  enter(atom: Atom | undefined, mayBeRange = false): void {
    if (!atom || atom.text === 'infinity' || PLAIN_INTEGER.test(atom.text)) return;
    if (!this.fractions.has(atom.text)) this.fractions.set(atom.text, parseAmount(atom.text));
    const value = this.fractions.get(atom.text);
    if (!value) this.mistakes.push(explainBadAmount(atom, mayBeRange));
    else this.makeRoomFor(value, atom);
  }

  /** Makes the scale fine enough for a value that comes of this atom. */
  makeRoomFor(value: Fraction, atom: Atom): void {
    if (!this.overflowed && this.scale % value.d !== 0n) {
      const scale = new Fraction(this.scale).lcm(value.d).n;
      if (value.d > (this.finest?.denominator ?? 1n)) this.finest = { atom, denominator: value.d };
      // Stop here, or many different fractions would make the scale itself slow to work with.
      if (scale / value.d > MAX_TOTAL) this.overflow(atom);
      else this.scale = scale;
    }
  }

  /** An amount that is never added to another, such as a budget. */
  single(atom: Atom | undefined): number {
    if (!atom) return NaN;
    if (atom.text === 'infinity') return Infinity;
    const steps = this.toSteps(atom.text);
    if (steps > Number.MAX_SAFE_INTEGER) this.overflow(atom);
    return this.overflowed ? NaN : steps;
  }

  /** An amount that counts towards the total, which must stay exact too. */
  summand(atom: Atom | undefined): number {
    const steps = this.single(atom);
    if (Number.isFinite(steps)) this.total += steps;
    if (atom && this.total > Number.MAX_SAFE_INTEGER) this.overflow(atom);
    return steps;
  }

  private toSteps(text: string): number {
    if (PLAIN_INTEGER.test(text)) return Number(text) * Number(this.scale);
    const value = this.fractions.get(text);
    return value ? Number((value.n * this.scale) / value.d) : NaN;
  }

  private overflow(at: Span): void {
    if (this.overflowed) return;
    this.overflowed = true;
    const message =
      `With this amount, the ${this.dimension}s pass the limit of 2^53 − 1 once they are scaled to ` +
      'whole numbers, and could not be added exactly. Use a larger unit, or fewer decimals and fractions.';
    // Where the scale is the larger factor, the cause is the finest amount and not the last one added.
    const cause = this.scale ** 2n > MAX_TOTAL ? this.finest?.atom : undefined;
    this.mistakes.push(mistake('limit-exceeded', cause ?? at, message));
  }
}
