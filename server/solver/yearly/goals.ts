// What a search is after. The search needs to know only which plans would be an improvement.
import type { YearlyPlan } from './problem';

export interface Goal {
  /** The most that a plan with at least this loss may cost and still be an improvement. Negative if none is. */
  usefulSpend(loss: bigint): number;
  /** Keeps the plan if it is an improvement. */
  offer(plan: YearlyPlan): void;
}

const NEVER = -1;

/** The least loss within some money, and the cheapest of equals. */
export class LeastLoss implements Goal {
  best?: YearlyPlan;

  constructor(private readonly money: number) {}

  usefulSpend(loss: bigint): number {
    const { best } = this;
    if (!best || loss < best.loss) return this.money;
    return loss === best.loss ? best.spent - 1 : NEVER;
  }

  offer(plan: YearlyPlan): void {
    if (plan.spent <= this.usefulSpend(plan.loss)) this.best = plan;
  }
}

/** The same, and whether another plan has just the same loss and price. */
export class LeastLossNotingTies extends LeastLoss {
  isTied = false;

  override usefulSpend(loss: bigint): number {
    const isLookingForTie = !this.isTied && loss === this.best?.loss;
    return super.usefulSpend(loss) + Number(isLookingForTie);
  }

  override offer(plan: YearlyPlan): void {
    const { best } = this;
    if (plan.spent <= super.usefulSpend(plan.loss)) {
      this.best = plan;
      this.isTied = false;
    } else if (plan.loss === best?.loss && plan.spent === best.spent)
      this.isTied ||= plan.chosen.join() !== best.chosen.join();
  }
}

/** The least price that leaves less than some loss, and of equals the one that leaves least. */
export class LeastPrice implements Goal {
  best?: YearlyPlan;

  constructor(private readonly lossToBeat: bigint) {}

  usefulSpend(loss: bigint): number {
    const { best } = this;
    if (loss >= this.lossToBeat) return NEVER;
    if (!best) return Number.MAX_SAFE_INTEGER;
    return loss < best.loss ? best.spent : best.spent - 1;
  }

  offer(plan: YearlyPlan): void {
    if (plan.spent <= this.usefulSpend(plan.loss)) this.best = plan;
  }
}

/** Every plan that no other beats in both price and loss. */
export class ParetoFront implements Goal {
  /** Ascending in price, and so descending in loss. */
  steps: YearlyPlan[] = [];

  constructor(private readonly onStep?: (plan: YearlyPlan) => void) {}

  usefulSpend(loss: bigint): number {
    const { steps } = this;
    let [first, end] = [0, steps.length];
    while (first < end) {
      const middle = (first + end) >>> 1;
      if (steps[middle].loss <= loss) end = middle;
      else first = middle + 1;
    }
    return first < steps.length ? steps[first].spent - 1 : Number.MAX_SAFE_INTEGER;
  }

  offer(plan: YearlyPlan): void {
    if (plan.spent > this.usefulSpend(plan.loss)) return;
    const unbeaten = this.steps.filter(({ spent, loss }) => spent < plan.spent || loss < plan.loss);
    this.steps = [...unbeaten, plan].sort((a, b) => a.spent - b.spent);
    this.onStep?.(plan);
  }
}
