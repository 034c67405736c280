// A unit's label after an amount of one.
import assert from 'node:assert/strict';
import { labelled, withUnit } from '../../server/model/quantity';

describe('a unit', () => {
  const one = (label) => withUnit(1, { label, scale: 1n });

  it('is singular after 1', () => {
    assert.deepEqual(['days', 'Hours', 'person-days', 'workdays', 'days of work'].map(one), [
      '1 day',
      '1 Hour',
      '1 person-day',
      '1 workday',
      '1 day of work',
    ]);
  });

  it('stays as written where its singular is not known', () => {
    const labels = ['USD', 'ms', 'mois', 'Tage', 'thousand dollars', 'days or weeks', 'holidays'];
    for (const label of labels) assert.equal(one(label), `1 ${label}`);
  });

  it('goes by the amount that is shown, and not by its steps', () => {
    const tenths = { label: 'days', scale: 10n };
    assert.deepEqual(
      [0, 1, 10, 11, 110].map((steps) => withUnit(steps, tenths)),
      ['0 days', '0.1 days', '1 day', '1.1 days', '11 days'],
    );
    assert.equal(labelled('0 to 1', tenths), '0 to 1 days');
  });
});
