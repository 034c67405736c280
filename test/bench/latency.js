// The language server over its protocol: how long an editor waits for its hints.
import assert from 'node:assert/strict';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Client, WHOLE } from '../support/client.js';
import { generate, toText, unprovable } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { read, root } from '../support/paths.js';
import { seeded } from '../support/random.js';
import { elapsed, milliseconds, percentile, print } from './measure.js';

const URI = 'untitled:bench';
const SCREEN = { start: { line: 0, character: 0 }, end: { line: 80, character: 0 } };
const TALL_SCREEN = { ...SCREEN, end: { line: 250, character: 0 } };
const BEST_EDGE = /best edge(?: so far)?:/;
const TYPING_PAUSE = 100;
/** The solver's default time limit in an editor is shorter, so nothing comes after such a silence. */
const SILENCE = 3000;
const FIRST_BUDGET = /(?<=^ *(?:attacker .*)?budget )\d+/m;
const SINGLE_AMOUNT = /(?<=\b(?:cost|prize|price|adds) )\d+(?=k?(?: |$))/gm;

/** An open document in a new server. */
class Document {
  static async open(text, { checkout = root, options } = {}) {
    const command = [path.join(checkout, 'dist/sectree.cjs'), 'lsp', '--stdio'];
    const client = await Client.start({ command, options });
    await client.open(URI, text);
    return new Document(client, text);
  }

  constructor(client, text) {
    this.client = client;
    this.text = text;
  }

  /** Types a number over the one that a regular expression has matched. */
  retype({ 0: old, index }, number) {
    const before = this.text.slice(0, index);
    const start = {
      line: before.split('\n').length - 1,
      character: index - before.lastIndexOf('\n') - 1,
    };
    const end = { ...start, character: start.character + old.length };
    this.text = `${before}${number}${this.text.slice(index + old.length)}`;
    return () => this.client.edit(URI, `${number}`, { start, end });
  }

  /**
   * As an editor does, it asks for the hints on screen, and again whenever it is told to. It ends with
   * hints that are `isEnough`, or once the server has fallen silent.
   */
  async watchHints(range, isEnough) {
    for (;;) {
      const told = new Promise((resolve) => {
        this.client.onMessage = (method) => method === 'workspace/inlayHint/refresh' && resolve();
      });
      if (isEnough(await this.client.ask('inlayHint', URI, { range }))) return;
      const timeout = setTimeout(SILENCE, 'silent', { ref: false });
      if ((await Promise.race([told, timeout])) === 'silent') return;
    }
  }
}

async function editToHints(text, screen, { edits = 100, checkout } = {}) {
  const document = await Document.open(text, { checkout });
  await document.client.seeHint(URI, BEST_EDGE, screen);
  const budget = Number(FIRST_BUDGET.exec(text)[0]);
  const step = Math.ceil(budget / 3000);
  let proven = 0;
  const hasAttackAndEdge = (hints) => {
    const labels = hints.map(({ label }) => label).join('\n');
    if (!/» takes \d/.test(labels) || !BEST_EDGE.test(labels)) return false;
    proven += Number(labels.includes('best edge:') && !labels.includes('not proven'));
    return true;
  };
  const durations = [];
  for (let edit = 1; edit <= edits; edit++) {
    // It stays near the budget as written, since a far larger one is an easier problem.
    const send = document.retype(FIRST_BUDGET.exec(document.text), budget + step * (edit % 10));
    await setTimeout(TYPING_PAUSE);
    durations.push(
      await elapsed(async () => {
        await send();
        // Time may run out before any edge is found. That counts as slow and unproven.
        await document.watchHints(screen, hasAttackAndEdge);
      }),
    );
  }
  await document.client.stop();
  return { durations, proven };
}

