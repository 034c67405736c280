// Systems that are large enough for fractions, cuts and branches, and still have an oracle.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { EXPIRED, NO_LIMIT } from '../../server/solver/answer';
import { checkedAttack } from '../../server/solver/answer-checks';
import { searchByLandmarks } from '../../server/solver/hypergraph/landmark-search';
import { fixBeyondGap, proofFrom } from '../../server/solver/hypergraph/linear/bound';
import { brokenCuts, withCuts } from '../../server/solver/hypergraph/linear/cuts';
import { Formulation } from '../../server/solver/hypergraph/linear/formulation';
import { FREE } from '../../server/solver/hypergraph/linear/program';
import { compacted } from '../../server/solver/hypergraph/linear/reduce';
import { branchAndCut } from '../../server/solver/hypergraph/linear/search';
import { Simplex } from '../../server/solver/hypergraph/linear/simplex';
import { PartialAttack } from '../../server/solver/hypergraph/partial-attack';
import { findAttack } from '../../server/solver/solver';
import { lossUnder } from '../support/brute-force.js';
import { threatIn, toText } from '../support/families.js';
import { NEEDS_FAMILIES } from '../support/needs-families.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';
import { AMOUNTS, assertWithin, countdown } from './instances.js';

/** The way in is dear and the rest is full of circles, and the budget buys only a part. */
function tangledThreat(seed, size) {
  const random = seeded(seed);
  const { between, pick } = random;
  const kinds = ['tiny', 'small', 'small', 'round', 'money', 'lopsided'];
  const [drawCost, drawPrize] = [AMOUNTS[pick(kinds)], AMOUNTS[pick(kinds)]];
  const edges = Array.from({ length: pick([2, 3]) * size }, (_, edge) => {
    const to = edge % size;
    const other = (below) => (to + between(below, size - 1)) % size;
    if (edge < 3) return { from: -1, to, cost: 3 * drawCost(random), needs: [] };
    const from = edge < size ? between(0, to - 1) : other(1);
    const needs = between(0, 2) === 0 ? [other(1)].filter((need) => need !== from) : [];
    return { from, to, cost: between(0, 5) === 0 ? 0 : drawCost(random), needs };
  });
  const firstNeed = new Int32Array(edges.length + 1);
  edges.forEach(({ needs }, edge) => (firstNeed[edge + 1] = firstNeed[edge] + needs.length));
  const network = {
    kind: 'hypergraph',
    from: Int32Array.from(edges, ({ from }) => from),
    to: Int32Array.from(edges, ({ to }) => to),
    cost: Float64Array.from(edges, ({ cost }) => cost),
    prize: Float64Array.from({ length: size }, () => drawPrize(random)),
    firstNeed,
    needs: Int32Array.from(edges.flatMap(({ needs }) => needs)),
  };
  const spent = edges.slice(0, between(2, size / 2));
  return { network, budget: spent.reduce((sum, { cost }) => sum + cost, 0), held: [] };
}

const tangled = (size) => seeds.map((seed) => tangledThreat(seed, size));
const solve = (threat, clock) => checkedAttack(threat, branchAndCut(threat, clock, {}));

/** The fractional optimum of a subproblem, and what its multipliers prove. */
function relax({ program, fixings, isBasic }, clock = NO_LIMIT) {
  const simplex = new Simplex(program);
  simplex.solve(fixings, isBasic, 0, clock);
  return { simplex, proof: proofFrom(simplex, fixings) };
}

function fits({ limit, rows: { first, index, value } }, values, tolerance = 0) {
  return limit.every((most, row) => {
    const terms = value.subarray(first[row], first[row + 1]);
    const total = terms.reduce((sum, own, at) => sum + own * values[index[first[row] + at]], 0);
    return total <= most + tolerance;
  });
}

const prizeOf = ({ prize }, values) => prize.reduce((sum, own, at) => sum + own * values[at], 0);
const formulationOf = (threat) => new Formulation(new PartialAttack(threat).remainder(), 0);

