// The packaged extension, installed in VS Code, in a workspace that is not trusted.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { workbook } from '../input/workbooks.js';
import { AWKWARD } from '../support/awkward.js';
import { eventually } from '../support/eventually.js';
import { unprovable } from '../support/families.js';
import { needs } from '../support/needs.js';
import { read, root } from '../support/paths.js';
import { TWO_WAYS } from '../support/two-ways.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const assetsIn = (zone) => [
  ['asset', 'zone', 'effort', 'loss'],
  ['db', zone, 1, 'High'],
];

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
      'company.sectree': read('examples/company.sectree'),
      'webshop.sectree': read('examples/webshop.sectree'),
      'awkward.sectree': AWKWARD,
      'hard.sectree': unprovable(),
      'empty.sectree': '',
      'routes.sectree': TWO_WAYS,
      'assets.xlsx': workbook({ North: assetsIn('Oslo'), South: assetsIn('Rome') }),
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
  const seeLoss = (figures) => seeInPanel('.figures', new RegExp(`^${figures}$`));
  const openTab = (name) => panel.getByRole('tab', { name }).click();
  const openPanel = async () => {
    await page.locator('.editor-actions [aria-label^="Show Diagram"]').click();
    await editor.panelIsCurrent();
  };
  const exportFromPanel = async (format, file) => {
    await panel.getByRole('button', { name: 'Export…' }).click();
    await editor.pick(format, format, { isOpen: true });
    await page.locator('.quick-input-action a', { hasText: 'OK' }).click();
    return eventually(() => fs.readFileSync(path.join(editor.host.workspace, file), 'utf8'));
  };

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
    await seeLoss('91');
    await openTab('Edges');
    await seeInPanel('#edges tr', /payroll · from network\s*43\s*48/);
    await openTab('Budget');
    await panel.locator('#curve .steps').waitFor();
    await openTab('Attack');

    const places = () =>
      panel
        .locator('#diagram .box')
        .evaluateAll((boxes) => boxes.map((box) => box.getBoundingClientRect().toJSON()));
    const before = await places();
    await panel.locator('#budget').fill('15');
    await seeLoss('91 → 131');
    await panel.locator('[data-layer="payroll"]').click();
    await panel.getByRole('switch', { name: 'Seal the edge from network' }).check();
    await seeInPanel('#what-if', 'The way into payroll from network sealed. A budget of 15');
    await seeLoss('91 → 43');
    assert.equal(before.length, 5);
    assert.deepEqual(await places(), before);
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
    await seeLoss('100');
    await panel.getByRole('button', { name: 'Diagram' }).click();
    await panel.locator('[data-edge="vpn"]').click();
    await page.locator('.editor-instance .active-line-number', { hasText: /^7$/ }).waitFor();
    await panel.getByRole('switch', { name: 'Buy mfa' }).waitFor();
    await panel.getByRole('switch', { name: 'Seal the route vpn' }).check();
    await seeInPanel('[data-edge="vpn"]', 'what-if: sealed');
    await seeLoss('100 → 1');
    await panel.getByRole('button', { name: 'Apply' }).click();
    await editor.seeLine(/route vpn .*cost infinity/);
  });

  it('has the panel follow the cursor and the keyboard, and outlive a reload', async () => {
    await editor.open('reloaded.sectree');
    await openPanel();
    await editor.goTo(10, 12);
    await seeInPanel('#selected', 'printer');

    await panel.locator('#diagram').press('ArrowUp');
    await panel.locator('#diagram').press('Space');
    await seeInPanel('#what-if', 'payroll from network sealed');
    const view = () => panel.locator('#diagram > g').getAttribute('transform');
    const fitted = await view();
    await panel.locator('#diagram').press('+');
    assert.notEqual(await view(), fitted);
    await editor.reload();
    await seeInPanel('#what-if', 'payroll from network sealed');
    await seeLoss('91 → 43');
  });

  it('has the panel follow the text, and outlive an error', async () => {
    await editor.open('retyped.sectree');
    await editor.clickLens(/Show diagram/);
    await editor.panelIsCurrent();
    await panel.locator('[data-layer="payroll"]').click();
    await panel.locator('#diagram').press('Space');
    await seeInPanel('#what-if', 'payroll from network sealed');
    await panel.locator('#diagram').press('Enter');
    await page.locator('.editor-instance .monaco-editor.focused').waitFor();

    await page.keyboard.type('wages cots');
    await seeInPanel('#refusal', 'The picture below is the last good one');
    assert.equal(await panel.locator('.node').count(), 5);
    for (let keys = 0; keys < 5; keys++) await page.keyboard.press('Backspace');
    await panel.locator('[data-layer="wages"]').waitFor();

    await editor.command('File: Revert File');
    await seeInPanel('#what-if', 'payroll from network sealed');
    await seeLoss('91 → 43');
  });

  it("keeps users' text as text in the panel, and exports a report", async () => {
    await editor.open('awkward.sectree');
    await editor.command('Sectree: Show Diagram');
    await editor.panelIsCurrent();
    await seeInPanel('header', '<i>days</i>');
    for (const scope of ['Everything', 'Diagram']) {
      await panel.getByRole('button', { name: scope }).click();
      assert.equal(await panel.locator(':is(header, main) :is(script, img, i, b, u)').count(), 0);
    }
    assert.match(
      await exportFromPanel('Report (HTML)', 'awkward.html'),
      /From awkward\.sectree, version/,
    );
  });

  it('imports the sheet that is highlighted, takes a value at once, and shows every notice', async () => {
    await editor.open('routes.sectree');
    await editor.command('Sectree: Import…');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'assets.xlsx' }).click();
    await page.locator('.quick-input-title', { hasText: 'Tick the sheets' }).waitFor();
    await page.keyboard.press('ArrowDown');
    await page.locator('.quick-input-list .focused', { hasText: 'North' }).waitFor();
    await page.keyboard.press('Enter');

    const notices = page.locator('.notification-list-item.expanded', { hasText: 'assets.xlsx' });
    assert.match(await notices.innerText(), /^assets\.xlsx: .*'South'\. (?!assets).*need a value/m);
    await page.locator('.editor-instance .monaco-editor.focused').waitFor();
    await page.keyboard.type('7');
    await editor.seeLine(/estimate enter-zone ".*" 7$/);
    await editor.seeLine(/layer Oslo/);

    await notices.getByRole('button', { name: 'Show as a list' }).click();
    await page
      .locator('.output-view .view-line', { hasText: /^assets\.xlsx:\s2\sestimates/ })
      .waitFor();
    await editor.command('View: Toggle Panel Visibility');
  });

  describe("on a laptop's screen", () => {
    let viewport;
    before(async () => {
      viewport = page.viewportSize();
      await page.setViewportSize({ width: 1366, height: 700 });
    });
    beforeEach(async () => {
      await editor.open('company.sectree');
      await openPanel();
    });
    after(() => page.setViewportSize(viewport));

    it('opens on the whole of the worst attack, in type that can be read, and finds the rest', async () => {
      await seeInPanel('#loss', /Loss to Data-theft crew\s+18,920,000 USD/);
      const seen = await panel.locator('body').evaluate((body) => {
        const texts = [...body.querySelectorAll('header *, main *')].filter(
          (element) => element.checkVisibility() && element.textContent.trim(),
        );
        const list = body.querySelector('#outline').getBoundingClientRect();
        const taken = [...body.querySelectorAll('.is-taken')];
        const isWhole = (title) => title.scrollWidth <= title.clientWidth;
        return {
          leastType: Math.min(...texts.map((text) => parseFloat(getComputedStyle(text).fontSize))),
          scrolls: body.scrollHeight > innerHeight || body.scrollWidth > innerWidth,
          taken: taken.length,
          takenInSight: taken.filter(
            (row) =>
              row.getBoundingClientRect().bottom <= list.bottom &&
              isWhole(row.querySelector('.title')),
          ).length,
        };
      });
      assert.ok(seen.leastType >= 11, `type of ${seen.leastType} px`);
      assert.equal(seen.scrolls, false);
      assert.ok(seen.taken > 7);
      assert.equal(seen.takenInSight, seen.taken);

      const rows = panel.locator('#outline .row');
      assert.ok((await rows.count()) < 25);
      await panel.getByRole('searchbox').fill('printers');
      await seeInPanel('.is-match', 'Printers and cameras');
      await panel.getByRole('button', { name: 'Everything' }).click();
      assert.equal(await rows.count(), 50);
    });

    it('says which of the plans is marked in the attack', async () => {
      await seeInPanel('#legend', 'in plan A');
      await openTab('Plans');
      await panel.getByRole('button', { name: 'Mark' }).nth(1).click();
      await openTab('Attack');
      await seeInPanel('#legend', 'in plan B');
    });

    it('tries a step of the frontier by a click and by the keyboard', async () => {
      await openTab('Plans');
      await panel.locator('#plans', { hasNotText: 'better ones may be missing' }).waitFor();
      const step = (index) => panel.locator(`[data-step="${index}"]`);
      const lossAt = async (index) =>
        /leaves (?:at most )?([\d,]+)/.exec(await step(index).getAttribute('aria-label'))[1];
      await step(1).click();
      await seeLoss(`18,920,000 → ${await lossAt(1)} USD`);
      await step(1).press('ArrowRight');
      await seeLoss(`18,920,000 → ${await lossAt(2)} USD`);
      await panel.locator('[data-step="2"][aria-checked="true"]').waitFor();
    });

    it('keeps the loss in sight by the controls, and exports the what-if that it shows', async () => {
      await panel.getByLabel('Attacker', { exact: true }).selectOption('Ransomware affiliate');
      await seeLoss('15,060,000 USD');
      await openTab('Controls');
      await panel.getByRole('switch', { name: 'OIDC deploy roles' }).check();
      await seeLoss('15,060,000 → 14,600,000 USD');
      await seeInPanel('#loss', 'But Data-theft crew takes most: 18,920,000 USD.');
      const { y, height } = await panel.locator('#loss').boundingBox();
      assert.ok(y > 0 && y + height < 700);

      const svg = await exportFromPanel('Diagram (SVG)', 'company-ransomware-what-if.svg');
      assert.match(svg, /What-if, not in the file: OIDC deploy roles bought for 20,000 USD/);
      assert.match(svg, /ransomware&#39; takes 15,060,000/);
    });
  });
});
