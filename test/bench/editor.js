// The panel in VS Code, and the server's memory over a long session.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Workbench } from '../editor/workbench.js';
import { eventually } from '../support/eventually.js';
import { generate, toText } from '../support/families.js';
import { bin, read, scratchFolder } from '../support/paths.js';
import { soak } from '../support/soak.js';
import { megabytes, milliseconds, percentile, print, times } from './measure.js';

/** Runs in every frame. */
function notePaint() {
  addEventListener('mouseup', () => (window.clickedAt = Date.now()), { capture: true });
  const watch = setInterval(() => {
    if (!document.querySelector('#diagram .node, #outline .row')) return;
    clearInterval(watch);
    requestAnimationFrame(() =>
      window.setTimeout(() => (document.documentElement.dataset.paintedAt = Date.now())),
    );
  }, 10);
}

/** Each in a new VS Code: in a browser, every later webview first waits a second for its service worker. */
async function clickToPicture(text) {
  const editor = await Workbench.start({ files: { 'model.sectree': text } });
  try {
    await editor.page.addInitScript(notePaint);
    await editor.page.evaluate(notePaint);
    await editor.open('model.sectree');
    await editor.seeLine(/takes/);
    await setTimeout(5000);
    await editor.clickLens(/Show diagram/);
    // Looking for the picture would slow it down.
    await setTimeout(3000);
    const paintedAt = await editor.panel
      .locator('html[data-painted-at]')
      .getAttribute('data-painted-at');
    return paintedAt - (await editor.page.evaluate(() => window.clickedAt));
  } finally {
    await editor.stop();
  }
}

export async function panel() {
  const medians = [];
  for (const text of [read('examples/office.sectree'), toText(generate('estate', 10_000, 1))]) {
    const durations = [];
    for (let attempt = 0; attempt < 3; attempt++) durations.push(await clickToPicture(text));
    medians.push(percentile(durations, 0.5));
  }
  print(
    ['Panel, click to picture', 'Median of 3', 'Ratio'],
    [
      ['4 layers', milliseconds(medians[0]), '1×'],
      ['estate, 10,000 layers', milliseconds(medians[1]), times(medians[1] / medians[0])],
    ],
  );
}

export async function soakServer() {
  const folder = scratchFolder({
    'memory.cjs': `if (require('node:worker_threads').isMainThread) process.on('SIGUSR2', () => {
      gc();
      require('node:fs').writeFileSync(__dirname + '/usage', JSON.stringify(process.memoryUsage()));
    });`,
  });
  const usage = path.join(folder, 'usage');
  const rows = [];
  const { compared, differing } = await soak(10_000, {
    command: ['--expose-gc', '--require', path.join(folder, 'memory.cjs'), bin, 'lsp'],
    async onStep(step, client) {
      if (step % 1000 !== 0) return;
      client.server.kill('SIGUSR2');
      const { heapUsed, rss } = await eventually(() => JSON.parse(fs.readFileSync(usage, 'utf8')));
      fs.rmSync(usage);
      rows.push([step, megabytes(heapUsed), megabytes(rss)]);
    },
  });
  assert.deepEqual(differing, []);
  print(['Steps', 'Live heap', 'Whole process'], rows);
  console.log(`All ${compared} documents ended with the answers of a fresh server.`);
}
