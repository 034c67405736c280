import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import {
  bestYearlyPlan,
  cheapestImprovement,
  yearlyFrontier,
} from '../../server/solver/yearly/plans';
import { prizesOverRange, sumOver } from '../../server/solver/yearly/range-prizes';
import { prizeSumOver } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { assertWithin, countdown } from './instances.js';
import { ratedContest, SHAPES } from './rated-contests.js';

const byLoss = (a, b) => Number(a.loss - b.loss) || a.spent - b.spent;
const byPrice = (a, b) => a.spent - b.spent || Number(a.loss - b.loss);
const summary = ({ spent, loss }) => [spent, loss];

function frontierOf(plans) {
  const steps = [];
  for (const plan of plans.toSorted(byPrice))
    if (steps.length === 0 || plan.loss < steps.at(-1).loss) steps.push(plan);
  return steps;
}

for (const [shape, contestOf] of SHAPES) {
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
