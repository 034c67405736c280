// The search for the multiplier with the least bound, which is close to convex in it. Stride downhill,
// ever further, until the slope changes sign, and then try where the tangents from both sides meet.
import type { Dual } from './ascent';

/** Factors. A graph's branches lie closer to it than a first guess does. */
const STRIDE = { fromGuess: 1.2, fromParent: 1.15, least: 1.03, longest: 4 };
/** Bounds are too noisy to close in further than this factor, or to go nearer an end than this share. */
const NARROWEST = 1.02;
const MARGIN = 0.2;

type Probe = Pick<Dual, 'multiplier' | 'slope' | 'bound'>;

export class Multiplier {
  next: number;
  private leastBound = Infinity;
  private below?: Probe;
  private above?: Probe;

  private constructor(
    public best: number,
    private stride: number,
  ) {
    this.next = best;
  }

  static around(guess: number): Multiplier {
    return new Multiplier(guess, STRIDE.fromGuess);
  }

  /** For another graph, whose bounds cannot be compared with this one's. */
  copy(): Multiplier {
    return new Multiplier(this.best, STRIDE.fromParent);
  }

  /** Takes what `next` gave, and returns how much lower its bound is than those before. */
  learn({ multiplier, slope, bound }: Probe): number {
    const gain = this.leastBound === Infinity ? 0 : this.leastBound - bound;
    if (bound < this.leastBound) {
      this.best = multiplier;
      this.leastBound = bound;
    }
    this[slope < 0 ? 'below' : 'above'] = { multiplier, slope, bound };
    const { below, above } = this;
    if (below && above && above.multiplier > below.multiplier * NARROWEST) {
      this.next = meetingOf(below, above);
      this.stride = STRIDE.least;
    } else {
      this[slope < 0 ? 'above' : 'below'] = undefined;
      this.next = slope < 0 ? multiplier * this.stride : multiplier / this.stride;
      this.stride = Math.min(STRIDE.longest, this.stride ** 2);
    }
    return gain;
  }
}

function meetingOf(below: Probe, above: Probe): number {
  const width = above.multiplier - below.multiplier;
  const distance = (below.bound - above.bound + above.slope * width) / (above.slope - below.slope);
  return below.multiplier + Math.min((1 - MARGIN) * width, Math.max(MARGIN * width, distance));
}
