import assert from 'node:assert/strict';
import { stringify, systemToJson } from '../../server/render/json';
import { wordingOf } from '../support/solved.js';

describe("the frontier's JSON", () => {
  it('says how far off the frontier may be, only where it is not proven', () => {
    const wording = wordingOf(`system s {
      attacker crew budget 2..6 rate 1
      layer a cost 3 prize 9 { control lock adds 9 price 3 }
    }`);
    const printed = () => JSON.parse(stringify(systemToJson(wording, [0])));
    assert.equal(printed().frontierExact, true);
    assert.ok(!('frontierGap' in printed()));
    Object.assign(wording.findings.frontier, { isExact: false, relativeGap: 0.02 });
    assert.equal(printed().frontierGap, 0.02);
  });
});
