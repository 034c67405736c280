// A what-if that is exported and saved as a plan, in the installed extension.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support/eventually.js';
import { needs } from '../support/needs.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const SHOP = `system shop {
  units cost "days" prize "USD" price "USD"
  budget 5
  layer safe cost 3 prize 100k { control lock adds 9 price 15k }
  layer till cost 2 prize 30k { control guard adds 9 price 5k }
  defend spend 15k
}
`;

describe("a plan of the author's own", function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let editor;
  before(async () => (editor = await Workbench.start({ files: { 'shop.sectree': SHOP } })));
  after(() => editor?.stop());

  /** Exports the report from the panel, and reads it as a browser shows it. */
  async function report(file) {
    const { page, panel, host } = editor;
    await editor.panelIsCurrent();
    await panel.getByRole('button', { name: 'Export…' }).click();
    await editor.pick('Report (HTML)', 'Report (HTML)', { isOpen: true });
    await page.locator('.quick-input-action a', { hasText: 'OK' }).click();
    const html = await eventually(() => {
      const written = fs.readFileSync(path.join(host.workspace, file), 'utf8');
      assert.match(written, /<\/html>/);
      return written;
    });
    const sheet = await page.context().browser().newPage();
    await sheet.setContent(html);
    const textOf = async (selector) =>
      (await sheet.locator(selector).first().innerText()).replace(/\s+/g, ' ');
    const [today, after, all] = await Promise.all(
      ['.tile.today', '.tile.after', 'body'].map(textOf),
    );
    await sheet.close();
    return { today, after, all };
  }

  it('is exported beside today, saved under its label, and undone in one step', async () => {
    const { page, panel } = editor;
    await editor.open('shop.sectree');
    await editor.clickLens(/Show diagram/);
    await editor.panelIsCurrent();
    await panel.getByRole('tab', { name: 'Controls' }).click();
    await panel.getByRole('switch', { name: 'guard' }).check();
    await panel.locator('#what-if', { hasText: 'guard bought' }).waitFor();

    const supposed = await report('shop-what-if.html');
    assert.match(supposed.today, /today 130,000 USD/);
    assert.match(supposed.after, /100,000 USD/);
    assert.match(supposed.all, /Spend up to 15,000 USD/);
    assert.doesNotMatch(supposed.all, /Spend up to (0|10,000) USD/);

    await panel.getByRole('button', { name: 'Save…' }).click();
    const label = page.getByPlaceholder('Our proposal');
    await label.fill('Our <b>"own"</b>');
    await label.press('Enter');
    await editor.seeLine(/defend "Our <b>\\"own\\"<\/b>" with guard/);
    await panel.locator('#what-if').waitFor({ state: 'hidden' });

    const saved = await report('shop.html');
    assert.match(saved.today, /today 130,000 USD/);
    assert.match(saved.after, /100,000 USD/);
    assert.match(saved.all, /Our <b>"own"<\/b>/);
    assert.doesNotMatch(saved.all, /what-if/i);

    await editor.command('View: Focus First Editor Group');
    await editor.goTo(1);
    await page.keyboard.press('Control+z');
    await eventually(async () => !(await editor.lines()).join('\n').includes('defend "Our'));
    await editor.seeLine(/defend spend 15k/);
  });
});
