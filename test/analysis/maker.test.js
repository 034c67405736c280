// The largest example, against the answers of a separate solver.
import assert from 'node:assert/strict';
import { systemToJson } from '../../server/render/json';
import { MAKERS } from '../support/makers.js';
import { read } from '../support/paths.js';
import { wordingOf } from '../support/solved.js';

for (const { title, file, today, plans } of MAKERS) {
  describe(`the maker: ${title}`, () => {
    it('has the known yearly loss today and under each of its plans', () => {
      const { yearly, defenses } = systemToJson(
        wordingOf(read(file), { topics: ['cheapest'] }),
        [],
        {},
      );
      assert.deepEqual(yearly.bounds, [today, today]);
      assert.deepEqual(
        defenses.map((plan) => [...plan.yearly.bounds, plan.spent]),
        plans.map(([loss, price]) => [loss, loss, price]),
      );
    });
  });
}

describe('a control that does not fit beside the requirements', () => {
  it('gets the exact limit that would do, however many rounds that takes', () => {
    const text = read('examples/maker.sectree').replace(/^ *defend (?!spend 600k).*$/gm, '');
    const [{ withControl }] = wordingOf(text, { topics: ['leftOut'] }).findings.plans;
    const limits = withControl.flatMap((inclusion) => inclusion?.best.obstacle?.least ?? []);
    assert.ok(limits.length > 0);
    for (const { lower, upper } of limits) assert.equal(lower, upper);
  });
});
