import assert from 'node:assert/strict';
import { applyEdits } from '../../grammar/text';
import { parseAmount } from '../../server/model/amount';
import { buildModel } from '../../server/model/model';
import { mutate } from '../support/fuzz.js';
import { randomModel } from '../support/models.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';

/** These are about what a text means, and may well follow from one that is spelled right. */
const OF_MEANING =
  /^(?:reversed-range|duplicate-|unknown-name|parent-cycle|second-parent|limit-|missing-|incomplete-)/;

/** Returns how many fixes it tried. */
function assertFixesParse(text) {
  const { mistakes } = buildModel(text);
  if (mistakes.length !== 1) return 0;
  for (const { title, edits } of mistakes[0].fixes) {
    const [{ start, text: written }] = edits;
    const refusals = buildModel(applyEdits(text, edits)).mistakes.filter(
      (found) =>
        !OF_MEANING.test(found.code) && start <= found.start && found.end <= start + written.length,
    );
    assert.deepEqual(refusals, [], `${title}, in ${text}`);
  }
  return mistakes[0].fixes.length;
}

describe('advice', () => {
  it('on a bad amount names only amounts, and its fixes parse', () => {
    const PIECES = [
      '1',
      '25',
      '000',
      '0',
      '5',
      ',',
      '.',
      "'",
      '$',
      '€',
      '-',
      '+',
      ' ',
      'k',
      '/',
      '..',
      ' to ',
      'e',
    ];
    const PLACES = [
      'layer a cost 1 prize §',
      'layer a §',
      'budget §',
      'layer a cost 0..§',
      'defend spend §',
    ];
    let tried = 0;
    forAll(
      seeds,
      (seed) => {
        const { between, pick } = seeded(seed);
        const written = Array.from({ length: between(2, 5) }, () => pick(PIECES)).join('');
        const text = `system s { ${pick(PLACES).replace('§', () => written)}\n}`;
        tried += assertFixesParse(text);
        for (const { message } of buildModel(text).mistakes) {
          for (const [, advised] of message.matchAll(/(?:Write|or) '(?:cost )?([\d.$€][^']*)'/g))
            assert.ok(advised.split('..').every(parseAmount), `${message} in ${text}`);
        }
      },
      3000,
    );
    assert.ok(tried > 250);
  });

  it('on any other slip has fixes that parse', () => {
    let tried = 0;
    forAll(
      seeds,
      (seed) => (tried += assertFixesParse(mutate(randomModel(seed), seeded(seed)))),
      1000,
    );
    assert.ok(tried > 15);
  });

  it('gives the readings of an amount with a currency sign', () => {
    assert.match(
      buildModel('system s { layer a cost 1 prize $25,000 }').mistakes[0].message,
      /Write '25_000' or '25', and name the currency/,
    );
  });
});
