// The least loss for every sum spent. Rough plans across the whole range come first. Then it walks
// down from all the money: the next step lies just under what the last plan cost.
import type { Clock } from '../answer';
import { Campaign, Contest } from './plan-search';
import { priceOf, type Dispute, type Option } from './option';
import { buyGreedily, settle } from './plan';

export interface Frontier {
  /** From 0 upwards, each leaving less than the one before. Each is a real plan, and leaves at most its loss. */
  steps: { spent: number; loss: number; chosen: number[] }[];
  /** Whether no plan is missing, and each loss is exact. */
  isExact: boolean;
}

interface Step {
  spent: number;
  loss: number;
  bought: readonly Option[];
}

const ROUGH_STEPS = 12;

export function frontierOf(dispute: Dispute, clock: Clock): Frontier {
  const campaign = new Campaign(dispute, clock);
  let steps: Step[] = [];
  const note = (bought: readonly Option[], loss: number): void => {
    const spent = priceOf(bought);
    const isBetter = (step: Step): boolean => step.spent <= spent && step.loss <= loss;
    if (
      steps.some(
        (step) =>
          isBetter(step) &&
          (step.spent < spent || step.loss < loss || step.bought.length <= bought.length),
      )
    )
      return;
    steps = [
      ...steps.filter((step) => step.spent < spent || step.loss < loss),
      { spent, loss, bought },
    ];
  };
  campaign.onPlan = note;
  const finish = (contest: Contest): void => {
    contest.trim();
    note(contest.best ?? [], contest.upper);
  };

  const all = priceOf(dispute.options);
  for (let step = 0; step <= ROUGH_STEPS && (step === 0 || !clock.expired()); step++) {
    const contest = new Contest(campaign, Math.floor(all * (step / ROUGH_STEPS) ** 2));
    buyGreedily(contest, contest.judge([]));
    finish(contest);
  }

  let isExact = true;
  for (let money = all, least = 0; money >= 0 && isExact;) {
    const contest = new Contest(campaign, money);
    const known = steps
      .filter(({ spent }) => spent <= money)
      .reduce((a, b) => (b.loss < a.loss ? b : a));
    contest.best = known.bought;
    contest.upper = known.loss;
    contest.lower = least;
    if (least < known.loss) settle(contest);
    finish(contest);
    isExact = contest.lower >= contest.upper && !clock.expired();
    least = contest.upper;
    money = priceOf(contest.best) - 1;
  }
  steps.sort((a, b) => a.spent - b.spent);
  return {
    steps: steps.map(({ spent, loss, bought }) => ({
      spent,
      loss,
      chosen: campaign.indexesOf(bought),
    })),
    isExact,
  };
}
