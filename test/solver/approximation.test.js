import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { bestEdge, optimalAttack, rankEdges } from '../../server/solver/tree/methods';
import { createTree } from '../../server/solver/tree/tree';
import * as brute from '../support/brute-force.js';
import { forAll } from '../support/property.js';
import { assertRealAttack, assertWithin, instances } from './instances.js';

const cases = fc.tuple(instances(11), fc.constantFrom(0.01, 0.05, 0.3, 0.9));

function solve(instance, epsilon) {
  const method = { name: 'fptas', epsilon };
  const attack = optimalAttack(instance, method, NO_LIMIT);
  return {
    attack,
    seal: bestEdge(instance, instance.candidates, attack, method, NO_LIMIT),
    ranking: rankEdges(instance, instance.candidates, attack, method, NO_LIMIT),
  };
}

describe('approximation schemes', () => {
  it('find an attack worth at least (1 − ε) of the optimum', () => {
    forAll(
      cases,
      ([instance, epsilon]) => {
        const { attack } = solve(instance, epsilon);
        const best = brute.optimum(instance.tree, instance.budget);
        assertRealAttack(instance, attack);
        assertWithin(attack, best);
        assert.ok(attack.lower >= (1 - epsilon) * best);
      },
      600,
    );
  });

  it('find an edge that leaves at most (1 + ε) of what the best leaves, and bound every edge so', () => {
    forAll(
      cases,
      ([instance, epsilon]) => {
        const { tree, budget, candidates } = instance;
        const { seal, ranking } = solve(instance, epsilon);
        const best = brute.bestEdge(tree, budget, candidates);
        if (!best) return assert.equal(seal, undefined);
        const left = brute.optimaWithout(tree, budget);
        assertWithin(seal, best.lower);
        assertWithin(seal, left[seal.edge]);
        assert.ok(seal.upper <= (1 + epsilon) * best.lower);
        left.forEach((own, layer) => {
          assertWithin({ lower: ranking.lower[layer], upper: ranking.upper[layer] }, own);
          assert.ok(!candidates.sealable[layer] || ranking.upper[layer] <= (1 + epsilon) * own);
        });
      },
      600,
    );
  });

  const star = (costs, prizes, budget) => ({
    tree: createTree(
      Int32Array.from(costs, () => -1),
      Float64Array.from(costs),
      Float64Array.from(prizes),
    ),
    budget,
    candidates: { sealable: Uint8Array.from(costs, () => 1), order: Int32Array.from(costs.keys()) },
  });

  it('answer exactly where nothing is affordable', () => {
    const { attack, seal } = solve(star([5, 6], [1e9, 7], 4), 0.5);
    assert.deepEqual([attack.lower, attack.upper, seal.upper], [0, 0, 0]);
  });

  it('scale by what is left after sealing, where one prize dwarfs the rest', () => {
    const { seal } = solve(star([1, 6, 5, 5], [1e15, 7, 5, 5], 10), 0.05);
    assert.deepEqual(seal, { edge: 0, lower: 10, upper: 10 });
  });
});
