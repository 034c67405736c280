// The tutorial's step on rates, typed into the installed extension.
import assert from 'node:assert/strict';
import { needs } from '../support/needs.js';
import { read } from '../support/paths.js';
import { modelsIn } from '../support/printed-models.js';
import { findChromium } from './code-server.js';
import { Workbench } from './workbench.js';

const PAGE = 'docs/tutorial.md';
const MODELS = modelsIn(PAGE);
const BEFORE = MODELS[MODELS.findIndex((text) => text.includes(' rate ')) - 1];
const [, STEP] = /^## 6\.([^]*?)^## /m.exec(read(PAGE));

const containing = (text) => new RegExp(text.replace(/[^\w ]/g, '\\$&'));

describe("the tutorial's step on rates", function () {
  this.timeout(900_000);
  needs(findChromium(), 'Install Chromium to run the editor tests.');
  let editor;
  before(async () => {
    editor = await Workbench.start({
      files: { 'clinic.sectree': BEFORE },
    });
  });
  after(() => editor?.stop());

  const lineOf = async (words) => (await editor.lines()).find((line) => line.includes(words));

  async function retype(statement) {
    const start = /^attacker \w+/.exec(statement)[0];
    const line = BEFORE.split('\n').findIndex((text) => text.includes(start)) + 1;
    assert.ok(line > 0, statement);
    await editor.goTo(line, 3);
    await editor.page.keyboard.press('Shift+End');
    await editor.page.keyboard.type(statement, { delay: 30 });
    await editor.page.keyboard.press('Escape');
  }

  it('shows the yearly loss in the hint, and changes the plan', async () => {
    await editor.open('clinic.sectree');
    await editor.seeLine(/attacker criminal.*250/);
    await editor.seeLine(/defend spend 11k.*250,000 → 65,000/);
    assert.doesNotMatch(await lineOf('control training'), /plan: buy/);

    const statements = STEP.match(/(?<=^ {2})attacker .*/gm);
    assert.equal(statements.length, 2);
    for (const statement of statements) await retype(statement);

    const [, hint] = /now starts with `(.*?)`/.exec(STEP);
    await editor.seeLine(containing(`rate 1/2 » ${hint}`));
    const [, price, from, to] = /for (\S+) EUR: the yearly loss falls from (\S+) to (\S+)/.exec(
      STEP,
    );
    await editor.seeLine(
      containing(`defend spend 11k » loss ${from} → ${to} a year · spends ${price}`),
    );
    await editor.seeLine(/control training.*plan: buy \(spend 11k\)/);
  });
});
