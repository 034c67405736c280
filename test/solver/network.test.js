import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NO_LIMIT } from '../../server/solver/answer';
import { budgetCurve, leastBudget } from '../../server/solver/curve';
import { ascend } from '../../server/solver/network/ascent';
import { graphOf } from '../../server/solver/network/graph';
import { noFixings, reduce } from '../../server/solver/network/reduce';
import { shiftedGraphs } from '../../server/solver/network/subgradient';
import { bestEdge, canTake, findAttack, layersCutOff, rankEdges } from '../../server/solver/solver';
import { prizeWithin } from '../../server/solver/tree/front';
import { afterBuying, attacksOf, lossUnder, sealOf } from '../support/brute-force.js';
import { generate, threatIn, toText } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { assertRealOn, assertWithin, countdown, networks, randomNetwork } from './instances.js';

const boundsOf = ({ lower, upper }) => [lower, upper];
const leftBy = (threat) =>
  Array.from(threat.network.to, (_, edge) => lossUnder([threat], [sealOf(edge)]));

function reachedFromOutside({ network }) {
  const { mask } = attacksOf({ network, held: [] }).at(-1);
  return mask.toString(2).replaceAll('0', '').length;
}

const inquiries = seeds.map((seed) => {
  const random = seeded(seed);
  const threat = randomNetwork(random, 7);
  const { cost, to } = threat.network;
  const mayBeSealed = (edge) =>
    cost[edge] < Infinity && !threat.held.includes(to[edge]) && random.between(0, 3) > 0;
  const candidates = {
    sealable: Uint8Array.from(cost.keys(), mayBeSealed),
    order: Int32Array.from(cost.keys(), (edge) => random.between(0, 9) * cost.length + edge),
  };
  return { threat, candidates, attack: findAttack(threat, NO_LIMIT), method: { name: 'auto' } };
});

describe('the optimal attack on a network', () => {
  it('equals brute force, for amounts of any size', () => {
    forAll(
      networks(12),
      (threat) => {
        const attack = findAttack(threat, NO_LIMIT);
        const best = lossUnder([threat]);
        assertRealOn(threat, attack);
        assert.deepEqual(boundsOf(attack), [best, best]);
      },
      2500,
    );
  });

  it('stays under the bound with any shift of costs, at any multiplier', () => {
    let bounds = 0;
    forAll(
      fc.tuple(networks(9), fc.double({ min: 0.01, max: 50, noNaN: true })),
      ([threat, multiplier]) => {
        const whole = graphOf(threat);
        const best = lossUnder([threat]);
        for (const shifted of shiftedGraphs(
          reduce(whole, noFixings(whole), 0),
          multiplier,
          0,
          NO_LIMIT,
        )) {
          assert.ok(ascend(shifted, multiplier, NO_LIMIT).bound >= best);
          bounds++;
        }
      },
    );
    assert.ok(bounds > 0);
  });

  it('is real, with true bounds, at whichever step it is stopped', () => {
    forAll(networks(11), (threat) => {
      const best = lossUnder([threat]);
      for (let checks = 0, isDone = false; !isDone; checks += 1 + (checks >> 3)) {
        const clock = countdown(checks);
        const attack = findAttack(threat, clock);
        assertRealOn(threat, attack);
        assertWithin(attack, best);
        isDone = !clock.expired();
      }
    });
  });

  it('decides whether a prize can be taken, and keeps to a tolerance', () => {
    forAll(networks(10), (threat) => {
      const best = lossUnder([threat]);
      assert.equal(canTake(threat, best, NO_LIMIT).lower, best);
      assert.equal(canTake(threat, best + 1, NO_LIMIT).upper, best);
      const rough = findAttack(threat, NO_LIMIT, { tolerance: best / 5 });
      assertWithin(rough, best);
      assert.ok(rough.upper - rough.lower <= best / 5);
    });
  });

  it('is never above the bound, at any multiplier', () => {
    forAll(
      fc.tuple(networks(9), fc.constantFrom(1e-9, 0.1, 1 / 3, 7, 1e6)),
      ([threat, multiplier]) =>
        assert.ok(ascend(graphOf(threat), multiplier, NO_LIMIT).bound >= lossUnder([threat])),
    );
  });

  it('that skips a layer stays under the bound by the penalty there', () => {
    forAll(fc.tuple(networks(7), fc.constantFrom(0.1, 1 / 3, 1, 7)), ([threat, multiplier]) => {
      const { bound, skipPenalty } = ascend(graphOf(threat), multiplier, NO_LIMIT);
      const { network, held } = threat;
      for (const layer of network.prize.keys()) {
        if (held.includes(layer)) continue;
        const cost = network.cost.map((own, edge) => (network.to[edge] === layer ? Infinity : own));
        const skipping = lossUnder([{ ...threat, network: { ...network, cost } }]);
        assert.ok(skipping <= bound - skipPenalty[layer + 1]);
      }
    });
  });

  it('is that of the tree, where routes add nothing to a large one', () => {
    for (const family of ['estate', 'deep']) {
      const tree = generate(family, 300, 1);
      const dearer = tree.layers
        .filter(({ parent }) => parent)
        .map(({ id, parent, cost }) => ({ from: parent, to: id, cost: cost + 1 }));
      const [plain, routed] = [tree, { ...tree, routes: dearer }].map((own) =>
        findAttack(threatIn(toText(own)), NO_LIMIT),
      );
      assert.deepEqual(boundsOf(routed), boundsOf(plain));
    }
  });

  for (const [family, make] of Object.entries(NETWORKS)) {
    it(`is proven, and does not depend on the order of the file, on ${family}`, () => {
      const made = make(200, 1);
      const turned = {
        ...made,
        layers: made.layers.toReversed(),
        routes: made.routes.toReversed(),
      };
      const [first, second] = [made, turned].map((own) => {
        const threat = threatIn(toText(own));
        const attack = findAttack(threat, NO_LIMIT);
        assertRealOn(threat, attack);
        return attack;
      });
      assert.deepEqual([first.upper, ...boundsOf(second)], Array(3).fill(first.lower));
    });
  }
});

