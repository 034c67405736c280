// The optimal prize at every budget of a range, and the sum of those prizes.
//
// The range is kept as stretches of budgets, each with bounds on its prize. One solve settles every
// budget from the cost of the attack that it finds up to its own, so a curve of k steps takes O(k)
// solves however wide the range is. The stretch with most doubt is solved next, so that the bounds on
// the sum are fair whenever the clock stops it.
import { isExact, type Attack, type Bounds, type Clock } from '../answer';
import { Heap } from '../network/heap';
import { sum } from '../numbers';
import { findAttack } from '../solver';
import { withBudget, type Threat } from '../threat';
import type { ExactBounds } from './problem';

/** The budgets from `first` to `last`. A real attack takes `lower` at each of them. */
export interface Stretch extends Bounds {
  first: number;
  last: number;
}

/** An attack that is known to be real. */
export interface CurvePoint {
  cost: number;
  prize: number;
}

/** A narrower stretch is solved from the top down, which takes one solve for each step. */
const LEAST_HALVED_WIDTH = 32;

export class RangePrizes {
  private readonly stretches: (Stretch & { seemsFlat: boolean })[] = [];
  /** The stretches that a solve could still tighten, by descending doubt. */
  private readonly open = new Heap();
  private lowerSum = 0n;
  private upperSum = 0n;

  /** `known` ascends in cost and prize. No budget of the range takes more than `ceiling`. */
  constructor(
    private readonly threat: Threat,
    firstBudget: number,
    known: readonly CurvePoint[] = [],
    ceiling = sum(threat.network.prize),
  ) {
    let last = threat.budget;
    for (const { cost, prize } of known.toReversed()) {
      if (cost > last || last < firstBudget) continue;
      this.add({ first: Math.max(cost, firstBudget), last, lower: prize, upper: ceiling }, true);
      last = cost - 1;
    }
    this.add({ first: firstBudget, last, lower: 0, upper: ceiling }, true);
  }

  /** Bounds on the sum of the optimal prizes. */
  get sum(): ExactBounds {
    return { lower: this.lowerSum, upper: this.upperSum };
  }

  get canTighten(): boolean {
    return this.open.size > 0;
  }

  /** Solves once. Returns the attack if it takes more than was known at that budget. */
  tighten(clock: Clock): Attack | undefined {
    const stretch = this.stretches[this.open.pop()];
    const { first, last, lower, upper, seemsFlat } = stretch;
    this.count(stretch, -1n);
    stretch.last = first - 1;

    const isHalved = !seemsFlat && last - first >= LEAST_HALVED_WIDTH;
    const budget = isHalved ? first + Math.floor((last - first) / 2) : last;
    const goal = { atLeast: lower + 1, enough: upper };
    const attack = findAttack(withBudget(this.threat, budget), clock, goal);
    const isRicher = attack.lower > lower;
    const prize = Math.max(lower, attack.lower);
    const bound = Math.max(prize, Math.min(upper, attack.upper));
    const start = isRicher ? Math.max(first, attack.cost) : first;

    this.add({ first, last: start - 1, lower, upper: bound }, false);
    // Solving the same budget again would prove no more.
    this.keep({ first: start, last: budget, lower: prize, upper: bound, seemsFlat: false });
    this.add({ first: budget + 1, last, lower: prize, upper }, !isRicher);
    return isRicher ? attack : undefined;
  }

  /** The whole range in ascending order. More budget never takes less, which tightens neighbours. */
  curve(): Stretch[] {
    const curve = this.stretches
      .filter(({ first, last }) => first <= last)
      .map(({ first, last, lower, upper }) => ({ first, last, lower, upper }))
      .sort((a, b) => a.first - b.first);
    for (let index = 1; index < curve.length; index++)
      curve[index].lower = Math.max(curve[index].lower, curve[index - 1].lower);
    for (let index = curve.length - 2; index >= 0; index--)
      curve[index].upper = Math.min(curve[index].upper, curve[index + 1].upper);
    return curve;
  }

  private add(stretch: Stretch, seemsFlat: boolean): void {
    if (stretch.first > stretch.last) return;
    const doubt = widthOf(stretch) * (stretch.upper - stretch.lower);
    if (!isExact(stretch)) this.open.push(this.stretches.length, -doubt);
    this.keep({ ...stretch, seemsFlat });
  }

  private keep(stretch: Stretch & { seemsFlat: boolean }): void {
    this.stretches.push(stretch);
    this.count(stretch, 1n);
  }

  private count(stretch: Stretch, sign: bigint): void {
    const { lower, upper } = sumOver([stretch]);
    this.lowerSum += sign * lower;
    this.upperSum += sign * upper;
  }
}

/** Solves until the curve is exact or time runs out. Even with no time, it solves once. */
export function prizesOverRange(
  threat: Threat,
  firstBudget: number,
  clock: Clock,
  ceiling?: number,
): Stretch[] {
  const prizes = new RangePrizes(threat, firstBudget, [], ceiling);
  while (prizes.canTighten) {
    prizes.tighten(clock);
    if (clock.expired()) break;
  }
  return prizes.curve();
}

export function widthOf({ first, last }: Stretch): number {
  return last - first + 1;
}

export function sumOver(stretches: readonly Stretch[]): ExactBounds {
  const total = { lower: 0n, upper: 0n };
  for (const stretch of stretches) {
    const width = BigInt(widthOf(stretch));
    total.lower += width * BigInt(stretch.lower);
    total.upper += width * BigInt(stretch.upper);
  }
  return total;
}
