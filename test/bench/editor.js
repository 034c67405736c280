// The language server over its protocol, and the panel in VS Code.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { toProblem } from '../../server/analysis/problem';
import { buildModel } from '../../server/model/model';
import { Workbench } from '../editor/workbench.js';
import { Client } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { generate, toText, unprovable } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { bin, read, root, scratchFolder } from '../support/paths.js';
import { seeded } from '../support/random.js';
import { soak } from '../support/soak.js';
import { megabytes, milliseconds, percentile, print, times } from './measure.js';
import { defended } from './defense.js';
import { withRates } from './yearly.js';

const URI = 'untitled:bench';
const SCREEN = { start: { line: 0, character: 0 }, end: { line: 80, character: 0 } };
const TALL_SCREEN = { ...SCREEN, end: { line: 250, character: 0 } };
const BEST_EDGE = /best edge(?: so far)?:/;
const TYPING_PAUSE = 100;
const SILENCE = 3000;
const FIRST_BUDGET = /^ *(?:attacker .*)?budget (\d+)/;

async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** As an editor does, it asks for the hints on screen after the edit, and again whenever it is told to. */
async function editToHints(text, screen = SCREEN) {
  const client = await Client.start();
  const lines = text.split('\n');
  const line = lines.findIndex((written) => FIRST_BUDGET.test(written));
  const [head, budget] = FIRST_BUDGET.exec(lines[line]);
  const start = { line, character: head.length - budget.length };
  const step = Math.ceil(budget / 3000);
  let typed = budget;
  await client.open(URI, text);
  await client.seeHint(URI, BEST_EDGE, screen);
  let proven = 0;
  const durations = [];
  for (let edit = 1; edit <= 100; edit++) {
    await setTimeout(TYPING_PAUSE);
    durations.push(
      await elapsed(async () => {
        const end = { line, character: start.character + typed.length };
        // It stays near the budget as written, since a far larger one is an easier problem.
        typed = String(Number(budget) + step * (edit % 10));
        await client.edit(URI, typed, { start, end });
        for (;;) {
          const told = new Promise(
            (resolve) =>
              (client.onMessage = (method) =>
                method === 'workspace/inlayHint/refresh' && resolve()),
          );
          const hints = (await client.hints(URI, screen)).join('\n');
          if (/^takes \d/m.test(hints) && BEST_EDGE.test(hints)) {
            proven += Number(hints.includes('best edge:') && !hints.includes('not proven'));
            return;
          }
          // Time may run out before any edge is found. That counts as slow and unproven.
          if (
            (await Promise.race([told, setTimeout(SILENCE, 'silent', { ref: false })])) === 'silent'
          )
            return;
        }
      }),
    );
  }
  await client.stop();
  return { durations, proven };
}

async function requestsBeside(text, isSolving) {
  const client = await Client.start({
    options: { sectreeClient: true, settings: { timeLimit: 0 } },
  });
  await client.open(URI, text);
  await client.seeHint(URI, /^takes/, SCREEN);
  if (!isSolving) await client.settled(URI);
  const durations = [];
  for (let request = 0; request < 200; request++) {
    await setTimeout(10);
    durations.push(
      await elapsed(() => (request % 2 ? client.hints(URI) : client.ask('codeLens', URI))),
    );
  }
  assert.equal(client.all('sectree/status').at(-1).status === 'solving', isSolving);
  await client.stop();
  return { durations };
}

export async function latency() {
  const estate = (size) => toText(generate('estate', size, 1));
  const row = (title, { durations, proven }) => [
    title,
    milliseconds(percentile(durations, 0.5)),
    milliseconds(percentile(durations, 0.95)),
    proven === undefined ? '' : `${proven} of ${durations.length}`,
  ];
  print(
    ['Over the protocol', 'Median', '95th percentile', 'Proven by then'],
    [
      row(
        'Edit to attack and best-edge hints, estate, 1,000 layers',
        await editToHints(estate(1000)),
      ),
      row('The same, 10,000 layers', await editToHints(estate(10_000))),
      row(
        'The same, company.sectree',
        await editToHints(read('examples/company.sectree'), TALL_SCREEN),
      ),
      row(
        'The same, shortcuts, 1,000 layers',
        await editToHints(toText(NETWORKS.shortcuts(1000, 1))),
      ),
      row(
        'Hints of the whole file, or lenses, 1,000 layers, solver idle',
        await requestsBeside(estate(1000), false),
      ),
      row('The same, during a hard solve', await requestsBeside(unprovable({ size: 1000 }), true)),
    ],
  );
}

/** From raising the flag to the worker's last word. */
export async function cancel() {
  const star = generate('strong', 600, 1);
  for (const layer of star.layers)
    Object.assign(layer, {
      parent: 0,
      extra: `{ control c${layer.id} adds infinity price ${layer.cost} }`,
    });
  const works = {
    'a hard attack': ['attack', unprovable(), 8000],
    'a hard plan': ['plan', toText(star, `defend spend ${star.budget}`), 4000],
    'a yearly plan': ['plan', withRates(defended(1, { among: 100, shared: 10 })), 4000],
    'a yearly frontier, with needs': ['frontier', read('examples/maker.sectree'), 4000],
    'ranking 100,000 layers': ['ranking', toText(generate('estate', 100_000, 1)), 2000],
  };
  const { between } = seeded(1);
  const worker = new Worker(path.join(root, 'dist/worker.cjs'));
  const rows = [];
  for (const [title, [topic, text, longest]] of Object.entries(works)) {
    const systems = [
      { problem: toProblem(buildModel(text).systems[0]), questions: [{ topic, index: 0 }] },
    ];
    const durations = [];
    for (let attempt = 0; attempt < 15; attempt++) {
      const cancelled = new Int32Array(new SharedArrayBuffer(4));
      const ended = (async () => {
        while (!(await once(worker, 'message'))[0].isFinal);
      })();
      worker.postMessage({
        job: { systems, method: { name: 'auto' }, shares: [], milliseconds: Infinity },
        cancelled,
      });
      assert.equal(
        await Promise.race([ended, setTimeout(between(50, longest), 'running')]),
        'running',
      );
      Atomics.store(cancelled, 0, 1);
      durations.push(await elapsed(() => ended));
    }
    rows.push([
      title,
      milliseconds(percentile(durations, 0.5)),
      milliseconds(Math.max(...durations)),
    ]);
  }
  await worker.terminate();
  print(['Cancel, at 15 random moments of', 'Median', 'Slowest'], rows);
}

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
