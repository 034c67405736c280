import assert from 'node:assert/strict';
import { explainAttacker } from '../../server/features/explanations/results';
import { toMarkup } from '../../server/features/explanations/prose';
import { systemToText } from '../../server/render/text';
import { wordingOf } from '../support/solved.js';

/** What is said of an attack that takes this many layers. */
function wordsOn(count) {
  const layers = Array.from({ length: count }, (_, index) => `layer l${index + 1} cost 1 prize 1`);
  const wording = wordingOf(`system s { budget 99 ${layers.join(' ')} require prize <= 0 }`, {
    topics: ['verdict'],
  });
  const [table, verdict] = systemToText(wording, [0]).split('require');
  return { table, verdict, hover: toMarkup(explainAttacker(wording, 0), 'plaintext').value };
}

describe('a list that is too long', () => {
  for (const [place, most] of Object.entries({ verdict: 8, hover: 15, table: 40 })) {
    it(`shows a last item rather than "1 more", in a ${place}`, () => {
      const names = (text) => text.match(/\bl\d+/g).length;
      const [full, cut] = [1, 2].map((over) => wordsOn(most + over)[place]);
      assert.deepEqual([names(full), names(cut)], [most + 1, most]);
      assert.doesNotMatch(full, /\d\s+more/);
      assert.match(cut, /\b2\s+more/);
    });
  }
});
