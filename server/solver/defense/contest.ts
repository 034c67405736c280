// A defense problem, and the best plan that any search has found for it so far.
import type { Attack, Bounds, Clock } from '../answer';
import { canTake, findAttack } from '../solver';
import { withAmounts, type Threat } from '../threat';

/** Something to buy. A seal adds Infinity. */
export interface Option {
  edge: number;
  adds: number;
  price: number;
}

/** Under this plan no attacker takes more than `upper`. No plan at all leaves less than `lower`. */
export interface Plan extends Bounds {
  /** Indexes of options, ascending. */
  chosen: number[];
  /** Whether there was time to drop all that it does just as well without. */
  isMinimal: boolean;
}

export interface Strike {
  threat: Threat;
  attack: Attack;
}

/** What this attacker faces once the options are bought. */
export function defended(threat: Threat, bought: readonly Option[]): Threat {
  const cost = threat.network.cost.slice();
  for (const { edge, adds } of bought) cost[edge] += adds;
  return withAmounts(threat, { cost });
}

/** A solve, in the units of `Contest.work`: very roughly nanoseconds. */
const WORK_PER_SOLVE = 20_000;
const WORK_PER_EDGE = 150;

export class Contest {
  /** The best plan so far, and the most that it leaves. */
  best: readonly Option[] = [];
  upper = Infinity;
  /** The least that a plan may leave of those that could not be judged for lack of time or memory. */
  doubt = Infinity;
  /** Effort is counted, not timed, so that a finished search always ends on the same plan. */
  work = 0;
  private trimmed = this.best;

  /** `free` is bought by every plan; the searches choose among `options`. */
  constructor(
    readonly threats: readonly Threat[],
    readonly options: readonly Option[],
    private readonly free: readonly Option[],
    readonly money: number,
    readonly clock: Clock,
  ) {}

  under(threat: Threat, bought: readonly Option[]): Threat {
    return defended(threat, [...this.free, ...bought]);
  }

  /**
   * Adopts the plan if it is the best so far. Returns an attack on it that takes at least `upper`,
   * so that any better plan must stop that attack; or else notes the doubt.
   */
  judge(bought: readonly Option[]): Strike {
    let worst: Strike | undefined;
    let upper = 0;
    for (const threat of this.threats) {
      this.work += WORK_PER_SOLVE + WORK_PER_EDGE * threat.network.to.length;
      const goal = { enough: this.upper, atLeast: upper + 1 };
      const attack = findAttack(this.under(threat, bought), this.clock, goal);
      if (attack.lower >= this.upper) return { threat, attack };
      upper = Math.max(upper, attack.upper);
      if (!worst || attack.lower > worst.attack.lower) worst = { threat, attack };
    }
    if (!worst) throw new Error('A contest needs an attacker.');
    if (upper < this.upper) [this.best, this.upper] = [[...this.free, ...bought], upper];
    if (worst.attack.lower < this.upper) this.doubt = Math.min(this.doubt, worst.attack.lower);
    return worst;
  }

  /** Drops what the best plan does just as well without, dearest first. False if time ran out. */
  trim(): boolean {
    if (this.trimmed === this.best || this.best.length === 0) return true;
    for (const option of this.best.toSorted((a, b) => b.price - a.price)) {
      if (this.clock.expired()) return false;
      const rest = this.best.filter((other) => other !== option);
      const holds = (threat: Threat): boolean =>
        canTake(defended(threat, rest), this.upper + 1, this.clock).upper <= this.upper;
      if (this.threats.every(holds)) this.best = rest;
    }
    if (this.clock.expired()) return false;
    this.trimmed = this.best;
    return true;
  }
}
