import assert from 'node:assert/strict';
import { NO_LIMIT } from '../../server/solver/answer';
import { checkedAttack, checkedRanking, checkedSeal } from '../../server/solver/answer-checks';
import { SolverAssertionError } from '../../server/solver/assertions';
import { rankEdges, findAttack } from '../../server/solver/solver';

const ints = (...values) => Int32Array.from(values);
const floats = (...values) => Float64Array.from(values);

/** A chain of two layers, each of which costs 2. */
const network = {
  kind: 'graph',
  from: ints(-1, 0),
  to: ints(0, 1),
  cost: floats(2, 2),
  prize: floats(1, 5),
};
const threat = { network, budget: 4, held: [] };
const real = { layers: ints(0, 1), edges: ints(0, 1), cost: 4, lower: 6, upper: 6 };

const assertFires = (check, words) =>
  assert.throws(
    check,
    (error) => error instanceof SolverAssertionError && words.test(error.message),
  );

describe("the solver's assertions", () => {
  it('let a real attack pass', () => assert.deepEqual(findAttack(threat, NO_LIMIT), real));

  for (const [fault, change, words] of [
    ['skips a layer', { layers: ints(1), edges: ints(1) }, /goes on from/],
    ['takes a layer twice', { layers: ints(0, 0), edges: ints(0, 0) }, /once/],
    ['uses an edge into another layer', { edges: ints(0, 0) }, /edge into it/],
    ['claims a foothold', { edges: ints(-1, 1) }, /only held/],
    ['misstates its cost', { cost: 3 }, /sum of its edges/],
    ['misstates its prize', { lower: 5 }, /sum of its prizes/],
    ['beats its own bound', { upper: 5 }, /cross/],
  ]) {
    it(`refuse an attack that ${fault}`, () =>
      assertFires(() => checkedAttack(threat, { ...real, ...change }), words));
  }

  it('refuse an attack over the budget', () =>
    assertFires(() => checkedAttack({ ...threat, budget: 3 }, real), /budget/));

  it('refuse bounds on edges that cross or are not numbers', () => {
    assertFires(() => checkedSeal({ edge: 0, lower: NaN, upper: 1 }), /cross/);
    assertFires(() => checkedRanking({ lower: floats(0, 2), upper: floats(1, 1) }), /edge 1/);
  });

  it('catch a wrong proof on its way out of the solver', () => {
    const candidates = { sealable: Uint8Array.of(0, 1), order: ints(0, 1) };
    const query = { threat, candidates, attack: { ...real, upper: 0 }, method: { name: 'auto' } };
    assertFires(() => rankEdges(query, NO_LIMIT), /cross/);
  });
});
