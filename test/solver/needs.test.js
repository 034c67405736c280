import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { checkedAttack } from '../../server/solver/answer-checks';
import { leastBudget } from '../../server/solver/curve';
import { searchByLandmarks } from '../../server/solver/hypergraph/landmark-search';
import { branchAndCut } from '../../server/solver/hypergraph/linear/search';
import { branchOnNeeds, hasFewNeeds } from '../../server/solver/hypergraph/need-branching';
import {
  bestEdge,
  cheapestAttackOn,
  cheapestRoutes,
  exactFront,
  findAttack,
  layersCutOff,
  rankEdges,
} from '../../server/solver/solver';
import { withBudget, withSealed } from '../../server/solver/threat';
import { attacksOf, lossUnder } from '../support/brute-force.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { assertWithin, countdown, randomNetwork } from './instances.js';
import { withRandomNeeds } from './random-needs.js';

function randomThreat(seed) {
  const random = seeded(seed);
  const { network, budget, held } = randomNetwork(random, 9);
  return { network: withRandomNeeds(random, network), budget, held };
}

const threats = seeds.map(randomThreat);
const stopped = fc.tuple(threats, fc.oneof(fc.nat(4), fc.nat(60)));
const costsOf = (threat, isWanted) =>
  attacksOf(threat)
    .filter(isWanted)
    .map(({ cost }) => cost);

for (const [method, search, applies] of [
  ['branching on needs', branchOnNeeds, hasFewNeeds],
  ['landmarks', searchByLandmarks, () => true],
  ['branch and cut', branchAndCut, () => true],
]) {
  describe(`the optimal attack with needs, by ${method}`, () => {
    const solve = (threat, clock, goal = {}) => checkedAttack(threat, search(threat, clock, goal));

    it('is that of enumeration', () => {
      forAll(
        threats.filter(({ network }) => applies(network)),
        (threat) => {
          const { lower, upper } = solve(threat, NO_LIMIT);
          assert.deepEqual([lower, upper], Array(2).fill(lossUnder([threat])));
        },
        1500,
      );
    });

    it('is real and has true bounds at every report, and whenever it is stopped', () => {
      forAll(
        stopped.filter(([{ network }]) => applies(network)),
        ([threat, checks]) => {
          const optimum = lossUnder([threat]);
          const onProgress = (attack) => assertWithin(checkedAttack(threat, attack), optimum);
          assertWithin(solve(threat, countdown(checks), { onProgress }), optimum);
        },
        1000,
      );
    });

    it('decides whether a prize can be taken, and keeps to a tolerance', () => {
      forAll(
        threats.filter(({ network }) => applies(network)),
        (threat) => {
          const optimum = lossUnder([threat]);
          const ask = (prize) => solve(threat, NO_LIMIT, { enough: prize, atLeast: prize });
          assert.equal(ask(optimum).lower, optimum);
          assert.equal(ask(optimum + 1).upper, optimum);
          const tolerance = Math.floor(optimum / 4);
          const rough = solve(threat, NO_LIMIT, { tolerance });
          assertWithin(rough, optimum);
          assert.ok(rough.upper - rough.lower <= tolerance);
        },
        600,
      );
    });
  });
}

describe('a system with needs', () => {
  it('has the best edge and the ranking of enumeration, or bounds on them when stopped', () => {
    forAll(stopped, ([threat, checks]) => {
      const { to, cost } = threat.network;
      const sealable = Uint8Array.from(
        to,
        (head, edge) => cost[edge] < Infinity && !threat.held.includes(head),
      );
      const edges = [...to.keys()].filter((edge) => sealable[edge]);
      if (edges.length === 0) return;
      const candidates = { sealable, order: Int32Array.from(to.keys()) };
      const query = {
        threat,
        candidates,
        attack: findAttack(threat, NO_LIMIT),
        method: { name: 'auto' },
      };
      const left = Array.from(to, (_, edge) => lossUnder([withSealed(threat, edge)]));
      const least = Math.min(...edges.map((edge) => left[edge]));

      const seal = bestEdge(query, NO_LIMIT);
      assert.deepEqual([seal.lower, seal.upper, left[seal.edge]], [least, least, least]);
      assertWithin(bestEdge(query, countdown(checks)), least);
      const [exact, rough] = [NO_LIMIT, countdown(checks)].map((clock) => rankEdges(query, clock));
      for (const edge of edges) {
        assert.deepEqual([exact.lower[edge], exact.upper[edge]], [left[edge], left[edge]]);
        assertWithin({ lower: rough.lower[edge], upper: rough.upper[edge] }, left[edge]);
      }
    });
  });

  it('has the curve and the least budgets of enumeration', () => {
    forAll(
      threats,
      (threat) => {
        const { cost, prize } = exactFront(threat, NO_LIMIT);
        assert.equal(prize.at(-1), Math.max(...attacksOf(threat).map((attack) => attack.prize)));
        for (const [point, budget] of cost.entries()) {
          const least = Math.min(
            ...costsOf(threat, (attack) => attack.prize > (prize[point - 1] ?? -1)),
          );
          assert.deepEqual(
            [budget, prize[point]],
            [least, lossUnder([withBudget(threat, budget)])],
          );
          assert.deepEqual(leastBudget(threat, prize[point], NO_LIMIT), {
            lower: least,
            upper: least,
          });
        }
      },
      100,
    );
  });

  it('reaches each layer for the cost of the cheapest attack that takes it', () => {
    forAll(stopped, ([threat, checks]) => {
      const routes = cheapestRoutes(threat);
      for (const layer of threat.network.prize.keys()) {
        const least = Math.min(...costsOf(threat, ({ mask }) => mask & (1 << layer)));
        assertWithin({ lower: routes.leastCost[layer], upper: routes.cost[layer] }, least);
        assertWithin(cheapestAttackOn(threat, layer, countdown(checks)).cost, least);
        const { attack, cost } = cheapestAttackOn(threat, layer, NO_LIMIT);
        assert.deepEqual([cost.lower, cost.upper, attack?.cost ?? Infinity], [least, least, least]);
      }
    });
  });

  it('counts the layers that each seal cuts off', () => {
    forAll(
      threats,
      ({ network }) => {
        const reached = (threat) =>
          attacksOf(threat).at(-1).mask.toString(2).replaceAll('0', '').length;
        const outsider = { network, held: [] };
        const expected = Array.from(
          network.to,
          (_, edge) => reached(outsider) - reached(withSealed(outsider, edge)),
        );
        assert.deepEqual([...layersCutOff(network)], expected);
      },
      100,
    );
  });
});
