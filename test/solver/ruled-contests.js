// Small random problems with rules between their options, and every plan that they allow.
import assert from 'node:assert/strict';
import { allPlans, lossUnder, priceOf } from '../support/brute-force.js';
import { seeded } from '../support/random.js';

const obeysRules = (bought) =>
  bought.every(
    ({ needs, excludes }) =>
      needs.every((need) => bought.includes(need)) &&
      !excludes.some((rival) => bought.includes(rival)),
  );

/** Some become free, and some lose their effects. Each can be bought with what it needs. */
function withRules({ between, pick }, plain) {
  const options = [];
  for (const option of plain) {
    const needs = options
      .filter(() => between(0, 4) === 0)
      .flatMap((need) => [need, ...need.needs]);
    const change = pick([{}, {}, {}, {}, { price: 0 }, { raises: [], cuts: [] }]);
    options.push({ ...option, ...change, needs: [...new Set(needs)], excludes: [] });
  }
  const bundles = options.map((option) => [option, ...option.needs]);
  for (const [index, one] of options.entries()) {
    for (const other of options.slice(0, index)) {
      const goTogether = bundles.some((bundle) => bundle.includes(one) && bundle.includes(other));
      if (goTogether || between(0, 3) > 0) continue;
      one.excludes.push(other);
      other.excludes.push(one);
    }
  }
  return between(0, 1) ? options : options.toReversed();
}

function withOwnPrizes({ between }, threat) {
  const prize = threat.network.prize.map((own) => (between(0, 2) === 0 ? 0 : own));
  return { ...threat, network: { ...threat.network, prize } };
}

/** A problem with rules, own prizes and up to three demands, and every plan that it allows. */
export function ruledContest(contestOf, seed) {
  const random = seeded(seed ^ 0x5bd1e995);
  const { between, pick } = random;
  const plain = contestOf(pick(['edges', 'spend', 'spend']), seed);
  const options = withRules(random, plain.options);
  const attackers = plain.threats.map((threat) => withOwnPrizes(random, threat));
  // A demand may be about an attacker whose loss does not count.
  const threats = attackers.slice(0, between(1, attackers.length));
  const lawful = allPlans(threats, options).filter(({ bought }) => obeysRules(bought));
  const demands = Array.from({ length: pick([0, 0, 1, 2, 3]) }, () => {
    const threat = withOwnPrizes(random, pick(plain.threats));
    const limit = lossUnder([threat], pick(lawful).bought) - pick([0, 0, 0, 1]);
    return { threat, limit: Math.max(0, limit) };
  });
  const plans = lawful.filter(({ bought }) =>
    demands.every(({ threat, limit }) => lossUnder([threat], bought) <= limit),
  );
  const money = pick([plain.money, pick(lawful).spent, priceOf(options)]);
  const indexesOf = ({ bought }) => bought.map((option) => options.indexOf(option));
  const byChoice = new Map(plans.map((plan) => [indexesOf(plan).join(), plan]));
  return {
    problem: { threats, options, demands },
    money,
    plans,
    affordable: plans.filter(({ spent }) => spent <= money),
    indexesOf,
    find: (chosen) => byChoice.get(chosen.join()),
    allowed(chosen) {
      assert.ok(byChoice.has(chosen.join()), 'the plan obeys the rules and meets the demands');
      return byChoice.get(chosen.join());
    },
  };
}
