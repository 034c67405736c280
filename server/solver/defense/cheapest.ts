// The least money that is enough: for a given loss, or for every demand. Each is a series of contests
// that ask for any good plan that is cheaper than the last.
import type { Bounds, Clock } from '../answer';
import { findAttack } from '../solver';
import { Campaign, Contest } from './plan-search';
import { defended, priceOf, type Dispute, type Option } from './option';
import { planOf, settle, type Plan } from './plan';

/** In the units of `Campaign.work`. A tie is worth about a second's search. */
export const TIE_ALLOWANCE = 1.5e9;
/** What stands between two looks at the clock, beyond the work that is counted anyway. */
const WORK_PER_GLANCE = 1000;
const WORK_PER_GLANCE_AND_EDGE = 2;

export interface Cheapest {
  /** Indexes of options, ascending. */
  chosen: number[];
  isProven: boolean;
  isMinimal: boolean;
}

/** The cheapest plan that leaves no more than `chosen` does, which is `loss`. */
export function cheapestTie(
  dispute: Dispute,
  chosen: readonly number[],
  loss: number,
  clock: Clock,
  allowance = TIE_ALLOWANCE,
): Cheapest {
  const campaign = campaignWithin(dispute, allowance, clock);
  const { best, ...proof } = undercut(
    campaign,
    chosen.map((index) => dispute.options[index]),
    loss,
  );
  return { chosen: campaign.indexesOf(best), ...proof };
}

/** `possible` is undefined where time ran out before that was known. */
export type Remedy = { possible: false | undefined } | ({ possible: true; spent: Bounds } & Plan);

/** The cheapest plan that meets every demand and leaves at most `loss`, and of those the one that leaves least. */
export function cheapestRemedy(
  dispute: Dispute,
  loss: number,
  clock: Clock,
  allowance = Infinity,
): Remedy {
  // Without a loss to keep to, the attackers matter only once the price is known.
  const campaign = campaignWithin(
    loss === Infinity ? { ...dispute, threats: [] } : dispute,
    allowance,
    clock,
  );
  const bar = loss === Infinity ? 0 : loss;
  const everything = Contest.forLoss(campaign, priceOf(dispute.options), bar);
  everything.judge(everything.options);
  if (!everything.best) return { possible: everything.doubt > bar ? false : undefined };
  everything.trim();
  const { best, isProven } = undercut(campaign, everything.best, bar);

  const spent = priceOf(best);
  const contest = new Contest(campaignWithin(dispute, allowance, clock), spent);
  // It is known to meet the demands, however little time is left to show that again.
  const under = (bought: readonly Option[]): Bounds[] =>
    dispute.threats.map((threat) => findAttack(defended(threat, bought), clock));
  contest.best = best;
  contest.upper = Math.min(
    loss,
    under(best).reduce((most, { upper }) => Math.max(most, upper), 0),
  );
  contest.lower = under(dispute.options).reduce((most, { lower }) => Math.max(most, lower), 0);
  if (isProven && contest.lower < contest.upper) settle(contest);
  const plan = planOf(contest);
  const upper = priceOf(plan.chosen.map((index) => dispute.options[index]));
  return {
    ...plan,
    possible: true,
    spent: { lower: isProven ? upper : Math.min(upper, leastPrice(campaign, bar)), upper },
  };
}

function campaignWithin(dispute: Dispute, allowance: number, clock: Clock): Campaign {
  const edges = (dispute.threats.at(0) ?? dispute.demands?.at(0)?.threat)?.network.to.length ?? 0;
  let glancing = 0;
  const campaign: Campaign = new Campaign(dispute, {
    expired: () =>
      (glancing += WORK_PER_GLANCE + WORK_PER_GLANCE_AND_EDGE * edges) + campaign.work >
        allowance || clock.expired(),
  });
  return campaign;
}

function undercut(
  campaign: Campaign,
  first: readonly Option[],
  loss: number,
): Omit<Cheapest, 'chosen'> & { best: readonly Option[] } {
  let best = first;
  let isMinimal = true;
  while (priceOf(best) > 0) {
    if (campaign.clock.expired()) return { best, isMinimal, isProven: false };
    const contest = Contest.forLoss(campaign, priceOf(best) - 1, loss);
    settle(contest);
    if (!contest.best) return { best, isMinimal, isProven: contest.lower > loss };
    isMinimal = contest.trim();
    best = contest.best;
  }
  return { best, isMinimal, isProven: true };
}

/** What it would take to stop one attack, if parts of options could be bought. */
function leastPrice(campaign: Campaign, loss: number): number {
  const contest = Contest.forLoss(campaign, 0, loss);
  const priced = contest.judge([]);
  let excess = priced ? priced.prize - contest.barFor(priced) + 1 : 0;
  let price = 0;
  for (const { option, damage } of priced?.pooled.effects ?? []) {
    if (excess <= 0) break;
    price += Math.floor(option.price * Math.min(1, excess / damage) * (1 - 8 * Number.EPSILON));
    excess -= damage;
  }
  return price;
}
