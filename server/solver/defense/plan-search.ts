// One search for a plan within some money, and the best plan that it has found so far.
import type { Attack, Clock } from '../answer';
import { findAttack } from '../solver';
import type { Threat } from '../threat';
import type { Opponent, PricedAttack } from './attack-pool';
import { defended, type Option } from './option';
import type { SearchContext } from './search-context';
import { usefulOptions } from './useful-options';

/** In the units of `SearchContext.work`: very roughly nanoseconds. */
const WORK_PER_SOLVE = 20_000;
const WORK_PER_EDGE = 150;
const WORK_PER_EVALUATION = 3000;
const WORK_PER_LOOKUP = 40;

export class PlanSearch {
  /** The best plan so far. It leaves at most `upper`, and is absent until one meets every demand. */
  best: readonly Option[] | undefined = undefined;
  upper = Infinity;
  /** No plan leaves less, or none needs to. The search is over when `upper` gets here. */
  lower = 0;
  /** The least that a plan may leave of those that could not be judged for lack of time or memory. */
  unresolvedBound = Infinity;
  /** The searches choose among these. What is free is part of every plan. */
  readonly options: readonly Option[];
  private readonly free: readonly Option[];
  private minimalPlan = this.best;

  constructor(
    readonly context: SearchContext,
    readonly money: number,
  ) {
    const threats = context.opponents.map(({ threat }) => threat);
    const useful = usefulOptions(threats, context.problem.options, money);
    this.options = useful.filter(({ price }) => price > 0);
    this.free = useful.filter(({ price }) => price === 0);
  }

  /** A search that is won by any plan that leaves at most `loss`. */
  static forLoss(context: SearchContext, money: number, loss: number): PlanSearch {
    const search = new PlanSearch(context, money);
    search.lower = loss;
    search.upper = loss + 1;
    return search;
  }

  get threats(): readonly Threat[] {
    return this.context.problem.threats;
  }

  get clock(): Clock {
    return this.context.clock;
  }

  under(threat: Threat, bought: readonly Option[]): Threat {
    return defended(threat, [...this.free, ...bought]);
  }

  mustPause(workLimit: number): boolean {
    return this.context.work > workLimit || this.upper <= this.lower || this.clock.expired();
  }

  /** What an attack must be brought below, for a plan to be better than the best. */
  cutoffFor({ pooled }: PricedAttack): number {
    return pooled.opponent.limit === undefined ? this.upper : pooled.opponent.limit + 1;
  }

  /**
   * Adopts the plan if it is the best so far. Returns an attack on it that any better plan must stop;
   * or else lowers `unresolvedBound`. Undefined if there is nothing left to improve.
   */
  evaluate(bought: readonly Option[]): PricedAttack | undefined {
    const plan = this.free.length > 0 ? [...this.free, ...bought] : bought;
    const { priced, upper } = this.worstAttackOn(plan, this.upper, 0);
    if (upper < this.upper) {
      this.best = [...plan];
      this.upper = upper;
      this.context.onPlan?.(this.best, upper);
    }
    if (priced && priced.prize < this.cutoffFor(priced))
      this.unresolvedBound = Math.min(
        this.unresolvedBound,
        priced.pooled.opponent.limit === undefined ? priced.prize : 0,
      );
    return priced;
  }

  /**
   * The worst attack on a plan, or the first that breaks a demand or takes `enough`; and the most that
   * the plan leaves, if it may be the best. Losses below `ofInterest` are not told apart.
   */
  private worstAttackOn(
    plan: readonly Option[],
    enough: number,
    ofInterest: number,
  ): { priced?: PricedAttack; upper: number } {
    const { context } = this;
    const { pool } = context;
    const { lookups } = pool;
    const known = pool.findRefutation(plan, enough);
    context.work += WORK_PER_EVALUATION + WORK_PER_LOOKUP * (pool.lookups - lookups);
    if (known) return { priced: known, upper: Infinity };

    let worst: { opponent: Opponent; attack: Attack } | undefined;
    let upper = 0;
    for (const opponent of context.opponents) {
      const { threat, limit, ignoresCuts } = opponent;
      context.work += WORK_PER_SOLVE + WORK_PER_EDGE * threat.network.to.length;
      const goal =
        limit === undefined
          ? { enough, atLeast: Math.max(ofInterest, upper + 1) }
          : { enough: limit + 1, atLeast: limit + 1 };
      const attack = findAttack(
        defended(threat, plan, ignoresCuts),
        context.workCountingClock(threat),
        goal,
      );
      if (attack.lower >= goal.enough || attack.upper > (limit ?? Infinity))
        return {
          priced: { pooled: pool.add(opponent, attack), prize: attack.lower },
          upper: Infinity,
        };
      if (limit !== undefined) continue;
      upper = Math.max(upper, attack.upper);
      if (!worst || attack.lower > worst.attack.lower) worst = { opponent, attack };
    }
    return {
      priced: worst && {
        pooled: pool.add(worst.opponent, worst.attack),
        prize: worst.attack.lower,
      },
      upper,
    };
  }

  /** Drops what the best plan does just as well without, dearest first. False if time ran out. */
  dropRedundantOptions(): boolean {
    let { best } = this;
    if (!best || this.minimalPlan === best || best.length === 0) return true;
    for (const option of best.toSorted((a, b) => b.price - a.price)) {
      if (this.clock.expired()) return false;
      const rest: Option[] = best.filter((other) => other !== option);
      if (this.worstAttackOn(rest, this.upper + 1, this.upper + 1).upper <= this.upper)
        best = this.best = rest;
    }
    if (this.clock.expired()) return false;
    this.minimalPlan = best;
    return true;
  }
}
