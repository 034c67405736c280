// The search for the multiplier with the least bound, which is close to convex in it. Stride on while
// the bound falls; when it rises, turn round, and shorten the stride every second time.

const FIRST_STRIDE = 1.3;
const LEAST_STRIDE = 1.03;
const LONGEST_STRIDE = 4;

export class Multiplier {
  private leastBound = Infinity;
  private hasTurned = false;

  private constructor(
    public best: number,
    /** A factor; below 1 on the way down. */
    private stride: number,
  ) {}

  static around(guess: number): Multiplier {
    return new Multiplier(guess, FIRST_STRIDE);
  }

  /** For another graph, whose bounds cannot be compared with this one's. */
  copy(): Multiplier {
    return new Multiplier(this.best, this.stride);
  }

  get next(): number {
    return this.leastBound === Infinity ? this.best : this.best * this.stride;
  }

  /** Takes the bound that `next` gave, and returns how much lower it is than those before. */
  learn(bound: number): number {
    const gain = this.leastBound - bound;
    const isFirst = this.leastBound === Infinity;
    if (bound < this.leastBound) {
      this.best = this.next;
      this.leastBound = bound;
      if (!isFirst && !this.hasTurned) this.restride(1.5);
    } else {
      this.restride(this.hasTurned ? -0.5 : -0.8);
      this.hasTurned = true;
    }
    return isFirst ? 0 : gain;
  }

  private restride(power: number): void {
    const length = Math.abs(Math.log(this.stride) * power);
    const kept = Math.min(Math.log(LONGEST_STRIDE), Math.max(Math.log(LEAST_STRIDE), length));
    this.stride = Math.exp(kept * Math.sign(Math.log(this.stride) * power));
  }
}
