import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { budgetCurve, leastBudget, thinnedCurve } from '../../server/solver/curve';
import { prizeWithin } from '../../server/solver/tree/front';
import { allAttacks } from '../support/brute-force.js';
import { forAll } from '../support/property.js';
import { assertWithin, countdown, instances, threatOn } from './instances.js';

function undominated(tree) {
  const points = [];
  for (const { cost, prize } of allAttacks(tree).sort(
    (a, b) => a.cost - b.cost || b.prize - a.prize,
  )) {
    if (prize > (points.at(-1)?.[1] ?? -1)) points.push([cost, prize]);
  }
  return points;
}

const pointsOf = ({ cost, prize }) => [...cost].map((budget, index) => [budget, prize[index]]);

describe('budget curve', () => {
  it('equals brute force', () => {
    forAll(instances(10), ({ tree }) => {
      const curve = budgetCurve(threatOn(tree), NO_LIMIT);
      assert.deepEqual([pointsOf(curve), curve.error], [undominated(tree), 0]);
    });
  });

  it('stays within its stated error when thinned or stopped', () => {
    forAll(fc.tuple(instances(9), fc.constantFrom(0, 3, 30, Infinity)), ([{ tree }, checks]) => {
      const truth = undominated(tree);
      const wanted = truth.at(-1)[1] / 8;
      const curve = thinnedCurve(threatOn(tree), wanted, countdown(checks));
      for (const [budget, prize] of truth) {
        const shown = prizeWithin(curve, budget);
        assertWithin({ lower: shown, upper: shown + curve.error }, prize);
      }
      assert.ok(checks < Infinity || curve.error <= wanted);
    });
  });

  it('gives the least budget for a prize', () => {
    forAll(fc.tuple(instances(9), fc.nat(), fc.nat(1)), ([{ tree }, choice, beyond]) => {
      const truth = undominated(tree);
      const prize = truth[choice % truth.length][1] + beyond;
      const least = truth.find((point) => point[1] >= prize)?.[0] ?? Infinity;
      assert.deepEqual(leastBudget(threatOn(tree), prize, NO_LIMIT), {
        lower: least,
        upper: least,
      });
      assertWithin(leastBudget(threatOn(tree), prize, countdown(2)), least);
    });
  });
});