describe('sealing an edge of a network', () => {
  it('is best where brute force says, tie rule included', () => {
    forAll(
      inquiries,
      (inquiry) => {
        const { threat, candidates } = inquiry;
        const left = leftBy(threat);
        const cutOff = left.map(
          (_, edge) =>
            reachedFromOutside(threat) - reachedFromOutside(afterBuying(threat, [sealOf(edge)])),
        );
        assert.deepEqual([...layersCutOff(threat.network)], cutOff);
        const [edge] = [...left.keys()]
          .filter((own) => candidates.sealable[own])
          .sort(
            (a, b) =>
              left[a] - left[b] ||
              cutOff[a] - cutOff[b] ||
              candidates.order[a] - candidates.order[b],
          );
        const expected =
          edge === undefined ? undefined : { edge, lower: left[edge], upper: left[edge] };
        assert.deepEqual(bestEdge(inquiry, NO_LIMIT), expected);
      },
      500,
    );
  });

  it('leaves what brute force says, for every edge', () => {
    forAll(inquiries, (inquiry) => {
      const { lower, upper } = rankEdges(inquiry, NO_LIMIT);
      leftBy(inquiry.threat).forEach((left, edge) => {
        if (inquiry.candidates.sealable[edge])
          assert.deepEqual([lower[edge], upper[edge]], [left, left]);
      });
    });
  });

  it('has true bounds whenever time runs out', () => {
    forAll(fc.tuple(inquiries, fc.nat(30)), ([exact, checks]) => {
      const inquiry = { ...exact, attack: findAttack(exact.threat, countdown(checks % 3)) };
      const left = leftBy(inquiry.threat);
      const { lower, upper } = rankEdges(inquiry, countdown(checks));
      left.forEach((own, edge) => assertWithin({ lower: lower[edge], upper: upper[edge] }, own));
      const seal = bestEdge(inquiry, countdown(checks));
      if (!seal) return;
      assertWithin(seal, Math.min(...left.filter((_, edge) => inquiry.candidates.sealable[edge])));
      assertWithin(seal, left[seal.edge]);
    });
  });
});

describe('the budget curve of a network', () => {
  function undominated(threat) {
    const points = [];
    for (const { cost, prize } of attacksOf(threat).sort(
      (a, b) => a.cost - b.cost || b.prize - a.prize,
    ))
      if (prize > (points.at(-1)?.[1] ?? -1)) points.push([cost, prize]);
    return points;
  }

  it('equals brute force, and stays within its error when stopped', () => {
    forAll(fc.tuple(networks(7), fc.nat(60)), ([threat, checks]) => {
      const truth = undominated(threat);
      const { cost, prize, error } = budgetCurve(threat, NO_LIMIT);
      assert.deepEqual([Array.from(cost, (own, point) => [own, prize[point]]), error], [truth, 0]);
      const rough = budgetCurve(threat, countdown(checks));
      for (const [budget, best] of truth) {
        const shown = prizeWithin(rough, budget);
        assertWithin({ lower: shown, upper: shown + rough.error }, best);
      }
    });
  });

  it('gives the least budget for a prize', () => {
    forAll(fc.tuple(networks(9), fc.nat(), fc.nat(1)), ([threat, choice, beyond]) => {
      const truth = undominated(threat);
      const prize = truth[choice % truth.length][1] + beyond;
      const least = truth.find((point) => point[1] >= prize)?.[0] ?? Infinity;
      assert.deepEqual(boundsOf(leastBudget(threat, prize, NO_LIMIT)), [least, least]);
      assertWithin(leastBudget(threat, prize, countdown(choice % 9)), least);
    });
  });
});