async function requestsBeside(text, isSolving, { checkout } = {}) {
  const options = { sectreeClient: true, settings: { timeLimit: 0 } };
  const { client } = await Document.open(text, { checkout, options });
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

const estate = (size) => toText(generate('estate', size, 1));

/** Each takes `{ edits, checkout }`, and gives the `durations` of its waits. */
export const WAITS = {
  'Edit to attack and best-edge hints: estate, 1,000 layers': (how) =>
    editToHints(estate(1000), SCREEN, how),
  'Edit to hints: estate, 10,000 layers': (how) => editToHints(estate(10_000), SCREEN, how),
  'Edit to hints: company.sectree': (how) =>
    editToHints(read('examples/company.sectree'), TALL_SCREEN, how),
  'Edit to hints: shortcuts, 1,000 layers': (how) =>
    editToHints(toText(NETWORKS.shortcuts(1000, 1)), SCREEN, how),
  'All hints or all lenses of 1,000 layers, solver idle': (how) =>
    requestsBeside(estate(1000), false, how),
  'All hints or all lenses, during a hard solve': (how) =>
    requestsBeside(unprovable({ size: 1000 }), true, how),
};

const spreadOf = (durations) =>
  [0.5, 0.95]
    .map((share) => percentile(durations, share))
    .map((time) => (time === Infinity ? 'not within the time limit' : milliseconds(time)));

export async function latency() {
  const rows = [];
  for (const [title, measure] of Object.entries(WAITS)) {
    const { durations, proven } = await measure();
    const proofs = proven === undefined ? '' : `${proven} of ${durations.length}`;
    rows.push([title, ...spreadOf(durations), proofs]);
  }
  print(['Over the protocol', 'Median', '95th percentile', 'Proven by then'], rows);
}

/** For one edit, the tests of what the hints must come to show. Each takes the hints' labels by line. */
function stagesOf(text) {
  const linesWith = (pattern) =>
    text.split('\n').flatMap((written, line) => (pattern.test(written) ? [line] : []));
  const losses = linesWith(/^ *(?:system|attacker) /);
  // A list of controls needs no search, and a plan that buys nothing is none yet.
  const searched = linesWith(/^ *defend .*\b(?:spend|requirements)\b/);
  const isProven = (label = '', pattern) => pattern.test(label) && !label.includes('not proven');
  let firstPlan;
  return {
    'Every attack and yearly loss, exact': (labels) =>
      losses.every((line) => isProven(labels.get(line), /\d.* a year/)),
    'A first plan that buys something, with bounds': (labels) => {
      firstPlan ??= searched.find((line) => /→.* spends [1-9]/.test(labels.get(line)));
      return firstPlan !== undefined;
    },
    'That plan proven': (labels) => isProven(labels.get(firstPlan), /→/),
  };
}

/** The milliseconds from an edit to each stage. One that never comes takes forever. */
async function stagesAfter(send, document) {
  const stages = Object.entries(stagesOf(document.text));
  const reached = Object.fromEntries(stages.map(([title]) => [title, Infinity]));
  const start = performance.now();
  await send();
  const noteStages = (hints) => {
    const now = performance.now() - start;
    const labels = new Map(hints.map(({ position, label }) => [position.line, label]));
    for (const [title, isReached] of stages)
      if (isReached(labels)) reached[title] = Math.min(reached[title], now);
    return Object.values(reached).every(Number.isFinite);
  };
  await document.watchHints(WHOLE, noteStages);
  return reached;
}

/** Each edit raises another cost, prize, price or effect, so no two problems are the same. */
export async function makerLatency() {
  const edits = 20;
  const { pick } = seeded(1);
  const document = await Document.open(read('examples/maker.sectree'));
  await stagesAfter(() => {}, document);
  const runs = [];
  for (let edit = 0; edit < edits; edit++) {
    const amount = pick([...document.text.matchAll(SINGLE_AMOUNT)]);
    const send = document.retype(amount, Number(amount[0]) + 1);
    await setTimeout(TYPING_PAUSE);
    runs.push(await stagesAfter(send, document));
  }
  await document.client.stop();
  print(
    [`${edits} edits to examples/maker.sectree, each to`, 'Median', '95th percentile', 'Reached'],
    Object.keys(runs[0]).map((title) => {
      const durations = runs.map((run) => run[title]);
      const reached = durations.filter(Number.isFinite).length;
      return [title, ...spreadOf(durations), `${reached} of ${edits}`];
    }),
  );
}
