import assert from 'node:assert/strict';
import { systemToText } from '../../server/render/text';
import { nextStepOf } from '../../server/wording/more-money';
import { wordingOf } from '../support/solved.js';

describe('more money that cannot lower the largest loss', () => {
  const solve = () =>
    wordingOf(`system s {
      attacker spy budget 50
      attacker ransom budget 5
      layer designs cost 50 prize 900
      layer other cost 50 prize 1000 { control a adds 99 price 10 }
      layer servers cost 5 prize 800 { control b adds 99 price 5 }
      defend spend 100
    }`);
  const relief = "It could still lower the loss to 'ransom' from 800 to 0.";

  it('says in the hover whom it could still help against', () => {
    assert.equal(nextStepOf(solve(), 0), `More money would not lower the largest loss. ${relief}`);
  });

  it('says so under the frontier too', () => {
    const text = systemToText(solve(), []).replace(/\s+/g, ' ');
    assert.ok(text.includes(`the largest loss past the last sum. ${relief}`), text);
  });
});
