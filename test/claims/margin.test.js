import assert from 'node:assert/strict';
import { systemToJson } from '../../server/render/json';
import { verdictOf } from '../../server/wording/verdicts';
import { wordingOf } from '../support/solved.js';

describe('the margin of a requirement against several attackers', () => {
  const solve = () =>
    wordingOf(`system s {
      attacker spy budget 50
      attacker clerk budget 5 inside door
      layer door cost 6 { layer sis cost 45 prize 1 }
      require safe sis
    }`);

  it('names whoever needs the smallest relative rise', () => {
    assert.equal(
      verdictOf(solve(), 0),
      "Holds. Nearest to breaking it is 'spy', who needs a budget of 51 and has 50.",
    );
  });

  it('keeps the least budget of any attacker as `breaksAt`', () => {
    const [{ breaksAt, nearest }] = systemToJson(solve(), []).requirements;
    assert.deepEqual(breaksAt, { budget: 45, exact: true, bounds: [45, 45] });
    assert.deepEqual(nearest, { attacker: 'spy', budget: 51, exact: true, bounds: [51, 51] });
  });
});
