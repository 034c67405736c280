import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import {
  bestYearlyPlan,
  cheapestImprovement,
  yearlyFrontier,
} from '../../server/solver/yearly/plans';
import { prizesOverRange, sumOver } from '../../server/solver/yearly/range-prizes';
import { afterBuying, prizeSumOver } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { randomContest, randomNetworkContest } from './defense-contests.js';
import { assertWithin, countdown } from './instances.js';
import { withRandomNeeds } from './random-needs.js';
import { ruledContest } from './ruled-contests.js';

const byLoss = (a, b) => Number(a.loss - b.loss) || a.spent - b.spent;
const byPrice = (a, b) => a.spent - b.spent || Number(a.loss - b.loss);
const summary = ({ spent, loss }) => [spent, loss];

/** Ranges from a single budget to all of them, and weights from none to past floating point. */
function ratedContest(contestOf, seed) {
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

function frontierOf(plans) {
  const steps = [];
  for (const plan of plans.toSorted(byPrice))
    if (steps.length === 0 || plan.loss < steps.at(-1).loss) steps.push(plan);
  return steps;
}

function randomContestWithNeeds(kind, seed) {
  const contest = randomNetworkContest(kind, seed);
  const network = withRandomNeeds(seeded(seed), contest.threats[0].network);
  return { ...contest, threats: contest.threats.map((threat) => ({ ...threat, network })) };
}

for (const [shape, contestOf] of [
  ['a tree', randomContest],
  ['a network', randomNetworkContest],
  ['a network with needs', randomContestWithNeeds],
]) {
  const contests = seeds.map((seed) => ratedContest(contestOf, seed));
  const stopped = fc.tuple(contests, fc.oneof(fc.nat(10), fc.nat(300)));

  describe(`the yearly loss on ${shape}`, () => {
    it('sums the optimal prize over every budget, and bounds that sum when stopped', () => {
      forAll(stopped, ([{ problem }, checks]) => {
        const [{ threat, firstBudget }] = problem.attackers;
        const truth = prizeSumOver(threat, firstBudget);
        assert.deepEqual(sumOver(prizesOverRange(threat, firstBudget, NO_LIMIT)), {
          lower: truth,
          upper: truth,
        });
        assertWithin(sumOver(prizesOverRange(threat, firstBudget, countdown(checks))), truth);
      });
    });

    it('is least under the best plan, which is the cheapest of equals and has nothing idle', () => {
      forAll(contests, ({ problem, money, affordable, truthOf }) => {
        if (affordable.length === 0) return;
        const found = bestYearlyPlan(problem, money, affordable.at(-1).chosen, NO_LIMIT);
        const [best] = affordable.toSorted(byLoss);
        assert.deepEqual(summary(truthOf(found)), summary(best));
        assert.deepEqual(
          [found.loss, found.leastLoss, found.isProven],
          [best.loss, best.loss, true],
        );
        const isOneLess = ({ chosen }) =>
          chosen.length === found.chosen.length - 1 &&
          chosen.every((option) => found.chosen.includes(option));
        assert.ok(affordable.filter(isOneLess).every(({ loss }) => loss > best.loss));
      });
    });

    it('gives the same plan whatever earlier searches have found', () => {
      forAll(contests, ({ problem, money, affordable }) => {
        if (affordable.length === 0) return;
        const first = affordable[0].chosen;
        const attackers = problem.attackers.map((attacker) => ({ ...attacker, history: [] }));
        yearlyFrontier({ attackers, options: problem.options.toReversed() }, NO_LIMIT);
        assert.deepEqual(
          bestYearlyPlan({ ...problem, attackers }, money, first, NO_LIMIT),
          bestYearlyPlan(problem, money, first, NO_LIMIT),
        );
      });
    });

    it('has a real plan and true bounds whenever the search is stopped', () => {
      forAll(stopped, ([{ problem, money, affordable, truthOf }, checks]) => {
        if (affordable.length === 0) return;
        const [best] = affordable.toSorted(byLoss);
        const check = (found) => {
          assert.ok(found.spent <= money);
          assert.ok(truthOf(found).loss <= found.loss);
          assert.ok(found.leastLoss <= best.loss);
          if (found.isProven) assert.deepEqual(summary(found), summary(best));
        };
        check(bestYearlyPlan(problem, money, affordable[0].chosen, countdown(checks), check));
      });
    });

    it('falls next with the cheapest plan that leaves less', () => {
      forAll(contests, ({ problem, plans, affordable, truthOf }) => {
        const start = affordable.at(-1);
        if (!start) return;
        const { plan, isProven } = cheapestImprovement(problem, start.chosen, NO_LIMIT);
        const expected = plans.toSorted(byPrice).find(({ loss }) => loss < start.loss);
        assert.ok(isProven);
        assert.deepEqual(plan && summary(truthOf(plan)), expected && summary(expected));
      });
    });

    it('has the frontier of enumeration, or one within the gap that it states', () => {
      forAll(stopped, ([{ problem, plans, truthOf }, checks]) => {
        if (problem.demands.length > 0) return;
        const expected = frontierOf(plans);
        const exact = yearlyFrontier(problem, NO_LIMIT);
        assert.equal(exact.relativeGap, 0);
        assert.deepEqual(exact.steps.map(summary), expected.map(summary));
        assert.deepEqual(exact.steps.map(truthOf).map(summary), expected.map(summary));

        const { steps, relativeGap } = yearlyFrontier(problem, countdown(checks));
        for (const step of steps) assert.ok(truthOf(step).loss <= step.loss);
        if (relativeGap === undefined) return;
        for (const { spent, loss } of expected) {
          const found = steps.findLast((step) => step.spent <= spent);
          assert.ok(found.loss * 1000n <= loss * BigInt(1000 + Math.round(1000 * relativeGap)));
        }
      });
    });
  });
}
