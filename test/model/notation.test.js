// How edits write amounts.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../grammar/text';
import { parseAmount } from '../../server/model/amount';
import { budgetEdits, planFix, raiseFix } from '../../server/model/editing/edits';
import { buildModel } from '../../server/model/model';
import { inNotationOf } from '../../server/model/editing/notation';

describe('an amount that an edit writes', () => {
  const limitLeft = (limit, price) => {
    const text = `system s { budget 1 layer a cost 1 { control c adds 1 price ${price} } defend spend ${limit} }`;
    const [system] = buildModel(text).systems;
    const { edits } = planFix(
      text,
      system,
      system.defenses[0],
      system.defenses[0].kind === 'edges'
        ? { kind: 'seals', edges: [0] }
        : { kind: 'controls', controls: [0] },
    );
    return /defend spend (\S+)/.exec(applyEdits(text, edits))[1];
  };

  for (const [limit, price, left] of [
    ['60k', '15k', '45k'],
    ['60k', '1250', '58.75k'],
    ['60k', '1234', '58766'],
    ['60k', '59.5k', '500'],
    ['60k', '60k', '0'],
    ['1M', '15k', '985k'],
    ['2M', '500k', '1.5M'],
    ['60_000', '15k', '45_000'],
    ['60000', '15000', '45000'],
  ]) {
    it(`is ${left} for ${limit} less ${price}`, () => assert.equal(limitLeft(limit, price), left));
  }

  it('keeps the notation of a budget and of a cost', () => {
    const text = 'system s { budget 10k layer a cost 1k..2k }';
    const [system] = buildModel(text).systems;
    const raise = raiseFix(system, [{ edge: system.edges[0], cost: 3000 }]);
    assert.equal(
      applyEdits(text, [...budgetEdits(text, system.attackers[0], '12000'), ...raise.edits]),
      'system s { budget 12k layer a cost 3k..4k }',
    );
    assert.match(raise.title, /3k\.\.4k/);
  });

  it('has the same value in every notation', () => {
    const amounts = fc
      .tuple(fc.nat(99_999), fc.nat(10))
      .map(([digits, zeros]) => digits * 10 ** zeros);
    fc.assert(
      fc.property(fc.constantFrom('1k', '2M', '1_000', '7', 'risk'), amounts, (replaced, amount) =>
        parseAmount(inNotationOf(replaced, String(amount))).equals(parseAmount(String(amount))),
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});
