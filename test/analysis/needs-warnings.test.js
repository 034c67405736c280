// What is said of a model with needs without being asked: costs of layers, warnings and hints.
import assert from 'node:assert/strict';
import { applyEdits } from '../../grammar/text';
import { Reach } from '../../server/analysis/reach/reach';
import { stakesIn } from '../../server/analysis/reach/stakes';
import { trivialGroups } from '../../server/analysis/reach/trivial-groups';
import { clearingCosts, trivialRoutes } from '../../server/analysis/reach/trivial-routes';
import { whyNothingIsTaken } from '../../server/input/nothing-taken';
import { raiseFix } from '../../server/model/editing/edits';
import { buildModel } from '../../server/model/model';
import { warningsOn } from '../../server/wording/warnings';
import { forAll, seeds } from '../support/property.js';
import { Oracle, randomModelWithNeeds, toText } from '../support/rated-models.js';
import { wordingOf } from '../support/solved.js';

const systemOf = (text) => buildModel(text).systems[0];
const named = (items, wanted) => items.find(({ name }) => name === wanted);
const namesOf = (layers) => layers.map(({ name }) => name).sort();
const trivialIn = (system) =>
  namesOf(trivialRoutes(system, Infinity).routes.map(({ layer }) => layer));

function messagesOn(text, code) {
  const { system, findings } = wordingOf(text, { topics: ['attack'] });
  return warningsOn(text, system, findings)
    .filter((own) => own.code === code)
    .map(({ message }) => message);
}

/** Whom each message is about: the name in its first quotes. */
const subjectsOf = (messages) => messages.map((message) => message.split("'")[1]).sort();

function forModels(check, runs = 400) {
  forAll(
    seeds,
    (seed) => {
      const model = randomModelWithNeeds(seed);
      const text = toText(model).replace('{', '{ trivial 75%');
      const oracle = new Oracle(model);
      const costOf = (attacker, ...layers) =>
        oracle.leastCost([], attacker, ({ taken }) =>
          layers.every((layer) => taken.includes(layer)),
        );
      check({ model, text, oracle, costOf, system: systemOf(text) });
    },
    runs,
  );
}

describe('with needs', () => {
  it('a layer costs what its cheapest attack does', () => {
    forModels(({ model, system, costOf }) => {
      for (const [index, attacker] of model.attackers.entries()) {
        const reach = Reach.of(system, system.attackers[index]);
        for (const layer of system.layers) {
          const halves = costOf(attacker, named(model.layers, layer.name));
          const cost = (halves * Number(system.units.cost.scale)) / 2;
          assert.deepEqual(reach.boundsOn(layer), { lower: cost, upper: cost });
          if (cost < Infinity)
            assert.equal(
              reach.routeTo(layer).reduce((sum, edge) => sum + edge.cost, 0),
              cost,
            );
        }
      }
    });
  });

  it('just the layers that a cheap attack takes are trivially breachable', () => {
    forModels(({ model, oracle, system, costOf }) => {
      const isTrivial = (layer, attacker) =>
        !oracle.attacksUnder([], attacker)[0].taken.includes(layer) &&
        costOf(attacker, layer) <= 0.75 * attacker.budget[1];
      const expected = model.layers.filter((layer) =>
        model.attackers.some((attacker) => isTrivial(layer, attacker)),
      );
      assert.deepEqual(trivialIn(system), namesOf(expected));
    });
  });

  it('each cure clears what it claims to, and a step less would not', () => {
    let shared = 0;
    forModels(({ text, system }) => {
      const leftBy = (raises) =>
        trivialIn(systemOf(applyEdits(text, raiseFix(system, raises).edits)));
      for (const { outermost, inner, cure } of trivialGroups(system).groups) {
        const layers = [outermost, ...inner].map(({ layer }) => layer);
        for (const layer of layers) {
          const raises = clearingCosts(system, layer);
          assert.ok(!leftBy(raises).includes(layer.name));
          const less = raises.map(({ edge, cost }) => ({ edge, cost: cost - 1 }));
          assert.ok(leftBy(less).includes(layer.name));
        }
        if (!cure) continue;
        const left = leftBy([cure]);
        assert.deepEqual(
          namesOf([...cure.cleared]),
          namesOf(layers).filter((name) => !left.includes(name)),
        );
        shared += Number(inner.length > 0);
      }
    }, 200);
    assert.ok(shared > 10);
  });

  it('a system is fully breachable just where the budget takes all that any budget does', () => {
    forModels(({ model, text, oracle }) => {
      const expected = model.attackers.filter((attacker) => {
        const everything = oracle.prizeAt([], attacker, Infinity);
        return everything > 0 && oracle.largest([], [attacker]) === everything;
      });
      assert.deepEqual(subjectsOf(messagesOn(text, 'fully-breachable')), namesOf(expected));
    });
  });

  it('just the layers that nobody could enter, even with seals lifted, get a hint', () => {
    forModels(({ model, text }) => {
      for (const edge of model.edges) edge.cost = [1, 1];
      const oracle = new Oracle(model);
      const entered = model.attackers.flatMap((own) => oracle.attacksUnder([], own).at(-1).taken);
      const expected = model.layers.filter((layer) => !entered.includes(layer));
      assert.deepEqual(subjectsOf(messagesOn(text, 'unreachable-layer')), namesOf(expected));
    });
  });

  it('the hint tells a layer that needs itself from those that hang on it', () => {
    const hintsOn = (statements) =>
      messagesOn(`system s { ${statements} }`, 'unreachable-layer').sort();
    assert.deepEqual(
      hintsOn(`layer vault cost 1 needs key { layer key cost 1 layer gold cost 1 }
        layer ruin cost 1 needs gold budget 1`),
      [
        "'gold' can never be entered: it lies behind 'vault', which no attack takes.",
        "'key' can never be entered, because it needs itself: 'vault' must be taken before it, and it before 'vault'. Remove a need, or add another way in.",
        "'ruin' can never be entered: it needs 'gold', which no attack takes.",
        "'vault' can never be entered, because it needs itself: 'key' must be taken before it, and it before 'key'. Remove a need, or add another way in.",
      ],
    );
    assert.deepEqual(
      hintsOn(`layer a layer b layer c cost 1 needs a and b route r from c to a cost 1 route s from c to b cost 1
        attacker x budget 1 inside a attacker y budget 1 inside b`),
      ["'c' can never be entered: no one attacker can hold all that the way in needs."],
    );
  });

  it('a prize is at stake once in each layer that its attack takes', () => {
    const system = systemOf(`system s { layer door cost 1 { layer data cost 1 layer key cost 1 }
      layer ruin in data cost 1 prize 9 needs key layer shed cost 1 prize 2 }`);
    const stakes = stakesIn(system, Reach.of(system));
    assert.deepEqual(
      Object.fromEntries(system.layers.map(({ name, index }) => [name, stakes[index]])),
      { door: 9, data: 9, key: 9, ruin: 9, shed: 2 },
    );
  });

  it('an import is told that nothing is taken where a need is sealed', () => {
    const reasonAt = (cost) =>
      whyNothingIsTaken(
        systemOf(
          `system s { layer key cost ${cost} layer hall cost 1 { layer data cost 1 prize 5 needs key } }`,
        ),
      );
    assert.equal(reasonAt(1), undefined);
    assert.match(reasonAt('infinity'), /the outside reaches only \W?hall/);
  });
});
