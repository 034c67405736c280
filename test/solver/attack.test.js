import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT, TableTooLarge } from '../../server/solver/answer';
import { optimalAttack } from '../../server/solver/tree/methods';
import { canTake } from '../../server/solver/solver';
import { searchAttack } from '../../server/solver/tree/search';
import { sweep } from '../../server/solver/tree/sweep';
import { createTree, withinReach } from '../../server/solver/tree/tree';
import { allAttacks, optimum } from '../support/brute-force.js';
import { generate, toInstance } from '../support/families.js';
import { optimumByCosts, optimumByPrizes } from '../support/paper.js';
import { forAll } from '../support/property.js';
import {
  assertRealAttack,
  assertWithin,
  countdown,
  instances,
  TABLE_SIZED,
  threatOn,
} from './instances.js';

function assertOptimal(instance, attack, expected = optimum(instance.tree, instance.budget)) {
  assertRealAttack(instance, attack);
  assert.deepEqual([attack.lower, attack.upper], [expected, expected]);
}

describe('optimal attack', () => {
  for (const name of ['auto', 'cost-table', 'prize-table']) {
    it(`by ${name} equals brute force, and is the cheapest such attack`, () => {
      forAll(instances(11, ['tiny', 'small']), (instance) => {
        const attack = optimalAttack(instance, { name }, NO_LIMIT);
        assertOptimal(instance, attack);
        const rivals = allAttacks(instance.tree).filter(({ prize }) => prize === attack.lower);
        assert.equal(attack.cost, Math.min(...rivals.map(({ cost }) => cost)));
      });
    });
  }

  it('by the search equals brute force, for amounts of any size', () => {
    forAll(
      instances(13),
      (instance) => assertOptimal(instance, searchAttack(instance.tree, instance.budget, NO_LIMIT)),
      1500,
    );
  });

  it("equals the paper's recurrences, which equal brute force", () => {
    forAll(instances(9, ['tiny', 'small']), ({ tree, budget }) => {
      assert.equal(optimumByCosts(tree, budget), optimum(tree, budget));
      assert.equal(optimumByPrizes(tree, budget), optimum(tree, budget));
    });
    forAll(instances(250, ['tiny', 'small']), (instance) => {
      const { tree, budget } = instance;
      assertOptimal(instance, searchAttack(tree, budget, NO_LIMIT), optimumByCosts(tree, budget));
    });
  });

  for (const family of ['estate', 'deep', 'strong']) {
    it(`is the same by search and by a table that drops rows, on ${family}`, () => {
      for (let seed = 1; seed <= 4; seed++) {
        const instance = toInstance(generate(family, 500, seed));
        const byTable = optimalAttack(instance, { name: 'cost-table' }, NO_LIMIT);
        assertRealAttack(instance, byTable);
        assertOptimal(instance, optimalAttack(instance, { name: 'auto' }, NO_LIMIT), byTable.lower);
      }
    });
  }

  it('is a real attack with true bounds whenever time runs out', () => {
    const methods = fc.constantFrom('auto', 'cost-table', 'prize-table', 'fptas');
    forAll(
      fc.tuple(instances(120, TABLE_SIZED), methods, fc.nat(6)),
      ([instance, name, checks]) => {
        const attack = optimalAttack(instance, { name, epsilon: 0.05 }, countdown(checks));
        assertRealAttack(instance, attack);
        assertWithin(attack, optimalAttack(instance, { name: 'cost-table' }, NO_LIMIT).lower);
      },
    );
  });

  it('decides whether a prize can be taken, on either side of the optimum', () => {
    forAll(instances(12), ({ tree, budget }) => {
      const best = optimum(tree, budget);
      assert.equal(canTake(threatOn(tree, budget), best, NO_LIMIT).lower, best);
      assert.equal(canTake(threatOn(tree, budget), best + 1, NO_LIMIT).upper, best);
    });
  });

  it('accounts for every state that a narrow sweep drops', () => {
    forAll(
      fc.tuple(instances(13), fc.integer({ min: 1, max: 6 })),
      ([{ tree: whole, budget }, width]) => {
        const tree = withinReach(whole, budget);
        const task = { tree, budget, multiplier: 1, usual: new Uint8Array(tree.size), width };
        const { found, unexplored } = sweep({
          ...task,
          target: 1,
          increment: 1,
          enough: Infinity,
          clock: NO_LIMIT,
        });
        const lower = found?.prize ?? 0;
        assertWithin({ lower, upper: Math.max(lower, unexplored) }, optimum(tree, budget));
      },
    );
  });

  it('refuses a table that would not fit, where auto answers', () => {
    const amounts = Float64Array.of(1e12 + 1, 1e12 + 2, 1e12 + 4);
    const instance = {
      tree: createTree(Int32Array.of(-1, -1, -1), amounts, amounts),
      budget: 2e12 + 5,
    };
    assert.throws(() => optimalAttack(instance, { name: 'cost-table' }, NO_LIMIT), TableTooLarge);
    assert.throws(() => optimalAttack(instance, { name: 'prize-table' }, NO_LIMIT), TableTooLarge);
    assertOptimal(instance, optimalAttack(instance, { name: 'auto' }, NO_LIMIT), 2e12 + 5);
  });
});
