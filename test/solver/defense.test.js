import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { buildGameTree } from '../../server/solver/defense/game-tree';
import { branchOnAttacks } from '../../server/solver/defense/branching';
import { PlanSearch } from '../../server/solver/defense/plan-search';
import { SearchContext } from '../../server/solver/defense/search-context';
import { cheapestFeasiblePlan, cheapestTie } from '../../server/solver/defense/cheapest';
import { frontierOf } from '../../server/solver/defense/frontier';
import { BudgetGame, LagrangianGame } from '../../server/solver/defense/game';
import { bestPlan } from '../../server/solver/defense/plan';
import { GameSearch } from '../../server/solver/defense/game-search';
import {
  allPlans,
  bestOfPlans,
  cheapestOfPlans,
  frontierOfPlans,
  leastLoss,
  lossUnder,
  priceOf,
} from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { randomContest, randomNetworkContest } from './defense-contests.js';
import { assertWithin, countdown } from './instances.js';

for (const kind of ['edges', 'spend']) {
  const onTrees = seeds.map((seed) => randomContest(kind, seed));
  const contests = fc.oneof(
    onTrees,
    seeds.map((seed) => randomNetworkContest(kind, seed)),
  );

  describe(`defend ${kind}`, () => {
    it('equals enumeration, with a plan that keeps its promise and holds nothing idle', () => {
      forAll(
        contests,
        ({ threats, options, money }) => {
          const plan = bestPlan({ threats, options }, money, NO_LIMIT);
          const least = leastLoss(threats, options, money);
          const bought = plan.chosen.map((index) => options[index]);
          assert.deepEqual(
            [plan.lower, plan.upper, lossUnder(threats, bought)],
            [least, least, least],
          );
          assert.ok(priceOf(bought) <= money);
          for (const index of bought.keys())
            assert.ok(lossUnder(threats, bought.toSpliced(index, 1)) > least);
        },
        500,
      );
    });

    it('equals enumeration by either search alone, with either game, of any size', () => {
      forAll(
        fc.tuple(onTrees, fc.constantFrom(20, 400, 20_000), fc.boolean()),
        ([{ threats, options: all, money }, cells, lagrangian]) => {
          const options = all.filter(({ price }) => price > 0);
          const least = leastLoss(threats, options, money);
          const branched = new PlanSearch(new SearchContext({ threats, options }, NO_LIMIT), money);
          assert.ok(branchOnAttacks(branched, Infinity) || least === 0);
          assert.equal(branched.upper, least);

          const played = new PlanSearch(new SearchContext({ threats, options }, NO_LIMIT), money);
          const gameTree = buildGameTree(played);
          const games = gameTree.attackers.map((side) =>
            lagrangian
              ? new LagrangianGame(gameTree, side, [0, 0.1, 1 / 3, 7, 1e4, 1e9], cells)
              : new BudgetGame(gameTree, side, money, cells),
          );
          for (const game of games)
            assert.ok(game.fill(NO_LIMIT) && game.lowerBound(0, money, 0) <= least);
          assert.ok(
            new GameSearch(
              played,
              gameTree,
              games,
              games.map(() => 0),
            ).run(Infinity) || least === 0,
          );
          assert.equal(played.upper, least);
        },
        500,
      );
    });

    it('breaks ties by price, and claims no proof that it lacks', () => {
      forAll(fc.tuple(contests, fc.nat(40)), ([{ threats, options, money }, checks]) => {
        const dispute = { threats, options };
        const best = bestOfPlans(allPlans(threats, options, money));
        const { chosen } = bestPlan(dispute, money, NO_LIMIT);
        for (const clock of [NO_LIMIT, countdown(checks)]) {
          const tie = cheapestTie(dispute, chosen, best.loss, clock);
          const bought = tie.chosen.map((index) => options[index]);
          assert.equal(lossUnder(threats, bought), best.loss);
          assert.ok(tie.isProven ? priceOf(bought) === best.spent : clock !== NO_LIMIT);
        }
      });
    });

    it('has the frontier of enumeration, and real plans on it whenever time runs out', () => {
      forAll(
        fc.tuple(contests, fc.nat(200)),
        ([{ threats, options }, checks]) => {
          const truth = frontierOfPlans(allPlans(threats, options));
          for (const clock of [NO_LIMIT, countdown(checks)]) {
            const { steps, isExact } = frontierOf({ threats, options }, clock);
            assert.ok(isExact || clock !== NO_LIMIT);
            if (isExact)
              assert.deepEqual(
                steps.map(({ spent, loss }) => [spent, loss]),
                truth,
              );
            for (const { spent, loss, chosen } of steps) {
              const bought = chosen.map((index) => options[index]);
              assert.ok(priceOf(bought) === spent && lossUnder(threats, bought) <= loss);
            }
          }
        },
        150,
      );
    });

    it('meets demands for the least money, and then leaves least', () => {
      forAll(
        fc.tuple(contests, fc.nat(), fc.nat(60)),
        ([{ threats, options }, choice, checks]) => {
          const plans = allPlans(threats, options);
          const threat = threats.at(-1);
          const limit = Math.max(
            0,
            lossUnder([threat], plans[choice % plans.length].bought) - (choice % 2),
          );
          const meets = ({ bought }) => lossUnder([threat], bought) <= limit;
          const best = cheapestOfPlans(plans.filter(meets));
          const solve = (clock) =>
            cheapestFeasiblePlan(
              { threats, options, demands: [{ threat, limit }] },
              Infinity,
              clock,
            );
          const [remedy, rough] = [NO_LIMIT, countdown(checks)].map(solve);
          assert.equal(remedy.possible, best !== undefined);
          assert.notEqual(rough.possible, !remedy.possible);
          if (!best) return;
          assert.deepEqual(
            [remedy.spent, remedy.lower, remedy.upper],
            [{ lower: best.spent, upper: best.spent }, best.loss, best.loss],
          );
          for (const { chosen, spent, ...loss } of rough.possible ? [remedy, rough] : [remedy]) {
            assert.ok(meets({ bought: chosen.map((index) => options[index]) }));
            assertWithin(spent, best.spent);
            assertWithin(
              loss,
              lossUnder(
                threats,
                chosen.map((index) => options[index]),
              ),
            );
          }
        },
        200,
      );
    });

    it('has a real plan and true bounds whenever time runs out', () => {
      forAll(fc.tuple(contests, fc.nat(25)), ([{ threats, options, money }, checks]) => {
        const plan = bestPlan({ threats, options }, money, countdown(checks));
        const bought = plan.chosen.map((index) => options[index]);
        assert.ok(priceOf(bought) <= money);
        assertWithin(plan, leastLoss(threats, options, money));
        assertWithin(plan, lossUnder(threats, bought));
      });
    });
  });
}
