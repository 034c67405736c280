// The panel on models with rates, rules between controls and many layers, on a laptop's screen.
import assert from 'node:assert/strict';
import { needs } from '../support/needs.js';
import { read } from '../support/paths.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const SHOP = `system shop {
  units cost "days" prize "USD" price "USD"
  attacker gang "Gang" budget 4..8 rate 1/2 wants safe
  attacker clerk "Clerk" budget 3 rate 1 wants till
  layer safe cost 3 prize 300
  layer till cost 3 prize 50
  control licence price 10 { on till adds 1 }
  control lock price 20 needs licence { on safe adds 9 }
  control guard price 40 excludes licence { on safe adds 9 }
  defend "Our limit" spend 50
}
`;

/** With nothing to buy it is soon solved to the end, so its picture does not depend on a time limit. */
const MAKER = read('examples/maker.sectree')
  .replace(/^( *)control .*\{\n[^]*?^\1\}\n/gm, '')
  .replace(/^ *(control|defend) .*\n/gm, '');

describe('the panel with rates', function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let editor;
  let panel;
  const see = (selector, hasText) => panel.locator(selector, { hasText }).waitFor();
  const openTab = (name) => panel.getByRole('tab', { name }).click();
  const show = async (name) => {
    await editor.open(name);
    await editor.clickLens(/Show diagram/);
    await editor.panelIsCurrent();
  };
  before(async () => {
    editor = await Workbench.start({
      files: { 'shop.sectree': SHOP, 'maker.sectree': MAKER },
      settings: { 'sectree.timeLimit': 0 },
    });
    panel = editor.panel;
    await editor.page.setViewportSize({ width: 1366, height: 700 });
    await editor.command('View: Toggle Primary Side Bar Visibility');
    await show('shop.sectree');
  });
  after(() => editor?.stop());

  it("shows each attacker's share, the budget's range, and a plan's label", async () => {
    await see('#loss', /Yearly loss\s+200 USD a year/);
    await see('#shares', /Gang 75%\s+Clerk 25%/);
    await openTab('Budget');
    await panel.locator('#curve .band').waitFor();
    await see('#curve', "the budget's range, 4 to 8 days");
    await openTab('Plans');
    await see('.plan strong', /Our limit$/);
  });

  it('ticks what a control needs, unticks what it excludes, and adds up the price', async () => {
    const ticked = () =>
      panel
        .locator('#controls :checked')
        .evaluateAll((all) => all.map(({ value }) => value).sort());
    const tick = async (name, spending) => {
      await panel.locator(`#controls [value="${name}"]`).click();
      await see('#spending', spending);
      await editor.panelIsCurrent();
    };
    await openTab('Controls');
    await tick('lock', '30 of 50 USD');
    assert.deepEqual(await ticked(), ['licence', 'lock']);
    await tick('guard', '40 of 50 USD');
    assert.deepEqual(await ticked(), ['guard']);
  });

  it("draws the maker's attack in boxes that can be read, and unfolds the rest", async () => {
    await show('maker.sectree');
    await panel.getByRole('button', { name: 'Diagram' }).click();
    const boxes = panel.locator('#diagram [data-layer]');
    await boxes.first().waitFor();
    const seen = await panel.locator('#diagram').evaluate((svg) => {
      const view = svg.getBoundingClientRect();
      const taken = [...svg.querySelectorAll('.box.taken')];
      return {
        scale: svg.firstElementChild.getCTM().a,
        taken: taken.length,
        hidden: taken
          .map((box) => box.getBoundingClientRect())
          .filter(
            ({ left, right, top, bottom }) =>
              left < view.left || right > view.right || top < view.top || bottom > view.bottom,
          ).length,
      };
    });
    assert.ok(seen.scale >= 0.8 && seen.taken > 6, JSON.stringify(seen));
    assert.equal(seen.hidden, 0);

    const folded = await boxes.count();
    await panel.locator('[data-fold=""]').click();
    assert.ok((await boxes.count()) > folded);
    await panel.getByRole('button', { name: 'Detail' }).click();
    await see('#diagram', 'via Phishing');
  });
});
