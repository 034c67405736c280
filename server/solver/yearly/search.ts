// Branch and bound over purchases, depth first. A node is dropped when the kept attacks show that no
// plan under it would improve on the goal's. Only a plan that they cannot rule out is solved.
import type { Clock } from '../answer';
import { priceOf } from '../defense/option';
import { mostPromisingOption } from './branching';
import { evaluate, type Evaluation } from './evaluation';
import type { Goal } from './goals';
import { opponentsIn, type Opponent } from './opponents';
import { PartialPlan } from './partial-plan';
import type { ExactBounds, YearlyProblem } from './problem';
import { noSurvivors, survivorsOf, type Offer, type Survivors } from './surviving-attacks';

interface Node {
  /** The parent's decisions, and the one that leads here. */
  mark: number;
  decision?: { option: number; isBought: boolean };
  /** No plan under this node that costs more is an improvement. */
  mostSpend: number;
  /** For each opponent. */
  survivors: Survivors[];
}

export class PurchaseSearch {
  private readonly opponents: Opponent[];
  private readonly plan: PartialPlan;
  private tolerancePercent = 0n;
  private isConclusive = true;

  constructor(
    private readonly problem: YearlyProblem,
    private readonly goal: Goal,
    private readonly clock: Clock,
  ) {
    this.opponents = opponentsIn(problem);
    this.plan = new PartialPlan(problem.options);
  }

  /** Solves a plan that obeys the rules, and offers it to the goal. */
  tryPlan(chosen: number[]): Evaluation {
    const { options } = this.problem;
    const spent = priceOf(chosen.map((option) => options[option]));
    const isSettled = ({ lower, upper }: ExactBounds): boolean =>
      upper <= this.withTolerance(lower) || this.usefulSpend(lower) < spent;
    const evaluation = evaluate(this.opponents, options, chosen, this.clock, isSettled);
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
    let nodes = 0;
    const stack: Node[] = [{ mark: 0, mostSpend, survivors: this.opponents.map(noSurvivors) }];
    this.isConclusive = true;
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (this.clock.expired() || ++nodes > mostNodes) return false;
      plan.undoTo(node.mark);
      if (node.decision?.isBought) plan.buy(node.decision.option);
      else if (node.decision) plan.refuse(node.decision.option);
      const option = this.optionToDecide(node);
      if (option === undefined) continue;
      for (const isBought of [false, true])
        stack.push({ ...node, mark: plan.mark, decision: { option, isBought } });
    }
    return this.isConclusive;
  }

  /** Undefined if the node needs no children. */
  private optionToDecide(node: Node): number | undefined {
    const offer = this.tighten(node);
    if (!offer) return undefined;
    const option = mostPromisingOption(this.opponents, node.survivors, offer.isAvailable);
    if (option !== undefined) return option;

    // No further purchase helps against the kept attacks, so only a solve can tell more.
    const { witnesses, isConclusive } = this.tryPlan(this.plan.bought);
    this.isConclusive &&= isConclusive;
    const isAvailable = this.tighten(node)?.isAvailable;
    if (!isAvailable) return undefined;
    const effects = witnesses.flatMap((attack) => attack.effects);
    return (
      mostPromisingOption(this.opponents, node.survivors, isAvailable) ??
      effects.find((effect) => isAvailable[effect.option])?.option
    );
  }

  /**
   * A bound on the loss limits what is worth spending, and less money raises the bound. This repeats
   * until neither moves. Undefined if no plan under the node is an improvement.
   */
  private tighten(node: Node): Offer | undefined {
    const { plan } = this;
    node.mostSpend = Math.min(node.mostSpend, this.usefulSpend(0n));
    while (node.mostSpend >= plan.spent) {
      const offer = offerWithin(plan, node.mostSpend - plan.spent);
      const loss = this.leastLoss(node, offer);
      if (loss === undefined) return undefined;
      const useful = this.usefulSpend(loss);
      if (useful >= node.mostSpend) return offer;
      node.mostSpend = useful;
    }
    return undefined;
  }

  /** Brings the node's survivors up to date. Undefined if a demand can no longer be met. */
  private leastLoss(node: Node, offer: Offer): bigint | undefined {
    const survivors: Survivors[] = [];
    let loss = 0n;
    for (const [index, opponent] of this.opponents.entries()) {
      const own = survivorsOf(opponent, node.survivors[index], offer);
      if (opponent.limit === undefined) loss += opponent.weight * opponent.grid.sum(own.floor);
      else if (own.floor[0] > opponent.limit) return undefined;
      survivors.push(own);
    }
    node.survivors = survivors;
    return loss;
  }

  private usefulSpend(loss: bigint): number {
    return this.goal.usefulSpend(this.withTolerance(loss));
  }

  private withTolerance(loss: bigint): bigint {
    return loss + (loss * this.tolerancePercent) / 100n;
  }
}

function offerWithin(plan: PartialPlan, money: number): Offer {
  const isAvailable = new Uint8Array(plan.prices.length);
  for (let option = 0; option < isAvailable.length; option++)
    if (plan.canBuy(option, money)) isAvailable[option] = 1;
  return { plan, money, isAvailable };
}
