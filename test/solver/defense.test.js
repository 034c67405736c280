import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { layOut } from '../../server/solver/defense/board';
import { branchOnAttacks } from '../../server/solver/defense/branching';
import { Contest } from '../../server/solver/defense/contest';
import { PurseGame, TollGame } from '../../server/solver/defense/game';
import { bestPlan } from '../../server/solver/defense/plan';
import { Play } from '../../server/solver/defense/play';
import { routeTo } from '../../server/solver/tree/tree';
import { leastLoss, lossUnder, priceOf, sealOf } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { assertWithin, countdown, randomInstance, randomNetwork, threatOn } from './instances.js';

/** Up to three attackers, some of them insiders; seals, or controls that are free or share a layer. */
function randomContest(kind, seed) {
  const random = seeded(seed);
  const { between, pick } = random;
  const { tree, budget, candidates, drawCost } = randomInstance(random, 8);
  const threats = Array.from({ length: between(1, 3) }, () => {
    const inside = between(0, 2) === 0 ? between(-1, tree.size - 1) : -1;
    return threatOn(tree, Math.floor(budget / pick([1, 1, 2, 3])), routeTo(tree, inside));
  });
  if (kind === 'edges') {
    const layers = [...candidates.sealable.keys()].filter((layer) => candidates.sealable[layer]);
    return {
      threats,
      options: layers.map(sealOf),
      money: between(0, 3),
    };
  }
  const dearest = pick([3, 20, 1e6]);
  const options = Array.from({ length: tree.size && between(0, 7) }, () => ({
    edge: between(0, tree.size - 1),
    adds: between(0, 2) === 0 ? Infinity : drawCost(random),
    price: between(0, dearest),
  }));
  return { threats, options, money: between(0, 2 * dearest) };
}

/** The same on a network, where each attacker has footholds of its own. */
function randomNetworkContest(kind, seed) {
  const random = seeded(seed);
  const { between, pick } = random;
  const { network, budget, held, drawCost } = randomNetwork(random, 6);
  const threats = Array.from({ length: between(1, 3) }, () => ({
    network,
    budget: Math.floor(budget / pick([1, 1, 2])),
    held: held.filter(() => between(0, 1)),
  }));
  const edges = [...network.to.keys()].filter(() => between(0, 2) > 0).slice(0, 8);
  if (kind === 'edges') return { threats, options: edges.map(sealOf), money: between(0, 3) };
  const options = edges.map(() => ({
    edge: pick(edges),
    adds: between(0, 2) === 0 ? Infinity : drawCost(random),
    price: between(0, 9),
  }));
  return { threats, options, money: between(0, 20) };
}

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
          const plan = bestPlan(threats, options, money, NO_LIMIT);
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
        ([{ threats, options: all, money }, cells, byToll]) => {
          const options = all.filter(({ price }) => price > 0);
          const least = leastLoss(threats, options, money);
          const branched = new Contest(threats, options, [], money, NO_LIMIT);
          assert.ok(branchOnAttacks(branched, Infinity));
          assert.equal(branched.upper, least);

          const played = new Contest(threats, options, [], money, NO_LIMIT);
          const board = layOut(played);
          const games = board.sides.map((side) =>
            byToll
              ? new TollGame(board, side, [0, 0.1, 1 / 3, 7, 1e4, 1e9], cells)
              : new PurseGame(board, side, money, cells),
          );
          for (const game of games)
            assert.ok(game.fill(NO_LIMIT) && game.sureOf(0, money, 0) <= least);
          assert.ok(
            new Play(
              played,
              board,
              games,
              games.map(() => 0),
            ).run(Infinity),
          );
          assert.equal(played.upper, least);
        },
        500,
      );
    });

    it('has a real plan and true bounds whenever time runs out', () => {
      forAll(fc.tuple(contests, fc.nat(25)), ([{ threats, options, money }, checks]) => {
        const plan = bestPlan(threats, options, money, countdown(checks));
        const bought = plan.chosen.map((index) => options[index]);
        assert.ok(priceOf(bought) <= money);
        assertWithin(plan, leastLoss(threats, options, money));
        assertWithin(plan, lossUnder(threats, bought));
      });
    });
  });
}
