// The report and the panel give a yearly loss to three significant digits, wherever it stands.
import assert from 'node:assert/strict';
import { dashboardOf } from '../../server/features/dashboard/dashboard';
import { exportAs } from '../../server/render/export';
import { ShownObjective } from '../../server/render/objective';
import { PlainLanguage } from '../../server/wording/plain-language';
import { solved, wordingOf } from '../support/solved.js';

// Today the yearly loss is 617,283.5. The lock leaves 308,641.75, and the alarm 493,826.8.
const shop = (lock = '') => `system shop {
  attacker crew budget 5 rate 1/2
  layer safe cost 2 prize 1_000_001..1_234_567 {
    control lock cuts 50% price 12_345 ${lock}
    control alarm cuts 20% price 12_000
  }
  defend spend 12_345
}`;

describe('a yearly loss', () => {
  it("is rounded on the report's later pages, where single losses and prices stay exact", () => {
    const { model, findings } = solved(shop());
    const html = exportAs('html', model, findings);
    const details = html
      .slice(html.indexOf('<div class="details'))
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ');
    for (const row of [
      'Price 12,345 Yearly loss 617,000 309,000 Largest single loss 1,234,567 617,283.5',
      'Yearly losses have three significant digits.',
      'alarm 12,000 494,000',
      '1,000,001 to 1,234,567 500,000 nothing',
    ])
      assert.ok(details.includes(row), `${row} in ${details}`);
  });

  it('is rounded in the panel, which says so', () => {
    const actual = wordingOf(shop());
    const panelFor = (supposed, controls) =>
      dashboardOf([actual.system], {
        actual,
        unbought: actual,
        supposed,
        whatIf: { seals: [], controls },
        attacker: 0,
      });
    const { loss, plans, controls } = panelFor(actual, []);
    assert.equal(loss.yearly.now, 'about 617,000 a year');
    assert.equal(loss.headline.now, '1,234,567');
    assert.match(plans.rows[0].outcome, /^Costs 12,345, leaves about 309,000 a year/);
    assert.equal(plans.frontier.steps[1].caption, '12,000 leaves about 494,000 a year: alarm');
    assert.deepEqual(controls.rows[0].figures, ['12,345', '309,000']);
    assert.match(controls.lead, /three significant digits/);

    const { before, now } = panelFor(wordingOf(shop('bought')), ['lock']).loss.yearly;
    assert.deepEqual([before, now], ['617,000', 'about 309,000 a year']);

    // A change that rounding would hide is shown in full.
    const slight = panelFor(wordingOf(shop().replace('1_234_567', '1_234_000')), []).loss.yearly;
    assert.deepEqual([slight.before, slight.now], ['617,283.5', '617,000 a year']);
  });

  it('is rounded outwards as a bound, and is not called rounded where it is exact', () => {
    const wording = wordingOf(shop().replace(/control.*/g, ''));
    const objective = new ShownObjective(wording, new PlainLanguage(wording));
    assert.equal(objective.upperFigure(617_283), '618,000 a year');
    assert.equal(objective.cell({ lower: 308_641, upper: 617_283 }), '308,000 to 618,000');
    assert.equal(objective.approximately(617_000), '617,000 a year');
  });
});
