// One search for a plan within some money, and the best plan that it has found so far.
import type { Attack, Clock } from '../answer';
import { assertBounds } from '../assertions';
import { findAttack } from '../solver';
import type { Threat } from '../threat';
import type { Opponent, PricedAttack } from './attack-pool';
import { defended, type Option } from './option';
import { inDroppingOrder, isAlwaysBought } from './rules';
import type { SearchContext } from './search-context';
import { usefulOptions } from './useful-options';

/** In the units of `SearchContext.work`. */
const WORK_PER_EVALUATION = 3000;
const WORK_PER_LOOKUP = 40;

export class PlanSearch {
  private incumbent: readonly Option[] | undefined;
  private incumbentLoss = Infinity;
  private provenLower = 0;
  private leastUnresolvedLoss = Infinity;
  /** The searches choose among these. What is free and rules out nothing is part of every plan. */
  readonly options: readonly Option[];
  private readonly free: readonly Option[];
  /** The last plan that was found to hold no redundant option. */
  private minimalPlan: readonly Option[] | undefined;

  /** With a `target`, the search accepts only a plan that leaves at most that, and ends at the first. */
  constructor(
    readonly context: SearchContext,
    readonly money: number,
    private readonly target?: number,
  ) {
    const threats = context.opponents.map(({ threat }) => threat);
    const useful = usefulOptions(threats, context.problem.options, money);
    this.options = useful.filter((option) => !isAlwaysBought(option));
    this.free = useful.filter(isAlwaysBought);
  }

  /** The best plan so far. It is absent until one meets every demand, and the target. */
  get best(): readonly Option[] | undefined {
    return this.incumbent;
  }

  /** The best plan leaves at most this. It is Infinity while there is none. */
  get upper(): number {
    return this.incumbentLoss;
  }

  /** It is proven that no plan within the money leaves less. */
  get lower(): number {
    return this.provenLower;
  }

  /** Only a plan that leaves less than this is of use. */
  get cutoff(): number {
    if (this.target === undefined) return this.incumbentLoss;
    return Math.min(this.incumbentLoss, this.target + 1);
  }

  /** A lower bound on the plans that could not be evaluated for lack of time or memory. */
  get unresolvedBound(): number {
    return this.leastUnresolvedLoss;
  }

  /** Whether the target is met, or no plan can get below the cutoff. */
  isFinished(): boolean {
    const meetsTarget = this.target !== undefined && this.incumbentLoss <= this.target;
    return meetsTarget || this.cutoff <= this.provenLower;
  }

  /** Takes as the best a plan that is known to meet every demand and to leave at most `loss`. */
  adopt(plan: readonly Option[], loss: number): void {
    this.incumbent = plan;
    this.incumbentLoss = loss;
    assertBounds(this, 'the least loss');
  }

  /** Takes as the best a plan that is known to meet every demand, however little time is left to show that again. */
  startFrom(plan: readonly Option[], knownLoss = Infinity): void {
    const loss = this.threats.reduce(
      (most, threat) => Math.max(most, findAttack(defended(threat, plan), this.clock).upper),
      0,
    );
    this.adopt(plan, Math.min(knownLoss, loss));
  }

  /** Records a proof that no plan within the money leaves less than `bound`. */
  raiseLowerBound(bound: number): void {
    this.provenLower = Math.max(this.provenLower, bound);
    assertBounds(this, 'the least loss');
  }

  /** Records that every plan was evaluated or pruned, so only an unresolved one can beat the cutoff. */
  markExhausted(): void {
    this.raiseLowerBound(Math.min(this.cutoff, this.leastUnresolvedLoss));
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
    return this.context.work > workLimit || this.isFinished() || this.clock.expired();
  }

  /** What an attack must be brought below, for a plan to be better than the best. */
  cutoffFor({ pooled }: PricedAttack): number {
    return pooled.opponent.limit === undefined ? this.cutoff : pooled.opponent.limit + 1;
  }

  /**
   * Adopts the plan if it is the best so far. Returns an attack on it that any better plan must stop;
   * or else lowers `unresolvedBound`. Undefined if there is nothing left to improve.
   */
  evaluate(bought: readonly Option[]): PricedAttack | undefined {
    const plan = this.free.length > 0 ? [...this.free, ...bought] : bought;
    const { priced, upper } = this.worstAttackOn(plan, this.cutoff, 0);
    if (upper < this.cutoff) {
      const copy = [...plan];
      this.adopt(copy, upper);
      this.context.onPlan?.(copy, upper);
    }
    if (priced && priced.prize < this.cutoffFor(priced)) {
      // The attack does not refute the plan. An attack on a demand says nothing about the loss.
      const isDemand = priced.pooled.opponent.limit !== undefined;
      this.leastUnresolvedLoss = Math.min(this.leastUnresolvedLoss, isDemand ? 0 : priced.prize);
    }
    return priced;
  }

  /** An attack that is sure to break a demand under this plan, which need not obey the rules. */
  breachOfDemands(bought: readonly Option[]): PricedAttack | undefined {
    const { demands = [] } = this.context.problem;
    const { priced } = this.worstAttackOn([...this.free, ...bought], Infinity, 0, demands);
    return priced && priced.prize >= this.cutoffFor(priced) ? priced : undefined;
  }

  /**
   * The worst attack on a plan, or the first that breaks a demand or takes `enough`; and the most that
   * the plan leaves, if it may be the best. Losses below `ofInterest` are not told apart.
   */
  private worstAttackOn(
    plan: readonly Option[],
    enough: number,
    ofInterest: number,
    opponents = this.context.opponents,
  ): { priced?: PricedAttack; upper: number } {
    const { context } = this;
    const { pool } = context;
    const { lookups } = pool;
    const known = pool.findRefutation(plan, enough);
    context.work += WORK_PER_EVALUATION + WORK_PER_LOOKUP * (pool.lookups - lookups);
    if (known) return { priced: known, upper: Infinity };

    let worst: { opponent: Opponent; attack: Attack } | undefined;
    let upper = 0;
    for (const opponent of opponents) {
      const { limit } = opponent;
      const goal =
        limit === undefined
          ? { enough, atLeast: Math.max(ofInterest, upper + 1) }
          : { enough: limit + 1, atLeast: limit + 1 };
      const attack = context.attackOn(plan, opponent, goal);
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
    for (const option of inDroppingOrder(best)) {
      if (this.clock.expired()) return false;
      if (best.some(({ needs }) => needs?.includes(option))) continue;
      const rest: Option[] = best.filter((other) => other !== option);
      const { upper } = this.worstAttackOn(rest, this.upper + 1, this.upper + 1);
      if (upper > this.upper) continue;
      best = rest;
      this.incumbent = rest;
    }
    if (this.clock.expired()) return false;
    this.minimalPlan = best;
    return true;
  }
}
