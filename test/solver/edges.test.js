import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { searchRanking } from '../../server/solver/tree/best-edge';
import { bestEdge, optimalAttack, rankEdges } from '../../server/solver/tree/methods';
import { bestOf, SealBounds } from '../../server/solver/tree/seal-bounds';
import { firstTwins } from '../../server/solver/tree/twins';
import * as brute from '../support/brute-force.js';
import { generate, instanceIn, toInstance } from '../support/families.js';
import { forAll } from '../support/property.js';
import { assertWithin, countdown, instances, TABLE_SIZED } from './instances.js';

const AUTO = { name: 'auto' };
const attackOf = (instance) => optimalAttack(instance, AUTO, NO_LIMIT);
const sealableOnly = ({ candidates }, values) =>
  [...values].filter((_, layer) => candidates.sealable[layer]);
const byTable = (instance) =>
  rankEdges(instance, instance.candidates, attackOf(instance), { name: 'cost-table' }, NO_LIMIT);

describe('infinity edges', () => {
  for (const name of ['auto', 'cost-table', 'prize-table']) {
    const sized = instances(11, name === 'auto' ? undefined : ['tiny', 'small']);

    it(`the best by ${name} equals brute force, tie rule included`, () => {
      forAll(
        sized,
        (instance) => {
          const { tree, budget, candidates } = instance;
          const found = bestEdge(instance, candidates, attackOf(instance), { name }, NO_LIMIT);
          assert.deepEqual(found, brute.bestEdge(tree, budget, candidates));
        },
        600,
      );
    });

    it(`the ranking by ${name} equals brute force`, () => {
      forAll(sized, (instance) => {
        const { lower, upper } = rankEdges(
          instance,
          instance.candidates,
          attackOf(instance),
          { name },
          NO_LIMIT,
        );
        const expected = sealableOnly(
          instance,
          brute.optimaWithout(instance.tree, instance.budget),
        );
        assert.deepEqual(sealableOnly(instance, lower), expected);
        assert.deepEqual(sealableOnly(instance, upper), expected);
      });
    });
  }

  it('are the same by search and by table on larger trees', () => {
    forAll(
      instances(150, TABLE_SIZED),
      (instance) => {
        const { tree, budget, candidates } = instance;
        const expected = byTable(instance);
        const attack = attackOf(instance);
        const ranking = searchRanking(tree, budget, candidates, attack, NO_LIMIT);
        assert.deepEqual(
          sealableOnly(instance, ranking.lower),
          sealableOnly(instance, expected.lower),
        );
        assert.deepEqual(
          bestEdge(instance, candidates, attack, AUTO, NO_LIMIT),
          bestOf(tree, candidates, expected),
        );

        const bounds = new SealBounds(tree, budget, attack);
        bounds.tighten(NO_LIMIT);
        expected.lower.forEach((left, layer) =>
          assertWithin({ lower: bounds.lower[layer], upper: bounds.upper[layer] }, left),
        );
      },
      100,
    );
  });

  it('leave the same where they lead into twins', () => {
    let pairs = 0;
    forAll(instances(11, ['binary']), ({ tree, budget }) => {
      const left = brute.optimaWithout(tree, budget);
      firstTwins(tree, NO_LIMIT).forEach((first, layer) => {
        assert.equal(left[layer], left[first]);
        pairs += Number(first !== layer);
      });
    });
    assert.ok(pairs > 100);
  });

  it('are not searched for twins past the time limit', () => {
    const { tree } = toInstance(generate('estate', 5000, 1));
    assert.deepEqual(
      [0, 1, 2].map((checks) => firstTwins(tree, countdown(checks)).length),
      [0, 0, 5000],
    );
  });

  it('are settled for a whole fleet by a solve for each kind', () => {
    const machines = Array.from({ length: 90 }, (_, id) => {
      const parts = [`layer disk${id} cost 5 prize 18`, `layer mail${id} cost 9 prize 31`];
      if (id % 4 < 2) parts.reverse();
      return `layer pc${id} cost ${id % 2 ? 31 : 47} prize ${id % 2 ? 99 : 150} { ${parts.join(' ')} }`;
    });
    const instance = instanceIn(`system fleet { budget 4001 ${machines.join(' ')} }`);
    const bounds = new SealBounds(instance.tree, instance.budget, attackOf(instance));
    bounds.tighten(NO_LIMIT);
    for (let layer = 0; layer < 6; layer++) bounds.solve(layer, NO_LIMIT, {});
    assert.deepEqual({ lower: bounds.lower, upper: bounds.upper }, byTable(instance));
  });

  it('are the same where the table keeps only some of its rows', () => {
    const instance = toInstance(generate('deep', 300, 1));
    const { tree, budget, candidates } = instance;
    assert.deepEqual(
      byTable(instance),
      searchRanking(tree, budget, candidates, attackOf(instance), NO_LIMIT),
    );
  });

  it('have true bounds whenever time runs out', () => {
    const methods = fc.constantFrom('auto', 'cost-table', 'fptas');
    forAll(fc.tuple(instances(60, TABLE_SIZED), methods, fc.nat(8)), ([instance, name, checks]) => {
      const method = { name, epsilon: 0.05 };
      const rough = optimalAttack(instance, method, countdown(0));
      const seal = bestEdge(instance, instance.candidates, rough, method, countdown(checks));
      const left = byTable(instance).lower;
      if (!seal) return assert.deepEqual(sealableOnly(instance, left), []);
      assertWithin(seal, Math.min(...sealableOnly(instance, left)));
      assertWithin(seal, left[seal.edge]);
    });
  });
});
