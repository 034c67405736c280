// Branch and bound over purchases, depth first. A node is dropped when the kept attacks show that no
// plan under it would improve on the goal's. Only a plan that they cannot rule out is solved.
import type { Clock } from '../answer';
import { priceOf } from '../defense/option';
import { mostPromisingOptions } from './branching';
import { evaluate, type Evaluation } from './evaluation';
import type { Goal } from './goals';
import { LinearRelaxation, type InheritedBounds, type RelaxedNode } from './linear-relaxation';
import { opponentsIn, type Opponent } from './opponents';
import { PartialPlan, type Offer } from './partial-plan';
import type { ExactBounds, YearlyProblem } from './problem';
import { SurvivingAttacks, type Floor } from './surviving-attacks';

/** A node takes microseconds. */
const NODES_BETWEEN_CLOCK_CHECKS = 16;
const MOST_EDGES_IF_SMALL = 200;
/** A bound is worked out again if it leaves less than this share of the money worth spending. */
const WORTH_ANOTHER_BOUND = 0.6;

/** A plan is solved more closely than the search tolerates, so that its own doubt leaves room for the bounds'. */
const SOLVING_PRECISION = 3n;
/**
 * A linear relaxation takes as long as hundreds of plain nodes. It is paid for from a credit, which
 * grows a little with each node, and much more wherever a relaxation gave the better bound.
 */
const RELAXATIONS = { atFirst: 200, perNode: 1 / 1000, perBetterBound: 3 };

interface Decision {
  option: number;
  isBought: boolean;
}

/** What holds for all plans under a node that are an improvement. */
interface Limits {
  mostSpend: number;
  /** For each opponent. */
  floors: Floor[];
  /** The sum over those. */
  leastLoss: bigint;
  linearBounds: InheritedBounds;
}

interface Node {
  /** The parent's decisions, and the one that leads here. */
  mark: number;
  decision: Decision | undefined;
  limits: Limits;
}

export class PurchaseSearch {
  private readonly opponents: Opponent[];
  private readonly survivors: SurvivingAttacks[];
  private readonly plan: PartialPlan;
  private relaxation?: LinearRelaxation;
  private relaxationsLeft = RELAXATIONS.atFirst;
  /** The relaxation's plans that have been solved at the present tolerance. */
  private readonly tried = new Set<string>();
  private tolerancePerMille = 0n;
  private isConclusive = true;
  private nodesUntilClockCheck = 0;

  constructor(
    private readonly problem: YearlyProblem,
    private readonly goal: Goal,
    private readonly clock: Clock,
  ) {
    this.opponents = opponentsIn(problem);
    this.survivors = this.opponents.map((opponent) => new SurvivingAttacks(opponent));
    this.plan = new PartialPlan(problem.options);
    if (!this.isSmall) this.useRelaxation();
  }

  /** Whether the kept attacks alone are likely to do: the system is small, and its ranges are narrow. */
  get isSmall(): boolean {
    return this.opponents.every(
      ({ grid, threat }) => grid.isExact && threat.network.to.length <= MOST_EDGES_IF_SMALL,
    );
  }

  /** Later runs also bound nodes by a linear relaxation, for as long as that pays. */
  useRelaxation(): void {
    this.relaxation ??= new LinearRelaxation(this.opponents, this.problem.options, this.clock);
  }

  /** Solves a plan that obeys the rules, and offers it to the goal. */
  tryPlan(chosen: number[]): Evaluation {
    const { options } = this.problem;
    const spent = this.priceOf(chosen);
    const isSettled = ({ lower, upper }: ExactBounds): boolean =>
      SOLVING_PRECISION * (upper - lower) <= this.withTolerance(lower) - lower ||
      this.goal.usefulSpend(lower) < spent;
    const evaluation = evaluate(this.opponents, options, chosen, this.clock, isSettled);
    this.nodesUntilClockCheck = 0;
    const { loss, lossTo } = evaluation;
    if (loss) this.goal.offer({ chosen, spent, loss: loss.upper, lossTo });
    return evaluation;
  }

  /** Later work looks only for plans that would be an improvement even with this much more loss. */
  tolerate(perMille: bigint): void {
    this.tolerancePerMille = perMille;
    this.tried.clear();
  }

  /** True if it proved that no plan within `mostSpend` improves on the goal's by more than the tolerance. */
  run({ mostSpend = Number.MAX_SAFE_INTEGER, mostNodes = Infinity } = {}): boolean {
    const { plan } = this;
    const floors = this.survivors.map(({ lowestFloor }) => lowestFloor);
    const stack: Node[] = [
      {
        mark: 0,
        decision: undefined,
        limits: { mostSpend, floors, leastLoss: 0n, linearBounds: [] },
      },
    ];
    this.isConclusive = true;
    let nodes = 0;
    for (let node = stack.pop(); node; node = stack.pop(), nodes++) {
      if (nodes >= mostNodes || this.isOutOfTime()) return false;
      plan.undoTo(node.mark);
      if (node.decision?.isBought) plan.buy(node.decision.option);
      else if (node.decision) plan.refuse(node.decision.option);
      const split = this.splitOf(node.limits);
      if (!split) continue;
      const { first, limits } = split;
      const second = { option: first.option, isBought: !first.isBought };
      stack.push({ mark: plan.mark, decision: second, limits });
      stack.push({ mark: plan.mark, decision: first, limits });
    }
    return this.isConclusive;
  }

