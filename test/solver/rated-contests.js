// Small random problems with rates, and the yearly loss of every plan that they allow.
import assert from 'node:assert/strict';
import { afterBuying, prizeSumOver } from '../support/brute-force.js';
import { seeded } from '../support/random.js';
import { randomContest, randomNetworkContest } from './defense-contests.js';
import { withRandomNeeds } from './random-needs.js';
import { ruledContest } from './ruled-contests.js';

/** Ranges from a single budget to all of them, and weights from none to past floating point. */
export function ratedContest(contestOf, seed) {
  const { between, pick } = seeded(seed ^ 0x2545f491);
  const contest = ruledContest(contestOf, seed);
  const { threats, options, demands } = contest.problem;
  const attackers = threats.map((threat) => ({
    threat,
    firstBudget: Math.floor(threat.budget * pick([0, 0, 0.3, 0.8, 1])),
    weight: pick([0n, 1n, 1n, 3n, BigInt(between(1, 50)), 10n ** 400n + 1n]),
  }));
  const lossOf = ({ bought }) =>
    attackers.reduce(
      (sum, { threat, firstBudget, weight }) =>
        sum + weight * prizeSumOver(afterBuying(threat, bought), firstBudget),
      0n,
    );
  const plans = contest.plans.map((plan) => ({
    chosen: contest.indexesOf(plan),
    spent: plan.spent,
    loss: lossOf(plan),
  }));
  return {
    problem: { attackers, options, demands },
    money: contest.money,
    plans,
    affordable: plans.filter(({ spent }) => spent <= contest.money),
    truthOf(found) {
      const plan = plans.find(({ chosen }) => chosen.join() === found.chosen.join());
      assert.ok(plan, 'the plan obeys the rules and meets the demands');
      assert.equal(found.spent, plan.spent);
      return plan;
    },
  };
}

function randomContestWithNeeds(kind, seed) {
  const contest = randomNetworkContest(kind, seed);
  const network = withRandomNeeds(seeded(seed), contest.threats[0].network);
  return { ...contest, threats: contest.threats.map((threat) => ({ ...threat, network })) };
}

export const SHAPES = [
  ['a tree', randomContest],
  ['a network', randomNetworkContest],
  ['a network with needs', randomContestWithNeeds],
];
