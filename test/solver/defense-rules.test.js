import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { branchOnAttacks } from '../../server/solver/defense/branching';
import { cheapestFeasiblePlan, cheapestTie } from '../../server/solver/defense/cheapest';
import { priceToMeetDemands } from '../../server/solver/defense/demand-bound';
import { anyFeasiblePlan } from '../../server/solver/defense/feasible';
import { frontierOf } from '../../server/solver/defense/frontier';
import { BudgetGame, LagrangianGame } from '../../server/solver/defense/game';
import { GameSearch } from '../../server/solver/defense/game-search';
import { buildGameTree } from '../../server/solver/defense/game-tree';
import { bestPlan } from '../../server/solver/defense/plan';
import { PlanSearch } from '../../server/solver/defense/plan-search';
import { SearchContext } from '../../server/solver/defense/search-context';
import { bestOfPlans, cheapestOfPlans, frontierOfPlans, sealOf } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { randomContest, randomNetworkContest } from './defense-contests.js';
import { assertWithin, countdown } from './instances.js';
import { ruledContest } from './ruled-contests.js';

for (const [shape, contestOf] of [
  ['a tree', randomContest],
  ['a network', randomNetworkContest],
]) {
  /** Runs the check with all the time that it needs, and again with a clock that stops it. */
  const forAllContests = (check) =>
    forAll(
      fc.tuple(seeds, fc.nat(60)),
      ([seed, checks]) => {
        const contest = ruledContest(contestOf, seed);
        check(contest, NO_LIMIT, true);
        check(contest, countdown(checks), false);
      },
      300,
    );

  describe(`plans on ${shape} with rules, demands and prizes of each attacker's own`, () => {
    it('finds a feasible plan exactly if there is one', () => {
      forAllContests(({ problem, money, affordable, allowed }, clock, isUnhurried) => {
        const found = anyFeasiblePlan(problem, money, clock);
        if (found === 'unknown') assert.ok(!isUnhurried);
        else if (found === 'none') assert.equal(affordable.length, 0);
        else assert.ok(allowed(found).spent <= money);
      });
    });

    it('never bounds the price of the demands too high', () => {
      forAllContests(({ problem, money, affordable }, clock) => {
        const bound = priceToMeetDemands(new PlanSearch(new SearchContext(problem, clock), money));
        assert.ok(bound <= (cheapestOfPlans(affordable)?.spent ?? Infinity));
      });
    });

    it('finds the best plan, with nothing idle in it', () => {
      forAllContests(
        ({ problem, money, affordable, allowed, find, indexesOf }, clock, isUnhurried) => {
          if (affordable.length === 0) return;
          const least = bestOfPlans(affordable).loss;
          const check = (plan) => {
            const { spent, loss } = allowed(plan.chosen);
            assert.ok(spent <= money);
            assertWithin(plan, least);
            assertWithin(plan, loss);
          };
          const first = problem.demands.length > 0 ? indexesOf(affordable.at(-1)) : undefined;
          const plan = bestPlan(problem, money, clock, check, first);
          check(plan);
          if (!isUnhurried) return;
          assert.equal(plan.lower, plan.upper);
          for (const index of plan.chosen.keys())
            assert.notEqual(find(plan.chosen.toSpliced(index, 1))?.loss, least);
        },
      );
    });

    it('breaks ties by price', () => {
      forAllContests(({ problem, affordable, allowed, indexesOf }, clock, isUnhurried) => {
        if (affordable.length === 0) return;
        const best = bestOfPlans(affordable);
        const rival = affordable.findLast(({ loss }) => loss === best.loss);
        const tie = cheapestTie(problem, indexesOf(rival), best.loss, clock);
        const { spent, loss } = allowed(tie.chosen);
        assert.equal(loss, best.loss);
        assert.ok(tie.isProven ? spent === best.spent : !isUnhurried);
      });
    });

    it('meets the demands for the least money, and then leaves least', () => {
      forAllContests(({ problem, plans, allowed }, clock, isUnhurried) => {
        const best = cheapestOfPlans(plans);
        const found = cheapestFeasiblePlan(problem, Infinity, clock);
        if (found.possible === undefined) assert.ok(!isUnhurried);
        else assert.equal(found.possible, best !== undefined);
        if (!found.possible) return;
        const { spent, loss } = allowed(found.chosen);
        assert.equal(found.spent.upper, spent);
        assertWithin(found.spent, best.spent);
        assertWithin(found, loss);
        if (isUnhurried)
          assert.deepEqual(
            [found.spent.lower, spent, found.lower, found.upper],
            [best.spent, best.spent, best.loss, best.loss],
          );
      });
    });

    it('has the frontier of enumeration', () => {
      forAllContests(({ problem, plans, allowed }, clock, isUnhurried) => {
        const { steps, isExact } = frontierOf(problem, clock);
        for (const { spent, loss, chosen } of steps)
          assert.ok(allowed(chosen).spent === spent && allowed(chosen).loss <= loss);
        assert.ok(isExact || !isUnhurried);
        if (isExact)
          assert.deepEqual(
            steps.map(({ spent, loss }) => [spent, loss]),
            frontierOfPlans(plans),
          );
      });
    });
  });
}