  private isOutOfTime(): boolean {
    if (--this.nodesUntilClockCheck > 0) return false;
    if (this.clock.expired()) return true;
    this.nodesUntilClockCheck = NODES_BETWEEN_CLOCK_CHECKS;
    return false;
  }

  /** What to decide at the present node, and which way first. Undefined if it needs no children. */
  private splitOf(inherited: Limits): { first: Decision; limits: Limits } | undefined {
    let helpfulOptions: number[] | undefined;
    for (let node = this.tighten(inherited); node; node = this.tighten(node.limits)) {
      const { limits, offer } = node;
      const { forDemands, forLoss } = mostPromisingOptions(this.survivors, limits.floors, offer);
      const relaxed = forDemands === undefined ? this.relax(limits, offer) : undefined;
      if (limits.mostSpend < this.plan.spent) break;
      if (relaxed?.branch) return { first: relaxed.branch, limits };
      const option = forDemands ?? forLoss ?? helpfulOptions?.find((own) => offer.isAvailable[own]);
      if (option !== undefined) return { first: { option, isBought: true }, limits };
      if (helpfulOptions) break;

      // No further purchase helps against the kept attacks, so only a solve can tell more.
      const evaluation = this.tryPlan(this.plan.bought);
      this.isConclusive &&= evaluation.isConclusive;
      helpfulOptions = evaluation.helpfulOptions;
    }
    return undefined;
  }

  /**
   * A bound on the loss limits what is worth spending, and less money raises the bound. Undefined if no
   * plan under the present node is an improvement.
   */
  private tighten(inherited: Limits): { limits: Limits; offer: Offer } | undefined {
    const { plan, survivors } = this;
    const floors = inherited.floors.slice();
    let { leastLoss } = inherited;
    let mostSpend = Math.min(inherited.mostSpend, this.usefulSpend(leastLoss));
    if (mostSpend < plan.spent) return undefined;
    let offer = plan.offerFor(mostSpend - plan.spent);
    for (;;) {
      const { money } = offer;
      for (let index = 0; index < survivors.length; index++) {
        const earlier = floors[index];
        floors[index] = survivors[index].floorUnder(offer, earlier);
        if (floors[index].prizes === earlier.prizes) continue;
        // A demand's floor starts at its limit.
        if (survivors[index].opponent.limit !== undefined) return undefined;
        leastLoss += floors[index].loss - earlier.loss;
        const useful = this.usefulSpend(leastLoss);
        if (useful < plan.spent) return undefined;
        if (useful >= mostSpend) continue;
        mostSpend = useful;
        offer = plan.offerFor(mostSpend - plan.spent);
      }
      if (offer.money >= WORTH_ANOTHER_BOUND * money)
        return {
          limits: { mostSpend, floors, leastLoss, linearBounds: inherited.linearBounds },
          offer,
        };
    }
  }

  /** Narrows the limits in place, and solves the relaxation's plan if that looks like an improvement. */
  private relax(limits: Limits, offer: Offer): RelaxedNode | undefined {
    const { plan, relaxation } = this;
    this.relaxationsLeft += RELAXATIONS.perNode;
    if (!relaxation || this.relaxationsLeft < 1) return undefined;
    this.relaxationsLeft--;
    this.nodesUntilClockCheck = 0;
    const relaxed = relaxation.relax(plan, offer, limits.linearBounds);
    if (!relaxed) return undefined;
    const { chosen, roughLoss } = relaxed.candidate;
    const hoped = roughLoss + (this.withTolerance(roughLoss) - roughLoss) / SOLVING_PRECISION;
    const isPromising = this.priceOf(chosen) <= this.goal.usefulSpend(hoped);
    if (isPromising && !this.tried.has(chosen.join())) {
      this.tried.add(chosen.join());
      this.tryPlan(chosen);
    }

    if (relaxed.leastLossFor(offer.money) > limits.leastLoss)
      this.relaxationsLeft += RELAXATIONS.perBetterBound;
    limits.linearBounds = relaxed.bounds;
    while (limits.mostSpend >= plan.spent) {
      const useful = this.usefulSpend(relaxed.leastLossFor(limits.mostSpend - plan.spent));
      if (useful >= limits.mostSpend) break;
      limits.mostSpend = useful;
    }
    return relaxed;
  }

  private priceOf(chosen: readonly number[]): number {
    return priceOf(chosen.map((option) => this.problem.options[option]));
  }

  private usefulSpend(loss: bigint): number {
    return this.goal.usefulSpend(this.withTolerance(loss));
  }

  private withTolerance(loss: bigint): bigint {
    return this.tolerancePerMille === 0n ? loss : loss + (loss * this.tolerancePerMille) / 1000n;
  }
}
