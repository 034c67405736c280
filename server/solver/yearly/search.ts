// Branch and bound over purchases, depth first. A node is dropped when the kept attacks show that no
// plan under it would improve on the goal's. Only a plan that they cannot rule out is solved.
import type { Clock } from '../answer';
import { priceOf } from '../defense/option';
import { mostPromisingOption } from './branching';
import { evaluate, type Evaluation } from './evaluation';
import type { Goal } from './goals';
import { opponentsIn, type Opponent } from './opponents';
import { PartialPlan, type Offer } from './partial-plan';
import type { ExactBounds, YearlyProblem } from './problem';
import { SurvivingAttacks, type Floor } from './surviving-attacks';

/** A node takes microseconds. */
const NODES_BETWEEN_CLOCK_CHECKS = 16;
/** A bound is worked out again if it leaves less than this share of the money worth spending. */
const WORTH_ANOTHER_BOUND = 0.6;

/** What holds for all plans under a node that are an improvement. */
interface Limits {
  mostSpend: number;
  /** For each opponent. */
  floors: Floor[];
  /** The sum over those. */
  leastLoss: bigint;
}

interface Node {
  /** The parent's decisions, and the one that leads here. */
  mark: number;
  decision: { option: number; isBought: boolean } | undefined;
  limits: Limits;
}

export class PurchaseSearch {
  private readonly opponents: Opponent[];
  private readonly survivors: SurvivingAttacks[];
  private readonly plan: PartialPlan;
  private tolerancePercent = 0n;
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
  }

  /** Solves a plan that obeys the rules, and offers it to the goal. */
  tryPlan(chosen: number[]): Evaluation {
    const { options } = this.problem;
    const spent = priceOf(chosen.map((option) => options[option]));
    const isSettled = ({ lower, upper }: ExactBounds): boolean =>
      upper <= this.withTolerance(lower) || this.usefulSpend(lower) < spent;
    const evaluation = evaluate(this.opponents, options, chosen, this.clock, isSettled);
    this.nodesUntilClockCheck = 0;
    if (evaluation.loss) this.goal.offer({ chosen, spent, loss: evaluation.loss.upper });
    return evaluation;
  }

  /** Later work looks only for plans that would be an improvement even with this much more loss. */
  tolerate(percent: bigint): void {
    this.tolerancePercent = percent;
  }

  /** True if it proved that no plan within `mostSpend` improves on the goal's by more than the tolerance. */
  run({ mostSpend = Number.MAX_SAFE_INTEGER, mostNodes = Infinity } = {}): boolean {
    const { plan } = this;
    const floors = this.survivors.map(({ lowestFloor }) => lowestFloor);
    const stack: Node[] = [
      { mark: 0, decision: undefined, limits: { mostSpend, floors, leastLoss: 0n } },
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
      const { option, limits } = split;
      stack.push({ mark: plan.mark, decision: { option, isBought: false }, limits });
      stack.push({ mark: plan.mark, decision: { option, isBought: true }, limits });
    }
    return this.isConclusive;
  }

  private isOutOfTime(): boolean {
    if (--this.nodesUntilClockCheck > 0) return false;
    if (this.clock.expired()) return true;
    this.nodesUntilClockCheck = NODES_BETWEEN_CLOCK_CHECKS;
    return false;
  }

  /** The option to decide at the present node. Undefined if it needs no children. */
  private splitOf(inherited: Limits): { option: number; limits: Limits } | undefined {
    let helpfulOptions: number[] | undefined;
    for (let node = this.tighten(inherited); node; node = this.tighten(node.limits)) {
      const { limits, offer } = node;
      const option =
        mostPromisingOption(this.survivors, limits.floors, offer) ??
        helpfulOptions?.find((own) => offer.isAvailable[own]);
      if (option !== undefined) return { option, limits };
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
        return { limits: { mostSpend, floors, leastLoss }, offer };
    }
  }

  private usefulSpend(loss: bigint): number {
    return this.goal.usefulSpend(this.withTolerance(loss));
  }

  private withTolerance(loss: bigint): bigint {
    return this.tolerancePercent === 0n ? loss : loss + (loss * this.tolerancePercent) / 100n;
  }
}
