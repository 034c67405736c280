import assert from 'node:assert/strict';
import Fraction from 'fraction.js';
import { toDisplay, toNumber } from '../../server/model/quantity';
import { describeChance, describeRate } from '../../server/wording/frequency';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';

describe('a figure that is not a whole number of steps', () => {
  it('is exact where it is short, and else says that it is rounded', () => {
    const shown = [18.57, 0.125, 1203333.25, 55 / 3, 3610000 / 3, 1 / 30000].map((steps) =>
      toDisplay(steps, { scale: 1n }),
    );
    assert.deepEqual(shown, [
      '18.57',
      '0.125',
      '1,203,333.25',
      'about 18.33',
      'about 1,203,333',
      'about 0.00003333',
    ]);
  });

  it('loses the error of a subtraction, and is rounded outwards as a bound', () => {
    forAll(seeds, (seed) => {
      const { between, pick } = seeded(seed);
      const [parts, scale] = [between(2, 5000), pick([1, 10, 100])];
      const [saved, left] = [between(1, 10 ** between(1, 9)), between(0, 1e9)];
      const unit = { scale: BigInt(scale), partsPerStep: BigInt(parts) };
      const steps = (saved + left) / parts - left / parts;
      const value = saved / (parts * scale);
      const read = (text) => Number(text.replace(/about |,/g, ''));
      assert.equal(toNumber(steps, unit), value);
      assert.ok(read(toDisplay(steps, unit, 'floor')) <= value);
      assert.ok(read(toDisplay(steps, unit, 'ceil')) >= value);
      const nearest = toDisplay(steps, unit);
      assert.equal(nearest.startsWith('about'), read(nearest) !== value);
    });
  });
});

describe('a frequency', () => {
  it('is worded as people say it', () => {
    const rates = {
      0: 'never',
      0.2: 'once in 5 years',
      0.3: '3 times in 10 years',
      1: 'once a year',
      2: 'twice a year',
      2.5: '2.5 times a year',
      '4/3': '4 times in 3 years',
    };
    for (const [rate, words] of Object.entries(rates))
      assert.equal(describeRate(new Fraction(rate)), words);
  });

  it('is never rounded to a chance of nothing or to certainty', () => {
    assert.deepEqual([1e-9, 0.259, 1].map(describeChance), ['<1%', '26%', '>99%']);
  });
});
