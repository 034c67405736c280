// The best plan: the options within the money that leave the worst attacker least.
//
// A greedy plan comes first, so that there is always an answer. Then two exact searches take turns,
// each with four times the effort of its last turn, and share the best plan; whichever suits the
// instance proves it. The game's table grows with the effort, and with it the lower bound.
import type { Bounds, Clock } from '../answer';
import { findAttack } from '../solver';
import { effectsAgainst, branchOnAttacks, surviving } from './branching';
import { Campaign, Contest } from './plan-search';
import type { PricedAttack } from './attack-pool';
import type { Dispute, Option } from './option';
import { Tables } from './game-bounds';

/** Under this plan no attacker takes more than `upper`. No plan at all leaves less than `lower`. */
export interface Plan extends Bounds {
  /** Indexes of options, ascending. */
  chosen: number[];
  /** Whether there was time to drop all that it does just as well without. */
  isMinimal: boolean;
}

const FIRST_EFFORT = 1 << 20;
const EFFORT_PER_CELL = 16;
const EFFORT_BEFORE_PROBING = 1 << 22;
/** A probe is not worth it once the bounds are closer than this share. */
const LEAST_PROBED_GAP = 0.02;
const GREEDY_BATCHES = 12;

export function bestPlan(
  dispute: Dispute,
  money: number,
  clock: Clock,
  onProgress?: (plan: Plan) => void,
): Plan {
  const contest = new Contest(new Campaign(dispute, clock), money);
  for (const threat of dispute.threats)
    contest.lower = Math.max(
      contest.lower,
      findAttack(contest.under(threat, contest.options), clock).lower,
    );
  settle(contest, () => onProgress?.(planOf(contest)));
  return planOf(contest);
}

export function planOf(contest: Contest): Plan {
  const isMinimal = contest.trim();
  const { lower, upper, best = [] } = contest;
  return {
    chosen: contest.campaign.indexesOf(best),
    lower: Math.min(lower, upper),
    upper,
    isMinimal,
  };
}

/** Searches until the contest's bounds meet, or time runs out. */
export function settle(contest: Contest, onRound?: () => void): void {
  const { campaign, money, threats, clock } = contest;
  const undefended = contest.judge([]);
  if (!undefended) return;
  const least = surviving(
    undefended.prize,
    effectsAgainst(undefended, new Set(contest.options), money),
    0,
    money,
  );
  if (undefended.pooled.opponent.limit === undefined) contest.lower = Math.max(contest.lower, least);
  buyGreedily(contest, undefended);

  // The game is played along a tree.
  const tables = threats.at(0)?.network.end && new Tables(contest);
  for (let effort = FIRST_EFFORT; contest.lower < contest.upper && !clock.expired(); effort *= 4) {
    onRound?.();
    let isCovered = branchOnAttacks(contest, campaign.work + (tables ? effort / 4 : 16 * effort));
    if (!isCovered && contest.lower < contest.upper && tables?.refine(effort / EFFORT_PER_CELL)) {
      contest.lower = Math.max(contest.lower, tables.bound);
      isCovered = contest.lower >= contest.upper || tables.play(campaign.work + effort);
    }
    if (!isCovered && !tables && effort >= EFFORT_BEFORE_PROBING)
      probe(contest, campaign.work + 32 * effort);
    if (!isCovered) continue;
    contest.lower = Math.max(contest.lower, Math.min(contest.upper, contest.doubt));
    break;
  }
}

/**
 * A network has no game to bound it. But that no plan leaves less than a much smaller loss is far
 * easier to show than that none beats the best. So ask that of the middle between the bounds.
 */
function probe(contest: Contest, workLimit: number): void {
  while (
    contest.best &&
    contest.upper - contest.lower > Math.max(1, LEAST_PROBED_GAP * contest.upper)
  ) {
    const loss = Math.floor((contest.lower + contest.upper) / 2);
    const trial = Contest.forLoss(contest.campaign, contest.money, loss);
    const isCovered = branchOnAttacks(trial, workLimit);
    if (trial.best) {
      contest.best = trial.best;
      contest.upper = trial.upper;
    } else if (isCovered && trial.doubt > loss) contest.lower = loss + 1;
    else return;
  }
}

/** Buys what hurts the current attack most for its price, a share of the money at a time. */
export function buyGreedily(contest: Contest, undefended: PricedAttack | undefined): void {
  const bought: Option[] = [];
  const unbought = new Set(contest.options);
  let priced = undefended;
  let money = contest.money;
  for (let batches = GREEDY_BATCHES; batches > 0; batches--) {
    // Out of time, it spends the rest at once: a rough plan is still better than none.
    if (contest.clock.expired()) batches = 1;
    const keep = money - money / batches;
    const before = bought.length;
    for (const { option } of effectsAgainst(priced, unbought, money)) {
      if (option.price > money) continue;
      bought.push(option);
      unbought.delete(option);
      money -= option.price;
      if (money <= keep) break;
    }
    if (bought.length === before) return;
    priced = contest.judge(bought);
  }
}