describe('each exact search alone, under rules and demands', () => {
  function playGame(search, cells, isLagrangian, least) {
    const gameTree = buildGameTree(search);
    const games = gameTree.attackers.map((side) =>
      isLagrangian
        ? new LagrangianGame(gameTree, side, [0, 0.1, 1 / 3, 7, 1e4, 1e9], cells)
        : new BudgetGame(gameTree, side, search.money, cells),
    );
    for (const game of games)
      assert.ok(game.fill(NO_LIMIT) && game.lowerBound(0, search.money, 0) <= least);
    new GameSearch(
      search,
      gameTree,
      games,
      games.map(() => 0),
    ).run(Infinity);
  }

  it('equals enumeration, and holds only allowed plans on the way', () => {
    forAll(
      fc.tuple(seeds, fc.constantFrom(20, 400, 20_000), fc.boolean()),
      ([seed, cells, isLagrangian]) => {
        const { problem, money, affordable, allowed } = ruledContest(randomContest, seed);
        const least = bestOfPlans(affordable)?.loss ?? Infinity;
        for (const run of [
          (search) => branchOnAttacks(search, Infinity),
          (search) => playGame(search, cells, isLagrangian, least),
        ]) {
          const context = new SearchContext(problem, NO_LIMIT);
          context.onPlan = (bought) => assert.ok(allowed(context.indexesOf(bought)).spent <= money);
          const search = new PlanSearch(context, money);
          run(search);
          assert.equal(search.upper, least);
        }
      },
      1500,
    );
  });
});

describe('a demand with more separate ways to break it than there are seals', () => {
  const [WAYS, STEPS] = [12, 20];
  const goal = WAYS * STEPS;
  const edges = Array.from({ length: goal }, (_, layer) => [
    [layer % STEPS === 0 ? -1 : layer - 1, layer],
    ...(layer % STEPS === STEPS - 1 ? [[layer, goal]] : []),
  ]).flat();
  const network = {
    kind: 'graph',
    from: Int32Array.from(edges, ([from]) => from),
    to: Int32Array.from(edges, ([, to]) => to),
    cost: new Float64Array(edges.length).fill(1),
    prize: new Float64Array(goal + 1).with(goal, 1),
  };
  const problem = {
    threats: [],
    options: [...edges.keys()].map(sealOf),
    demands: [{ threat: { network, budget: STEPS + 1, held: [] }, limit: 0 }],
  };

  it('is ruled out without trying the seals, and met with one more', () => {
    assert.equal(anyFeasiblePlan(problem, WAYS - 1, countdown(20_000)), 'none');
    assert.equal(anyFeasiblePlan(problem, WAYS, countdown(20_000)).length, WAYS);
  });
});
