import assert from 'node:assert/strict';
import fc from 'fast-check';
import { borrowBounds } from '../../server/analysis/answers/borrowed-bounds';
import { AnalysisContext } from '../../server/analysis/context';
import { toProblem } from '../../server/analysis/problem';
import { buildModel } from '../../server/model/model';
import { NO_LIMIT } from '../../server/solver/answer';
import { findAttack } from '../../server/solver/solver';
import { assertWithin } from '../solver/instances.js';
import { lossUnder } from '../support/brute-force.js';
import { models } from '../support/models.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';

/** Four attackers who want different prizes, and whose budgets are ranges. */
function withAims(problem, { between, pick }) {
  const someLayers = () => [...problem.worstCase.prize.keys()].filter(() => between(0, 1));
  const attackers = Array.from({ length: 4 }, () => {
    const { budget, held } = pick(problem.attackers);
    const aims = pick([{}, { wants: someLayers() }, { ignores: someLayers() }]);
    const bestCaseBudget = Math.floor(budget / pick([1, 2, 10]));
    return { budget, bestCaseBudget, held, ignores: [], ...aims };
  });
  return { ...problem, attackers };
}

describe('an attack that is borrowed from attackers with other aims and budgets', () => {
  it('holds the true loss in its bounds, in the worst case and the best', () => {
    let borrowed = 0;
    forAll(fc.tuple(models, seeds), ([text, seed]) => {
      const plain = toProblem(buildModel(text).systems[0]);
      if (plain.attackers.length === 0) return;
      const problem = withAims(plain, seeded(seed));
      const attackers = problem.attackers.map(() => ({}));
      const context = new AnalysisContext(problem, { attackers }, {}, () => undefined);
      for (const [topic, threatOf] of [
        ['attack', (index) => context.threat(index)],
        ['bestCase', (index) => context.bestCaseThreat(index)],
      ]) {
        for (const index of [1, 2, 3])
          attackers[index][topic] = findAttack(threatOf(index), NO_LIMIT);
        assert.ok(borrowBounds(context, { topic, index: 0 }));
        assertWithin(attackers[0][topic], lossUnder([threatOf(0)]));
        if (attackers[0][topic].lower > 0) borrowed++;
      }
    });
    assert.ok(borrowed > 0);
  });
});
