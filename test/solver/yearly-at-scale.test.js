import assert from 'node:assert/strict';
import { EXPIRED, NO_LIMIT } from '../../server/solver/answer';
import { layersAmongCycles } from '../../server/solver/decision-diagram/steps';
import { sealOption } from '../../server/solver/defense/option';
import { OUTSIDE } from '../../server/solver/threat';
import { evaluate } from '../../server/solver/yearly/evaluation';
import { LinearRelaxation } from '../../server/solver/yearly/linear-relaxation';
import { opponentsIn } from '../../server/solver/yearly/opponents';
import { PartialPlan } from '../../server/solver/yearly/partial-plan';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** Layers side by side, which each cost 1 and hold 1, and may be sealed. The budget reaches all of them. */
function flatProblem({ size, firstBudget = size, attackerCount = 1 }) {
  const network = {
    kind: 'tree',
    end: Int32Array.from(upTo(size), (layer) => layer + 1),
    from: new Int32Array(size).fill(OUTSIDE),
    to: Int32Array.from(upTo(size)),
    cost: new Float64Array(size).fill(1),
    prize: new Float64Array(size).fill(1),
  };
  const attackers = upTo(attackerCount).map(() => ({
    threat: { network, budget: size, held: [] },
    firstBudget,
    weight: 1n,
  }));
  return { attackers, options: upTo(size).map(sealOption) };
}

describe('yearly plans for large systems', () => {
  it('evaluates an attack that more options touch than a call takes arguments', () => {
    const size = 150_000;
    const problem = flatProblem({ size });
    const found = evaluate(opponentsIn(problem), problem.options, [], NO_LIMIT, () => false);
    assert.deepEqual(found.loss, { lower: BigInt(size), upper: BigInt(size) });
    assert.equal(found.helpfulOptions.length, size);
  });

  it('keeps fewer attacks for each attacker where there are many', () => {
    const keptAmong = (attackerCount) => {
      const [{ kept }] = opponentsIn(flatProblem({ size: 99, attackerCount }));
      for (let count = 0; count < 500; count++) kept.add(upTo(99));
      return kept.count;
    };
    assert.equal(keptAmong(3), 500);
    assert.equal(keptAmong(300), 100);
  });

  it('fills no table once time is up', () => {
    const problem = flatProblem({ size: 20, firstBudget: 1, attackerCount: 3 });
    const opponents = opponentsIn(problem);
    let isTimeUp = false;
    const clock = { expired: () => isTimeUp };
    const relaxation = new LinearRelaxation(opponents, problem.options, clock);
    const plan = new PartialPlan(problem.options);
    assert.ok(relaxation.relax(plan, plan.offerFor(1), []));

    isTimeUp = true;
    for (const { curveSolver, roughSolver } of opponents)
      curveSolver.solve = roughSolver.solve = () => assert.fail('a table was filled');
    plan.buy(0);
    assert.equal(relaxation.relax(plan, plan.offerFor(1), []), undefined);
    const { loss } = evaluate(opponents, problem.options, plan.bought, EXPIRED, () => false);
    const truth = 3n * (190n + 19n);
    assert.ok(loss.lower <= truth && truth <= loss.upper);
  });

  it('bounds the loss closely where the attacks are too long for a table', () => {
    for (const size of [3000, 10_001]) {
      const problem = flatProblem({ size, firstBudget: size - 1000 });
      const relaxation = new LinearRelaxation(opponentsIn(problem), problem.options, NO_LIMIT);
      const plan = new PartialPlan(problem.options);
      const bound = relaxation.relax(plan, plan.offerFor(1), []).leastLossFor(1);
      const truth = 1001 * (size - 500) - 1;
      assert.ok(0.75 * truth < bound && bound <= truth, `${bound} against ${truth}`);
    }
  });

  it('finds a short cycle in a long chain', () => {
    const chain = upTo(30_000).map((tail) => ({ edge: tail, head: tail + 1, tails: [tail] }));
    const back = { edge: chain.length, head: 15_000, tails: [15_002] };
    assert.deepEqual(layersAmongCycles(chain), new Set());
    assert.deepEqual(layersAmongCycles([...chain, back]), new Set([15_000, 15_001, 15_002]));
  });
});
