// The optimal prize at every budget of a range, and the sum of those prizes.
//
// The range is kept as stretches of budgets, each with bounds on its prize. One solve settles every
// budget from the cost of the attack that it finds up to its own, so a curve of k steps takes O(k)
// solves however wide the range is. The stretch with most doubt is solved next, so that the bounds on
// the sum are fair whenever the clock stops it. Where a decision diagram is small enough, one pass over
// it settles the whole range instead.
import { edgesPassed, isExact, type Attack, type Bounds, type Clock } from '../answer';
import { CurveSolver } from '../decision-diagram/curve-solver';
import { sum } from '../numbers';
import { findAttack } from '../solver';
import { withBudget, type Threat } from '../threat';
import type { AttackEdges, ExactBounds } from './problem';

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

type OpenStretch = Stretch & { seemsFlat: boolean };

export class RangePrizes {
  /** Ascending: the stretches that a solve could still tighten. */
  private open: OpenStretch[] = [];
  private closed: Stretch[] = [];
  private lowerSum = 0n;
  private upperSum = 0n;

  /** `known` ascends in cost and prize. No budget of the range takes more than `ceiling`. */
  constructor(
    private readonly threat: Threat,
    private readonly firstBudget: number,
    private readonly known: readonly CurvePoint[] = [],
    ceiling = sum(threat.network.prize),
  ) {
    this.startFrom([{ cost: 0, prize: 0 }, ...known], ceiling);
  }

  /** Bounds on the sum of the optimal prizes. */
  get sum(): ExactBounds {
    return { lower: this.lowerSum, upper: this.upperSum };
  }

  get canTighten(): boolean {
    return this.open.length > 0;
  }

  /** Settles the whole range, if the solver can. Returns the attacks that take more than was known. */
  solveAtOnce(solver: CurveSolver, clock: Clock): AttackEdges[] {
    const { threat, firstBudget, known } = this;
    const curve = solver.solve(threat, firstBudget, clock);
    if (!curve) return [];
    this.startFrom(curve);
    return richerThan(known, curve, firstBudget).map(({ edges }) => edges);
  }

  /** Solves once. Returns the attack if it takes more than was known at that budget. */
  tighten(clock: Clock): AttackEdges | undefined {
    const place = this.mostDoubtful();
    const stretch = this.open[place];
    const { first, last, lower, upper, seemsFlat } = stretch;
    const isHalved = !seemsFlat && last - first >= LEAST_HALVED_WIDTH;
    const budget = isHalved ? first + Math.floor((last - first) / 2) : last;
    const goal = { atLeast: lower + 1, enough: upper };
    const attack = findAttack(withBudget(this.threat, budget), clock, goal);
    const isRicher = attack.lower > lower;
    const prize = Math.max(lower, attack.lower);
    const bound = Math.max(prize, Math.min(upper, attack.upper));
    const start = isRicher ? Math.max(first, attack.cost) : first;

    // Less budget never takes more, so the bound also holds for the stretches below.
    let lowest = place;
    while (lowest > 0 && this.open[lowest - 1].upper > bound) lowest--;
    const replaced = this.open.slice(lowest, place + 1);
    for (const own of replaced) this.count(own, -1n);
    // Solving the same budget again would prove no more.
    this.close({ first: start, last: budget, lower: prize, upper: bound });
    const remaining = [
      ...replaced.slice(0, -1).map((own) => ({ ...own, upper: bound })),
      { first, last: start - 1, lower, upper: bound, seemsFlat: false },
      { first: budget + 1, last, lower: prize, upper, seemsFlat: !isRicher },
    ].flatMap((own) => this.admit(own));
    this.open = [...this.open.slice(0, lowest), ...remaining, ...this.open.slice(place + 1)];
    return isRicher ? edgesPassed(attack) : undefined;
  }

  /** The whole range in ascending order. More budget never takes less, which tightens neighbours. */
  curve(): Stretch[] {
    const curve = [...this.closed, ...this.open]
      .map(({ first, last, lower, upper }) => ({ first, last, lower, upper }))
      .sort((a, b) => a.first - b.first);
    for (let index = 1; index < curve.length; index++)
      curve[index].lower = Math.max(curve[index].lower, curve[index - 1].lower);
    for (let index = curve.length - 2; index >= 0; index--)
      curve[index].upper = Math.min(curve[index].upper, curve[index + 1].upper);
    return curve;
  }

  /** With no ceiling, these points are the whole curve. */
  private startFrom(points: readonly CurvePoint[], ceiling?: number): void {
    this.closed = [];
    this.lowerSum = this.upperSum = 0n;
    this.open = points.flatMap(({ cost, prize }, step) => {
      const first = Math.max(cost, this.firstBudget);
      const last = Math.min(this.threat.budget, (points.at(step + 1)?.cost ?? Infinity) - 1);
      return this.admit({ first, last, lower: prize, upper: ceiling ?? prize, seemsFlat: true });
    });
  }

  /** The stretch whose solve would take most off the upper sum, if it found nothing new. */
  private mostDoubtful(): number {
    let best = 0;
    let mostGain = 0;
    let widthUnderBound = 0;
    for (let place = 0; place < this.open.length; place++) {
      const stretch = this.open[place];
      if (place > 0 && this.open[place - 1].upper < stretch.upper) widthUnderBound = 0;
      widthUnderBound += widthOf(stretch);
      const gain = widthUnderBound * (stretch.upper - stretch.lower);
      if (gain < mostGain) continue;
      best = place;
      mostGain = gain;
    }
    return best;
  }

  /** Counts a stretch towards the sums, and returns it if it is open. */
  private admit(stretch: OpenStretch): OpenStretch[] {
    if (stretch.first > stretch.last) return [];
    if (isExact(stretch)) {
      this.close(stretch);
      return [];
    }
    this.count(stretch, 1n);
    return [stretch];
  }

  private close(stretch: Stretch): void {
    this.closed.push(stretch);
    this.count(stretch, 1n);
  }

  private count(stretch: Stretch, sign: bigint): void {
    const { lower, upper } = sumOver([stretch]);
    this.lowerSum += sign * lower;
    this.upperSum += sign * upper;
  }
}

/** Solves until the curve is exact or time runs out. `known` is an attack for at least the threat's budget. */
export function prizesOverRange(
  threat: Threat,
  firstBudget: number,
  clock: Clock,
  known?: Pick<Attack, 'cost' | 'lower' | 'upper'>,
): Stretch[] {
  const points = known && [{ cost: known.cost, prize: known.lower }];
  const prizes = new RangePrizes(threat, firstBudget, points, known?.upper);
  if (prizes.canTighten) prizes.solveAtOnce(new CurveSolver(threat), clock);
  while (prizes.canTighten && !clock.expired()) prizes.tighten(clock);
  return prizes.curve();
}

/**
 * The points that take more than a known one does for their cost, or for `firstBudget` if that is more.
 * Both lists ascend.
 */
export function richerThan<Point extends CurvePoint>(
  known: readonly CurvePoint[],
  points: readonly Point[],
  firstBudget: number,
): Point[] {
  let affordable = 0;
  return points.filter(({ cost, prize }) => {
    const budget = Math.max(cost, firstBudget);
    while (affordable < known.length && known[affordable].cost <= budget) affordable++;
    return prize > (affordable > 0 ? known[affordable - 1].prize : 0);
  });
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
