// Bounds a node of the search by linear bounds. It suits large systems, where each of many options takes
// a little off the loss, and where charging every attack all the money would be far too generous.
import { edgesPassed, withMostChecks, type Clock } from '../answer';
import { defended, type Option } from '../defense/option';
import { findAttack } from '../solver';
import { withBudget } from '../threat';
import { highest } from './branching';
import { linearBoundOf, type LinearBound } from './linear-bound';
import { bestMixture, leastLossFor, type Mixture } from './mixed-bound';
import { largestWeightOf, type Opponent } from './opponents';
import type { Offer, PartialPlan } from './partial-plan';

/** Covers all rounding, as a share of the largest amount in a sum. */
const MARGIN = 1e-9;
/** In options of all the bounds that are remembered. That is 40 MB. */
const MOST_REMEMBERED = 5_000_000;
/** A good attack shows the likely edges as well as a proven one. */
const MOST_CHECKS_FOR_LIKELY_EDGES = 30;
/** An option that no reply buys still counts this much towards the choice of a branch. */
const LEAST_SHARE = 0.1;

/** For each attacker, the bounds that were of use at a node. */
export type InheritedBounds = readonly LinearBound[][];

export interface RelaxedNode {
  /** No plan under the node leaves less, if it spends at most this much more. */
  leastLossFor(money: number): bigint;
  /** A plan under the node that obeys the rules, and about what it leaves. */
  candidate: { chosen: number[]; roughLoss: bigint };
  /** The option to decide next, and whether buying it looks better. */
  branch: { option: number; isBought: boolean } | undefined;
  bounds: InheritedBounds;
}

export class LinearRelaxation {
  private readonly attackers: Opponent[];
  private readonly largestWeight: bigint;
  private readonly remembered = new Map<string, LinearBound>();
  private largestLoss = 0;

  constructor(
    opponents: readonly Opponent[],
    private readonly options: readonly Option[],
    private readonly clock: Clock,
  ) {
    this.attackers = opponents.filter(({ limit }) => limit === undefined);
    this.largestWeight = largestWeightOf(opponents);
    for (const attacker of this.attackers) learnLikelyEdges(attacker, options, clock);
  }

  /**
   * It bounds by the attacks on what is bought, and then also by those on the defender's best reply.
   * Undefined if time runs out.
   */
  relax(plan: PartialPlan, offer: Offer, inherited: InheritedBounds): RelaxedNode | undefined {
    const present = this.boundsUnder(plan.bought);
    if (!present) return undefined;
    const known = present.map((own, attacker) => [own, ...(inherited.at(attacker) ?? [])]);
    const chosen = planNear(bestMixture(known, offer), plan, offer);
    const ahead = this.boundsUnder(chosen);
    if (!ahead) return undefined;
    const mixture = bestMixture(
      known.map((own, attacker) => [...own, ahead[attacker]]),
      offer,
    );
    const roughLoss = this.toExact(ahead.reduce((sum, { loss }) => sum + loss, 0));
    return {
      leastLossFor: (money) => this.toExact(leastLossFor(mixture.bound, offer, money)),
      candidate: { chosen, roughLoss },
      branch: branchFor(present, mixture, offer),
      bounds: mixture.used,
    };
  }

  /** One for each attacker. Undefined if time runs out. */
  private boundsUnder(chosen: readonly number[]): LinearBound[] | undefined {
    if (this.remembered.size * this.options.length > MOST_REMEMBERED) this.remembered.clear();
    const bounds: LinearBound[] = [];
    for (const place of this.attackers.keys()) {
      if (this.clock.expired()) return undefined;
      bounds.push(this.boundOn(place, chosen));
    }
    return bounds;
  }

  private boundOn(place: number, chosen: readonly number[]): LinearBound {
    const { options, remembered } = this;
    const attacker = this.attackers[place];
    const { roughSolver, firstBudget } = attacker;
    const relevant = chosen.filter((option) => roughSolver.isTouchedBy(options[option]));
    const key = `${place} ${roughSolver.edgeCount} ${relevant.join()}`;
    let bound = remembered.get(key);
    if (bound) return bound;
    const bought = relevant.map((option) => options[option]);
    const threat = defended(attacker.threat, bought);
    const attacks = roughSolver.solve(threat, firstBudget);
    bound = linearBoundOf(attacker, options, { network: threat.network, chosen }, attacks);
    remembered.set(key, bound);
    this.largestLoss = Math.max(this.largestLoss, bound.loss);
    return bound;
  }

  /** Rounded down, and from relative weights to the true ones. */
  private toExact(loss: number): bigint {
    const largestSum = this.largestLoss * this.attackers.length * (1 + this.options.length);
    return BigInt(Math.max(0, Math.floor(loss - MARGIN * largestSum))) * this.largestWeight;
  }
}

/** Solves for both ends of the range, with none, half and all of the options bought. */
function learnLikelyEdges(
  { threat, firstBudget, roughSolver }: Opponent,
  options: readonly Option[],
  clock: Clock,
): void {
  const halves = [0, 1].map((parity) => options.filter((_, place) => place % 2 === parity));
  for (const bought of [[], ...halves, options]) {
    for (const budget of [firstBudget, threat.budget]) {
      if (clock.expired()) return;
      const attack = findAttack(
        withBudget(defended(threat, bought), budget),
        withMostChecks(clock, MOST_CHECKS_FOR_LIKELY_EDGES),
      );
      roughSolver.learn(edgesPassed(attack));
    }
  }
}

/** Adds the options with the largest shares, as far as the money and the rules allow. */
function planNear({ shares }: Mixture, plan: PartialPlan, { money }: Offer): number[] {
  const { mark } = plan;
  const mostSpend = plan.spent + money;
  const wanted = [...shares.keys()].filter((option) => shares[option] > 0);
  for (const option of wanted.sort((a, b) => shares[b] - shares[a]))
    if (plan.canBuy(option, mostSpend - plan.spent)) plan.buy(option);
  const { bought } = plan;
  plan.undoTo(mark);
  return bought;
}

function branchFor(
  present: readonly LinearBound[],
  { shares }: Mixture,
  { isAvailable }: Offer,
): RelaxedNode['branch'] {
  const scores = shares.map(
    (share, option) =>
      (LEAST_SHARE + share) * present.reduce((sum, { damage }) => sum + damage[option], 0),
  );
  const option = highest(scores, isAvailable);
  return option === undefined ? undefined : { option, isBought: shares[option] >= 0.5 };
}
