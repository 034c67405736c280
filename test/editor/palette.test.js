// The driver of the editor tests, against a page that behaves like a workbench on a busy machine.
import assert from 'node:assert/strict';
import { needs } from '../support/needs.js';
import { findChromium, launchChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const BUSY = `
  <button class="command-center-center" onclick="box.hidden = ++clicks === 1">Search</button>
  <div id="box" hidden>
    <div class="quick-input-box">
      <input oninput="clicks === 2 ? (box.hidden = true) : (rows.hidden = false)">
    </div>
    <div id="rows" class="quick-input-list" hidden>
      <div class="monaco-list-row" onclick="picks++">Wanted</div>
    </div>
  </div>
  <script>var clicks = 0, picks = 0;</script>`;

describe("the editor tests' driver", () => {
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  it('picks once from a palette that first stays shut, and then closes by itself', async () => {
    const page = await browser.newPage();
    await page.setContent(BUSY);
    await new Workbench({ page }).command('Wanted');
    assert.deepEqual(await page.evaluate('[clicks, picks]'), [3, 1]);
  });
});
