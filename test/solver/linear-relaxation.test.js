import assert from 'node:assert/strict';
import { NO_LIMIT } from '../../server/solver/answer';
import { LinearRelaxation } from '../../server/solver/yearly/linear-relaxation';
import { opponentsIn } from '../../server/solver/yearly/opponents';
import { PartialPlan } from '../../server/solver/yearly/partial-plan';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { ratedContest, SHAPES } from './rated-contests.js';

/** Decides some options at random, and returns those that it refused. */
function decideSome(plan, options, { between }) {
  const refused = [];
  for (const option of options.keys()) {
    if (between(0, 2) > 0 || !plan.canBuy(option, Infinity)) continue;
    if (between(0, 1)) plan.buy(option);
    else {
      plan.refuse(option);
      refused.push(option);
    }
  }
  return refused;
}

for (const [shape, contestOf] of SHAPES) {
  describe(`the linear relaxation on ${shape}`, () => {
    it('bounds every plan under a node, often closely, and offers a lawful plan', () => {
      let closeBounds = 0;
      forAll(seeds, (seed) => {
        const { problem, plans, money } = ratedContest(contestOf, seed);
        if (problem.demands.length > 0) return;
        const relaxation = new LinearRelaxation(opponentsIn(problem), problem.options, NO_LIMIT);
        const plan = new PartialPlan(problem.options);
        const { bounds } = relaxation.relax(plan, plan.offerFor(money), []);
        const refused = decideSome(plan, problem.options, seeded(seed));
        const relaxed = relaxation.relax(plan, plan.offerFor(money), bounds);

        const under = plans.filter(
          ({ chosen, spent }) =>
            spent <= plan.spent + money &&
            plan.bought.every((option) => chosen.includes(option)) &&
            !refused.some((option) => chosen.includes(option)),
        );
        for (const { spent, loss } of under)
          assert.ok(relaxed.leastLossFor(spent - plan.spent) <= loss);
        assert.ok(under.some(({ chosen }) => chosen.join() === relaxed.candidate.chosen.join()));
        const bound = relaxed.leastLossFor(money);
        if (bound > 0n && under.some(({ loss }) => 9n * loss <= 10n * bound)) closeBounds++;
      });
      assert.ok(closeBounds >= 20, `only ${closeBounds} bounds were close`);
    });
  });
}