describe('branch and cut', () => {
  it('finds the optimum of enumeration, with true bounds whenever it is stopped', () => {
    let stoppedShort = 0;
    forAll(
      fc.tuple(tangled(12), fc.nat(12)),
      ([threat, checks]) => {
        const optimum = lossUnder([threat]);
        const { lower, upper } = solve(threat, NO_LIMIT);
        assert.deepEqual([lower, upper], [optimum, optimum]);
        const rough = solve(threat, countdown(checks));
        assertWithin(rough, optimum);
        if (rough.lower < rough.upper) stoppedShort++;
      },
      600,
    );
    assert.ok(stoppedShort > 30);
  });

  it('agrees with the search by landmarks where enumeration is out of reach', () => {
    forAll(
      tangled(30),
      (threat) => {
        const optimum = searchByLandmarks(threat, NO_LIMIT, {}).lower;
        const { lower, upper } = solve(threat, NO_LIMIT);
        assert.deepEqual([lower, upper], [optimum, optimum]);
      },
      150,
    );
  });

  it('solves the fractional program: its values fit, and take what its multipliers prove', () => {
    forAll(
      fc.tuple(fc.constantFrom(...Object.values(NEEDS_FAMILIES)), seeds),
      ([generate, seed]) => {
        const { whole } = formulationOf(threatIn(toText(generate(100, seed))));
        const { between } = seeded(seed);
        const anyBasis = whole.isBasic.map(() => between(0, 1));
        for (const isBasic of [whole.isBasic, anyBasis]) {
          const { simplex, proof } = relax({ ...whole, isBasic });
          assert.ok(fits(whole.program, simplex.value, 1e-6));
          assert.ok(Math.abs(proof.bound - prizeOf(whole.program, simplex.value)) < 0.1);
        }
      },
      40,
    );
  });

  it('proves a bound and fixes variables soundly from any multipliers', () => {
    forAll(
      fc.tuple(tangled(5), seeds),
      ([threat, seed]) => {
        const { between } = seeded(seed);
        const { program, fixings } = formulationOf(threat).whole;
        fc.pre(fixings.length <= 12);
        const multipliers = program.limit.map(() => between(-10, 30) / 3);
        const proof = proofFrom({ program, multiplierOf: (row) => multipliers[row] }, fixings);
        for (let mask = 0; mask < 1 << fixings.length; mask++) {
          const values = fixings.map((_, variable) => (mask >> variable) & 1);
          if (!fits(program, values)) continue;
          const gap = proof.bound - prizeOf(program, values);
          const fixed = fixings.slice();
          fixBeyondGap(proof, gap, fixed);
          assert.ok(
            gap >= 0 && fixed.every((own, variable) => own === FREE || own === values[variable]),
          );
        }
      },
      100,
    );
  });

  it('adds rows that the fractional optimum breaks, and that keep the optimal attack', () => {
    let cut = 0;
    forAll(tangled(10), (threat) => {
      const formulation = formulationOf(threat);
      const { whole } = formulation;
      const values = formulation.wholeValues(whole.program, relax(whole).simplex.value);
      const cuts = brokenCuts(formulation, values, NO_LIMIT);
      if (cuts.length === 0) return;
      const tighter = withCuts(whole, cuts, values);
      cut++;
      assert.ok(!fits(tighter.program, values, 0.2));
      assert.ok(relax(tighter).proof.bound >= lossUnder([threat]));
    });
    assert.ok(cut > 50);
  });

  it('writes a cut into a smaller program with what has been fixed', () => {
    forAll(fc.tuple(tangled(10), seeds), ([threat, seed]) => {
      const { between } = seeded(seed);
      const { whole } = formulationOf(threat);
      fc.pre(whole.fixings.length >= 4);
      const values = Float64Array.from(whole.fixings, () => between(0, 1));
      const fixings = Int8Array.from(values, (value) => (between(0, 1) === 0 ? FREE : value));
      const part = compacted({ ...whole, fixings });
      const { program } = withCuts(part, [{ premise: 0, options: new Set([1, 2, 3]) }], values);
      const lastRow = {
        limit: program.limit.slice(-1),
        rows: { ...program.rows, first: program.rows.first.slice(-2) },
      };
      const own = Array.from(program.origin, (variable) => values[variable]);
      assert.equal(fits(lastRow, own), values[0] <= values[1] + values[2] + values[3]);
    });
  });

  it('counts the branches that wait in its bound', () => {
    forAll(
      seeds,
      (seed) => {
        const threat = threatIn(toText(NEEDS_FAMILIES.exploits(300, seed)));
        const optimum = solve(threat, NO_LIMIT).lower;
        const onProgress = (attack) => assertWithin(attack, optimum);
        branchAndCut(threat, NO_LIMIT, { onProgress });
        for (const checks of [5, 10, 20, 40])
          assertWithin(solve(threat, countdown(checks)), optimum);
      },
      25,
    );
  });
});

describe('the families with needs', () => {
  // CBC proves the same of each, in the benchmark's programs.
  for (const [family, seed, optimum] of [
    ['keys', 1, 1_966_646],
    ['keys', 2, 2_052_603],
    ['gates', 1, 430_668],
    ['gates', 2, 448_292],
    ['exploits', 1, 178_761],
  ]) {
    it(`have a proven attack on ${family} of 1,000 layers, seed ${seed}, and bounds at once`, () => {
      const threat = threatIn(toText(NEEDS_FAMILIES[family](1000, seed)));
      const { lower, upper } = findAttack(threat, countdown(10_000));
      assert.deepEqual([lower, upper], [optimum, optimum]);
      const first = findAttack(threat, EXPIRED);
      assertWithin(first, optimum);
      assert.ok(first.lower > 0);
    });
  }
});
