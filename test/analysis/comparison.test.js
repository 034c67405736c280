import assert from 'node:assert/strict';
import { compare, hasRise } from '../../server/analysis/comparison';
import { changesToJson } from '../../server/render/diff/json';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { Oracle, randomRatedModel, toText } from '../support/rated-models.js';
import { wordingOf } from '../support/solved.js';

/** The same model with other costs on two edges. Odd costs are halves, so its scale may differ too. */
function changed(model, { between, pick }) {
  const copy = structuredClone(model);
  for (const edge of [pick(copy.edges), pick(copy.edges)]) edge.cost.fill(between(0, 8));
  return copy;
}

describe('a comparison of two versions', () => {
  it('gives the losses of enumeration, and finds a rise just where there is one', () => {
    const seen = new Set();
    forAll(
      seeds,
      (seed) => {
        const old = { ...randomRatedModel(seed), defenses: [] };
        const versions = [old, changed(old, seeded(seed + 1))];
        const [before, after] = versions.map((model) => {
          const oracle = new Oracle(model);
          return {
            solved: wordingOf(toText(model), { topics: ['attack', 'yearly', 'verdict'] }),
            losses: model.attackers.map((attacker) => oracle.largest([], [attacker])),
            yearly: model.hasRates ? oracle.yearly([]).valueOf() : undefined,
            holds: model.requirements.map((requirement) => oracle.meets([], [requirement])),
          };
        });
        const changes = compare([before.solved], [after.solved]);
        const [{ attackers, yearly }] = JSON.parse(changesToJson(changes)).systems;
        assert.deepEqual(
          attackers.map((own) => own.before),
          before.losses,
        );
        assert.deepEqual(
          attackers.map((own) => own.after),
          after.losses,
        );
        assert.deepEqual([yearly?.before, yearly?.after], [before.yearly, after.yearly]);
        const rises =
          after.losses.some((loss, attacker) => loss > before.losses[attacker]) ||
          after.yearly > before.yearly ||
          before.holds.some((held, requirement) => held && !after.holds[requirement]);
        assert.equal(hasRise(changes), rises);
        seen.add(rises);
      },
      150,
    );
    assert.equal(seen.size, 2);
  });
});
