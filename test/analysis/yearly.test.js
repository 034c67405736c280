// From the text of a model to its JSON, against an oracle that tries every purchase.
import assert from 'node:assert/strict';
import Fraction from 'fraction.js';
import { nearestNumber } from '../../server/model/rates';
import { systemToJson } from '../../server/render/json';
import { forAll, seeds } from '../support/property.js';
import { Oracle, randomModelWithNeeds, randomRatedModel, toText } from '../support/rated-models.js';
import { wordingOf } from '../support/solved.js';

const byLoss = (a, b) => a.loss.compare(b.loss) || a.spent - b.spent;
const byPrice = (a, b) => a.spent - b.spent || a.loss.compare(b.loss);
const exactly = (loss) => ({
  loss: loss.valueOf(),
  exact: true,
  bounds: [loss.valueOf(), loss.valueOf()],
});
const namesOf = (plan) =>
  plan
    .map(({ name }) => name)
    .sort()
    .join();

function forModels(generate, topics, check, runs = 250) {
  forAll(
    seeds,
    (seed) => {
      const model = generate(seed);
      const wording = wordingOf(toText(model), { topics: ['attack', 'yearly', ...topics] });
      const json = systemToJson(wording, [...model.attackers.keys()], {
        withSensitivity: true,
        withChances: true,
      });
      check({
        model,
        oracle: new Oracle(model),
        json: JSON.parse(JSON.stringify(json)),
        findings: wording.findings,
      });
    },
    runs,
  );
}

function assertChances(oracle, chances, plan, attackers = oracle.model.attackers) {
  const losses = attackers
    .filter(({ rate }) => rate !== '0')
    .flatMap((attacker) => oracle.attempts(plan, attacker));
  const expected = [...new Set(losses)].filter(Boolean).sort((a, b) => a - b);
  assert.deepEqual(
    chances.map(([loss]) => loss),
    expected,
  );
  for (const [loss, chance] of chances)
    assert.ok(Math.abs(chance - oracle.chanceOf(plan, loss, attackers)) < 1e-12);
}

