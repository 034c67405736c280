// Bounds on what each seal leaves, found for all edges at once, so that few need a solve.
//
// From below: any attack, less its part under a layer, is an attack that avoids that layer.
// From above: the relaxation's bound, less what it loses without the layer.
import {
  NO_LIMIT,
  type Clock,
  type Ranking,
  type Seal,
  type Candidates,
  type Goal,
} from '../answer';
import type { TreeAttack } from './attack';
import { cut, fixAllButNearest, wholeCore } from './core';
import { frontOf, prizeWithin } from './front';
import { IN, OUT, relax, UNDECIDED, type Relaxation } from './relaxation';
import { searchAttack } from './search';
import { subtreeSums, withinReach, withSeal, type Part, type Tree } from './tree';
import { firstTwins } from './twins';

/** Negative if the first of two edges that leave the same is preferred. */
export function compareTied(
  { end }: Tree,
  { order }: Candidates,
  first: number,
  second: number,
): number {
  return end[first] - first - (end[second] - second) || order[first] - order[second];
}

/** The edge that is sure to leave least. Undefined where none may be sealed. */
export function bestOf(
  tree: Tree,
  candidates: Candidates,
  { lower, upper }: Ranking,
): Seal | undefined {
  let best = -1;
  let least = Infinity;
  for (let layer = 0; layer < tree.size; layer++) {
    if (!candidates.sealable[layer]) continue;
    least = Math.min(least, lower[layer]);
    if (best < 0 || (upper[layer] - upper[best] || compareTied(tree, candidates, layer, best)) < 0)
      best = layer;
  }
  return best < 0 ? undefined : { edge: best, lower: least, upper: upper[best] };
}

const REFILL_SIZES = [32, 7];
const REFILL_LIMITS = { points: 50_000, work: 1_000_000 };

export class SealBounds implements Ranking {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly reached: Part;
  private readonly relaxation: Relaxation;
  private firstTwin: Int32Array = new Int32Array(0);

  /** O(n). */
  constructor(
    private readonly tree: Tree,
    private readonly budget: number,
    attack: TreeAttack,
  ) {
    this.lower = new Float64Array(tree.size);
    this.upper = new Float64Array(tree.size).fill(attack.upper);
    this.reached = withinReach(tree, budget);
    this.relaxation = relax(this.reached, budget);
    const { bound, side, loss } = this.relaxation;
    for (let layer = 0; layer < side.length; layer++) {
      if (side[layer] === IN) this.cap(this.reached.origin[layer], Math.floor(bound - loss[layer]));
    }
    this.learn(attack);
  }

  /** Solves with one edge sealed. The attack that comes of it tells something about every edge. */
  solve(layer: number, clock: Clock, goal: Goal<TreeAttack>): void {
    const attack = searchAttack(withSeal(this.tree, layer), this.budget, clock, goal);
    this.cap(layer, attack.upper);
    this.learn(attack);
    this.shareAmongTwins();
  }

  /** Tightens all bounds at once, for the price of a few solves. */
  tighten(clock: Clock): void {
    this.refill();
    this.firstTwin = firstTwins(this.tree, clock);
    this.shareAmongTwins();
  }

  /**
   * Raises the lower bounds by letting the attacker spend again what a seal frees. One front over
   * the few layers nearest to the relaxation's edge serves every seal that is not above them.
   */
  private refill(): void {
    const { reached, budget } = this;
    for (const nearest of REFILL_SIZES) {
      const { fixings } = fixAllButNearest(this.relaxation, nearest);
      const core = cut({ ...wholeCore(reached, budget), budget }, fixings);
      const front = core && frontOf(core.tree, REFILL_LIMITS, NO_LIMIT);
      if (!front) continue;

      const kept = Int32Array.from(fixings.keys()).filter((layer) => fixings[layer] !== OUT);
      const openUnder = subtreeSums(
        reached,
        Float64Array.from(fixings, (side) => Number(side === UNDECIDED)),
        kept,
      );
      const costUnder = subtreeSums(reached, reached.cost, kept);
      const prizeUnder = subtreeSums(reached, reached.prize, kept);
      const left = kept.reduce(
        (rest, layer) => rest - (fixings[layer] === IN ? reached.cost[layer] : 0),
        budget,
      );
      for (const layer of kept) {
        if (openUnder[layer] > 0) continue;
        const refilled = prizeWithin(front, left + costUnder[layer]);
        this.raise(reached.origin[layer], core.banked - prizeUnder[layer] + refilled);
      }
      return;
    }
  }

  private learn(attack: TreeAttack): void {
    const prizeUnder = subtreeSums(this.tree, this.tree.prize, attack.layers);
    for (let layer = 0; layer < prizeUnder.length; layer++)
      this.raise(layer, attack.lower - prizeUnder[layer]);
  }

  private shareAmongTwins(): void {
    const { lower, upper, firstTwin } = this;
    firstTwin.forEach((first, layer) => {
      this.raise(first, lower[layer]);
      this.cap(first, upper[layer]);
    });
    firstTwin.forEach((first, layer) => {
      lower[layer] = lower[first];
      upper[layer] = upper[first];
    });
  }

  private raise(layer: number, prize: number): void {
    if (prize > this.lower[layer]) this.lower[layer] = prize;
  }

  private cap(layer: number, prize: number): void {
    if (prize < this.upper[layer]) this.upper[layer] = prize;
  }
}
