// The packaged extension, installed in VS Code, in a workspace that is not trusted.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { AWKWARD } from '../support/awkward.js';
import { eventually } from '../support/eventually.js';
import { unprovable } from '../support/families.js';
import { needs } from '../support/needs.js';
import { read, root } from '../support/paths.js';
import { TWO_WAYS } from '../support/two-ways.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

describe('the installed extension', function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let editor, page, panel;

  before(async () => {
    const files = {
      ...Object.fromEntries(
        ['office', 'what-if', 'reloaded', 'retyped'].map((name) => [
          `${name}.sectree`,
          read('examples/office.sectree'),
        ]),
      ),
      'webshop.sectree': read('examples/webshop.sectree'),
      'awkward.sectree': AWKWARD,
      'hard.sectree': unprovable(),
      'empty.sectree': '',
      'routes.sectree': TWO_WAYS,
    };
    editor = await Workbench.start({ files, trusted: false });
    ({ page, panel } = editor);
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  });
  after(() => editor?.stop());
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await page.screenshot({ path: path.join(root, '.cache', 'failure.png') });
  });

  const seeInPanel = (selector, text) =>
    panel.locator(selector, { hasText: text }).first().waitFor();

  it('shows hints, highlights the attack on a click, and warns once the budget is raised', async () => {
    await editor.open('office.sectree');
    await editor.seeLine(/budget 10 +» takes 91 \(68%\) for 10/);
    await editor.seeLine(/payroll.*» breached · best edge: sealed → 43/);

    await editor.clickLens(/Compute optimal attack: 91 of 133/);
    await editor.see(() => editor.captions(), /step 2: spent 10, taken 91/);
    const highlights = page.locator('.view-overlays [class*="TextEditorDecorationType"]');
    await eventually(async () => (await highlights.count()) === 2);
    await editor.see(() => editor.notifications(), /Route: network .* payroll/);

    await editor.command('View: Focus Problems');
    await editor.see(() => editor.problems(), /takes 91/);
    assert.ok((await editor.problems()).every((problem) => !problem.includes('trivial')));
    await editor.goTo(4, 12);
    await page.keyboard.type('0');
    await editor.see(() => editor.problems(), /reaches 'network' for 3, 3% of its budget/);
    await editor.seeLine(/budget 100 +» takes 133/);
    assert.deepEqual(await editor.captions(), []);
    await editor.command('View: Toggle Panel Visibility');
  });

  it('computes a plan on its lens, applies it, and undoes that in one step', async () => {
    await editor.open('webshop.sectree');
    await editor.seeLine(/attacker gang.*» takes 492,000/);
    await editor.clickLens(/Compute plan/);
    await editor.see(
      () => editor.notifications(),
      /^Buy .*: the loss falls from 492,000 to 194,000 EUR/,
    );
    await editor.clickLens(/Apply plan/);
    await editor.seeLine(/attacker gang.*» takes 194,000/);
    await editor.seeLine(/control encryption .* bought/);
    await editor.goTo(1);
    await page.keyboard.press('Control+z');
    await editor.seeLine(/attacker gang.*» takes 492,000/);
    assert.ok((await editor.lines()).every((line) => !line.includes('bought')));
  });

  it('shows bounds as bounds, in the hint and in the status, and has a Cancel that works', async () => {
    await editor.open('hard.sectree');
    await editor.seeLine(/not proven/);
    await page.locator('[id="status.languageStatus"]').click();
    await page.locator('.hover-language-status', { hasText: 'Bounded' }).waitFor();
    await page.keyboard.press('Escape');
    await editor.clickLens(/Compute optimal attack/);
    const progress = page.locator('.notification-list-item', {
      hasText: 'Computing the optimal attack',
    });
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'detached' });
    await page
      .locator('[id="status.languageStatus"] .codicon-modifier-spin')
      .waitFor({ state: 'detached' });
  });

  it('keeps errors and lenses in their place while a model is typed from nothing', async () => {
    await editor.open('empty.sectree');
    await page.locator('.editor-instance .view-lines').click();
    await page.keyboard.type('sys');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'system' }).waitFor();
    await page.keyboard.press('Tab');
    for (const field of ['lab', '9']) {
      await page.keyboard.type(field, { delay: 60 });
      await page.keyboard.press('Tab');
    }
    await editor.see(() => editor.lenses(), /Compute optimal attack: 0 of 0/);

    const start = await editor.heights();
    let errorsSeen = 0;
    for (const key of 'layer door cost 4 prize 2 fixed {\nlayer safe "The safe" cost 5 prize 70') {
      await page.keyboard.type(key, { delay: 60 });
      const { lenses, cursor, errors } = await editor.heights();
      assert.deepEqual(lenses, start.lenses);
      const strays = errors.filter((top) => top < start.cursor - 10 || top > cursor + 10);
      assert.deepEqual(strays, [], `an error strayed after '${key}'`);
      errorsSeen += errors.length;
    }
    assert.ok(errorsSeen > 0);
    await editor.seeLine(/budget 9 +» takes 72/);
  });

  it('opens the panel, tries a budget and a seal, applies them, and jumps to the source', async () => {
    await editor.open('what-if.sectree');
    await editor.clickLens(/Show diagram/);
    await seeInPanel('#summary', 'takes 91 of 133');
    await seeInPanel('#ranking tr', 'network → payroll');
    await panel.locator('#chart .steps').waitFor();

    await panel.locator('#budget').fill('15');
    await seeInPanel('#summary', 'takes 131 of 133');
    await panel.locator('[data-layer="payroll"]').click();
    await panel.getByRole('switch', { name: 'Seal the edge into payroll' }).check();
    await seeInPanel(
      '#what-if',
      'a budget of 15; payroll sealed. As the file stands, the loss is 91.',
    );
    await seeInPanel('#summary', 'takes 43 of 133');
    await editor.seeLine(/budget 10 +» takes 91/);

    await panel.getByRole('button', { name: 'Apply' }).click();
    await editor.seeLine(/budget 15 +» takes 43/);
    await editor.seeLine(/payroll cost infinity/);
    await panel.locator('#what-if').waitFor({ state: 'hidden' });

    await panel.locator('[data-layer="files"]').click();
    await page.locator('.editor-instance .active-line-number', { hasText: /^8$/ }).waitFor();
  });

  it('selects a route in the panel, goes to its source, and seals it', async () => {
    await editor.open('routes.sectree');
    await editor.clickLens(/Show diagram/);
    await seeInPanel('#summary', 'takes 100 of 101');
    await panel.locator('[data-edge="vpn"]').click();
    await page.locator('.editor-instance .active-line-number', { hasText: /^7$/ }).waitFor();
    await panel.getByRole('switch', { name: 'Buy mfa on vpn' }).first().waitFor();
    await panel.getByRole('switch', { name: 'Seal the route vpn' }).check();
    await seeInPanel('[data-edge="vpn"]', 'what-if: sealed');
    await seeInPanel('#summary', 'takes 1 of 101');
    await panel.getByRole('button', { name: 'Apply' }).click();
    await editor.seeLine(/route vpn .*cost infinity/);
  });

  it('has the panel follow the cursor and the keyboard, and outlive a reload', async () => {
    await editor.open('reloaded.sectree');
    await page.locator('.editor-actions [aria-label^="Show Diagram"]').click();
    await editor.panelIsCurrent();
    await editor.goTo(10, 12);
    await seeInPanel('#selected', 'printer');

    await panel.locator('#diagram').press('ArrowUp');
    await panel.locator('#diagram').press('Space');
    await seeInPanel('#what-if', 'payroll sealed');
    const view = () => panel.locator('#diagram > g').getAttribute('transform');
    const fitted = await view();
    await panel.locator('#diagram').press('+');
    assert.notEqual(await view(), fitted);
    await editor.reload();
    await seeInPanel('#what-if', 'payroll sealed');
    await seeInPanel('#summary', 'takes 43 of 133');
  });

  it('has the panel follow the text, and outlive an error', async () => {
    await editor.open('retyped.sectree');
    await editor.clickLens(/Show diagram/);
    await editor.panelIsCurrent();
    await panel.locator('[data-layer="payroll"]').click();
    await panel.locator('#diagram').press('Space');
    await seeInPanel('#what-if', 'payroll sealed');
    await panel.locator('#diagram').press('Enter');
    await page.locator('.editor-instance .monaco-editor.focused').waitFor();

    await page.keyboard.type('wages cots');
    await seeInPanel('#refusal', 'The picture below is the last good one');
    assert.equal(await panel.locator('.node').count(), 5);
    for (let keys = 0; keys < 5; keys++) await page.keyboard.press('Backspace');
    await panel.locator('[data-layer="wages"]').waitFor();

    await editor.command('File: Revert File');
    await seeInPanel('#what-if', 'payroll sealed');
    await seeInPanel('#summary', 'takes 43 of 133');
  });

  it("keeps users' text as text in the panel, and exports a report", async () => {
    await editor.open('awkward.sectree');
    await editor.command('Sectree: Show Diagram');
    await editor.panelIsCurrent();
    await seeInPanel('#summary', '<i>days</i>');
    assert.equal(await panel.locator('main :is(script, img, i, b, u)').count(), 0);

    await panel.getByRole('button', { name: 'Export…' }).click();
    await editor.pick('Report', 'Report (HTML)', { isOpen: true });
    await page.locator('.quick-input-action a', { hasText: 'OK' }).click();
    const report = path.join(editor.host.workspace, 'awkward.html');
    await eventually(() => fs.readFileSync(report, 'utf8').includes('can be lost to end'));
  });
});
