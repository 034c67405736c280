import assert from 'node:assert/strict';
import { EXPIRED, NO_LIMIT } from '../../server/solver/answer';
import { CurveSolver } from '../../server/solver/decision-diagram/curve-solver';
import { leastCostsByDiagram } from '../../server/solver/decision-diagram/small-systems';
import { attackWith } from '../../server/solver/hypergraph/attack';
import { branchOnNeeds } from '../../server/solver/hypergraph/need-branching';
import { withAmounts, withBudget } from '../../server/solver/threat';
import { attacksOf } from '../support/brute-force.js';
import { threatIn, toText } from '../support/families.js';
import { complete } from '../support/networks.js';
import { read } from '../support/paths.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { randomNetwork, TABLE_SIZED } from './instances.js';
import { withRandomNeeds } from './random-needs.js';

/** Some edges cost more or are sealed, and some prizes are cut. */
function defendedAtRandom({ pick }, threat, raises) {
  const { cost, prize } = threat.network;
  return withAmounts(threat, {
    cost: cost.map((own) => own + pick([0, 0, 0, ...raises])),
    prize: prize.map((own) => pick([own, own, Math.floor(own / 2), 0])),
  });
}

const cases = seeds.map((seed) => {
  const random = seeded(seed);
  const { network, budget, held, drawCost } = randomNetwork(random, 7, TABLE_SIZED);
  const shaped = random.between(0, 1) ? withRandomNeeds(random, network) : network;
  const undefended = { network: shaped, budget, held };
  const threat = defendedAtRandom(random, undefended, [drawCost(random), Infinity]);
  return { undefended, threat, firstBudget: random.pick([0, random.between(0, budget), budget]) };
});

function curveByEnumeration(threat, firstBudget) {
  const curve = [];
  const attacks = attacksOf(threat).filter(({ cost }) => cost <= threat.budget);
  for (const { cost, prize } of attacks.sort((a, b) => a.cost - b.cost || b.prize - a.prize))
    if (prize > (curve.at(-1)?.prize ?? -1)) curve.push({ cost, prize });
  return curve.slice(curve.findLastIndex(({ cost }) => cost <= firstBudget));
}

describe('the curve by a decision diagram', () => {
  it('is that of enumeration, and each of its attacks can be carried out', () => {
    let solvedCount = 0;
    forAll(
      cases,
      ({ undefended, threat, firstBudget }) => {
        const curve = new CurveSolver(undefended).solve(threat, firstBudget, NO_LIMIT);
        if (!curve) return;
        solvedCount++;
        const points = curve.map(({ cost, prize }) => ({ cost, prize }));
        assert.deepEqual(points, curveByEnumeration(threat, firstBudget));
        const carriedOut = curve.map(({ edges }) => attackWith(threat, edges));
        assert.deepEqual(
          carriedOut.map(({ cost, lower }) => ({ cost, prize: lower })),
          points,
        );
      },
      1000,
    );
    assert.ok(solvedCount > 900, `only ${solvedCount} cases had a diagram`);
  });

  it('agrees with the search at every budget on the maker, under random plans', () => {
    const undefended = threatIn(read('examples/maker.sectree'));
    const solver = new CurveSolver(undefended);
    const check = (seed) => {
      const threat = defendedAtRandom(seeded(seed), undefended, [1, 5]);
      const curve = solver.solve(threat, 0, NO_LIMIT);
      for (let budget = 0; budget <= threat.budget; budget++) {
        const { prize } = curve.findLast(({ cost }) => cost <= budget);
        assert.equal(prize, branchOnNeeds(withBudget(threat, budget), NO_LIMIT, {}).upper);
      }
    };
    forAll(seeds, check, 5);
  });

  it('is left to the search where the network is dense, the budget vast, or no time is left', () => {
    const solve = (threat, clock = NO_LIMIT) => new CurveSolver(threat).solve(threat, 0, clock);
    const small = threatIn(toText(complete(3)));
    assert.ok(solve(small));
    assert.equal(solve(threatIn(toText(complete(20)))), undefined);
    assert.equal(solve(withBudget(small, 1e9)), undefined);
    assert.equal(solve(small, EXPIRED), undefined);
  });
});

describe('the least cost of each layer by a decision diagram', () => {
  it('is that of enumeration', () => {
    forAll(cases, ({ threat }) => {
      const attacks = attacksOf(threat);
      const expected = threat.network.prize.map((_, layer) =>
        Math.min(...attacks.filter(({ mask }) => mask & (1 << layer)).map(({ cost }) => cost)),
      );
      assert.deepEqual(leastCostsByDiagram(threat), expected);
    });
  });
});
