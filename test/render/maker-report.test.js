// The largest example on paper. What is asserted holds however much the time limit leaves unproven.
import assert from 'node:assert/strict';
import { exportAs } from '../../server/render/export';
import { FORMATS, LEADING_PLAN_TOPICS } from '../../server/render/formats';
import { findChromium, launchChromium } from '../editor/code-server.js';
import { needs } from '../support/needs.js';
import { read } from '../support/paths.js';
import { assertPrints } from '../support/printing.js';
import { solved } from '../support/solved.js';

const OWN_PLAN = 4;

describe("the maker's report", () => {
  needs(findChromium(), 'Install Chromium to print the report.');
  let browser, maker;
  before(async () => {
    const topics = [...FORMATS.html.topics, ...LEADING_PLAN_TOPICS];
    maker = solved(read('examples/maker.sectree'), { topics, milliseconds: 10_000 });
    browser = await launchChromium();
  });
  after(() => browser?.close());

  for (const [title, view] of Object.entries({
    'by default': {},
    'led by its own plan': { plan: OWN_PLAN },
  })) {
    it(`prints on at most 6 pages, the decision and its charts on the first: ${title}`, async () => {
      const html = exportAs('html', maker.model, maker.findings, view);
      const firstPage = html.slice(html.indexOf('<article>'), html.indexOf('<div class="details'));
      assert.match(firstPage, /Yearly loss today[^]*Yearly loss with [^]*To buy[^]*Requirements/);
      assert.match(firstPage, /Yearly loss against our spending<\/h2><svg/);
      await assertPrints(browser, html, 6);
    });
  }
});
