// A what-if that overspends, in the installed extension.
import assert from 'node:assert/strict';
import { needs } from '../support/needs.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const SHOP = `system shop {
  units cost "days" prize "USD" price "USD"
  budget 5
  layer safe cost 3 prize 100k { control lock adds 9 price 15k }
  layer till cost 3 prize 30k { control guard adds 9 price 50k }
  defend spend 60k
}
`;

describe('a what-if that overspends', function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let editor;
  before(async () => (editor = await Workbench.start({ files: { 'shop.sectree': SHOP } })));
  after(() => editor?.stop());

  it('says so above the tabs, and is applied only once the user agrees', async () => {
    const { page, panel } = editor;
    await editor.open('shop.sectree');
    await editor.clickLens(/Show diagram/);
    await editor.panelIsCurrent();
    await panel.getByRole('tab', { name: 'Plans' }).click();
    await panel.getByRole('button', { name: 'Try' }).click();
    await panel.locator('#what-if', { hasText: 'Charged to' }).waitFor();
    assert.equal(await panel.locator('#overspending').isVisible(), false);
    await panel.getByRole('tab', { name: 'Controls' }).click();
    await panel.getByRole('switch', { name: 'guard' }).check();
    await panel.locator('#overspending', { hasText: 'Spends 5,000 USD more' }).waitFor();

    const dialog = page.locator('.monaco-dialog-box', { hasText: "leaves 'defend spend 0'" });
    const answer = async (name) => {
      await panel.getByRole('button', { name: 'Apply' }).click();
      await dialog.getByRole('button', { name, exact: true }).click();
    };
    await answer('Cancel');
    await editor.seeLine(/defend spend 60k/);
    await answer('Apply anyway');
    await editor.seeLine(/defend spend 0/);
  });
});