function agreesWithEnumeration(generate) {
  const forRatedModels = (topics, check) => forModels(generate, topics, check);

  it('has the yearly loss, the largest loss and the chances of enumeration', () => {
    forRatedModels(['curve'], ({ model, oracle, json }) => {
      for (const [index, attacker] of model.attackers.entries()) {
        assert.equal(json.attackers[index].attack.prize, oracle.largest([], [attacker]));
        assert.deepEqual(
          json.attackers[index].yearly,
          attacker.rate && exactly(oracle.yearly([], [attacker])),
        );
      }
      assert.deepEqual(json.yearly, model.hasRates ? exactly(oracle.yearly([])) : undefined);
      if (model.hasRates) assertChances(oracle, json.chances, []);
    });
  });

  it('has the best plan of every kind, or says why there is none', () => {
    const seen = new Set();
    forRatedModels(['cheapest', 'curve'], ({ model, oracle, json, findings }) => {
      for (const [index, defense] of model.defenses.entries()) {
        const found = json.defenses[index];
        const { obstacle } = findings.plans[index];
        const all = oracle.plansFor(defense);
        const allowed = all.filter(({ spent }) => spent <= (defense.limit ?? Infinity));
        seen.add(obstacle?.reason);
        assert.equal(found.possible ?? true, allowed.length > 0);
        if (allowed.length === 0) {
          assert.deepEqual(found.chosen, []);
          if (defense.kind === 'edges') continue;
          const least = all.toSorted(byPrice).at(0)?.spent;
          assert.deepEqual(obstacle.least, least && { lower: least, upper: least });
          continue;
        }
        const plan = allowed.find((own) => namesOf(own.plan) === found.chosen.toSorted().join());
        assert.ok(plan, 'the plan does what is asked');
        // A given plan is the smallest that holds what is named, and the first subset that does.
        const orders = { spend: byLoss, edges: byLoss, requirements: byPrice, given: () => 0 };
        const [best] = allowed.toSorted(orders[defense.kind]);
        assert.deepEqual([found.spent, plan.loss], [best.spent, best.loss]);
        const attackers = defense.for && [defense.for];
        assert.deepEqual([found.prize, found.exact], [oracle.largest(plan.plan, attackers), true]);
        assert.equal(found.unmet.length === 0, oracle.meets(plan.plan));
        if (!model.hasRates) continue;
        assert.deepEqual(found.yearly, exactly(best.loss));
        assertChances(oracle, found.chances, plan.plan, attackers);
      }
    });
    assert.deepEqual([...seen].sort(), [
      'exclusion',
      'forbidden',
      'limit',
      'requirements',
      undefined,
    ]);
  });

  it('has the frontier, the next step and the worthwhile step of enumeration', () => {
    forRatedModels(['frontier', 'nextStep'], ({ model, oracle, json, findings }) => {
      const plans = oracle.plansFor();
      const steps = [];
      for (const plan of plans.toSorted(byPrice))
        if (steps.length === 0 || plan.loss.lt(steps.at(-1).loss)) steps.push(plan);
      assert.ok(json.frontierExact);
      assert.deepEqual(
        json.frontier.map(({ spent, yearly, prize }) => [spent, yearly ?? prize]),
        steps.map(({ spent, loss }) => [spent, loss.valueOf()]),
      );
      for (const { chosen, prize } of json.frontier) {
        const { plan } = plans.find((own) => namesOf(own.plan) === chosen.toSorted().join());
        assert.equal(prize, oracle.largest(plan));
      }
      const total = ({ spent, loss }) => loss.add(spent);
      const [worthwhile] = steps.toSorted((a, b) => total(a).compare(total(b)));
      assert.equal(json.worthwhile?.spent, model.hasRates ? worthwhile.spent : undefined);

      const next = steps.find(({ spent }) => spent > model.defenses[0].limit);
      const priceOf = (chosen) =>
        chosen.reduce((sum, index) => sum + model.controls[index].price, 0);
      const { nextStep } = findings.plans[0];
      assert.equal(nextStep && priceOf(nextStep.chosen), next?.spent ?? null);
    });
  });

  it('counts what a control needs in what it saves, and mends only by a lawful purchase', () => {
    forRatedModels(['control', 'verdict'], ({ model, oracle, json }) => {
      const purchases = oracle.purchases();
      for (const control of model.controls) {
        const found = json.controls.find(({ name }) => name === control.name);
        const plan = purchases.find((own) => own.includes(control));
        assert.equal(found?.saves, plan && oracle.largest([]) - oracle.largest(plan));
        if (plan && model.hasRates)
          assert.equal(found.savesYearly, oracle.yearly([]).sub(oracle.yearly(plan)).valueOf());
      }
      for (const [index, requirement] of model.requirements.entries()) {
        const { status, mendedByBuying } = json.requirements[index];
        assert.equal(status, oracle.meets([], [requirement]) ? 'holds' : 'failed');
        if (status === 'holds') continue;
        const mending = purchases.filter((plan) => oracle.meets(plan, [requirement])).map(namesOf);
        assert.ok(
          mendedByBuying
            ? mending.includes(mendedByBuying.toSorted().join())
            : mending.length === 0,
        );
      }
    });
  });

  it('gives the loss with each range at its best end', () => {
    const seen = new Set();
    forRatedModels(['sensitivity'], ({ model, json }) => {
      for (const { name, of, prize, yearly } of json.sensitivity) {
        const changed = structuredClone(model);
        const named = (items) => items.find((item) => item.name === name);
        if (of === 'cost') named(changed.edges).cost[0] = named(changed.edges).cost[1];
        if (of === 'prize') named(changed.layers).prize[1] = named(changed.layers).prize[0];
        if (of === 'budget')
          named(changed.attackers).budget[1] = named(changed.attackers).budget[0];
        if (of === 'adds') {
          const ranges = named(changed.controls).raises.filter(({ adds }) => adds[0] < adds[1]);
          // The JSON names the control, and so does not tell two of its ranges apart.
          if (ranges.length > 1) continue;
          ranges[0].adds[0] = ranges[0].adds[1];
        }
        seen.add(of);
        const oracle = new Oracle(changed);
        assert.equal(prize, oracle.largest([]));
        assert.equal(yearly, model.hasRates ? oracle.yearly([]).valueOf() : undefined);
      }
    });
    assert.deepEqual([...seen].sort(), ['adds', 'budget', 'cost', 'prize']);
  });
}

describe('a model with rates, aims and rules', () => agreesWithEnumeration(randomRatedModel));
describe('the same with needs', () => agreesWithEnumeration(randomModelWithNeeds));

describe('a fraction of very large parts', () => {
  it('becomes the nearest number', () => {
    const vast = 10n ** 400n;
    forAll(seeds, (seed) => {
      const { n, d } = new Fraction(seed, (seed % 997) + 1);
      assert.equal(nearestNumber(n * vast, d * vast), Number(n) / Number(d));
    });
  });
});
