// How soon a worker thread stops, from raising the flag to its last word.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { generate, toText, unprovable } from '../support/families.js';
import { read, root } from '../support/paths.js';
import { seeded } from '../support/random.js';
import { defended } from './defense.js';
import { elapsed, milliseconds, percentile, print } from './measure.js';
import { jobOn } from './work.js';
import { withRates } from './yearly.js';

function hardPlan() {
  const star = generate('strong', 600, 1);
  for (const layer of star.layers)
    Object.assign(layer, {
      parent: 0,
      extra: `{ control c${layer.id} adds infinity price ${layer.cost} }`,
    });
  return toText(star, `defend spend ${star.budget}`);
}

/** Each outlasts the `latest` moment at which it is cancelled. */
export const LONG_JOBS = {
  'a hard attack': { topic: 'attack', text: () => unprovable(), latest: 4000 },
  'a hard plan': { topic: 'plan', text: hardPlan, latest: 2000 },
  'ranking 100,000 layers': {
    topic: 'ranking',
    text: () => toText(generate('estate', 100_000, 1)),
    latest: 2000,
  },
};
const LONG_YEARLY_JOBS = {
  'a yearly plan': {
    topic: 'plan',
    text: () => withRates(defended(1, { among: 100, shared: 10 })),
    latest: 1000,
  },
  'a yearly frontier, with needs': {
    topic: 'frontier',
    text: () => read('examples/maker.sectree'),
    latest: 1000,
  },
};

export async function cancelTimes(job, { attempts, latest, checkout = root }) {
  const { between } = seeded(1);
  const worker = new Worker(path.join(checkout, 'dist/worker.cjs'));
  const durations = [];
  for (let attempt = 0; attempt < attempts; attempt++) {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const ended = (async () => {
      while (!(await once(worker, 'message'))[0].isFinal);
    })();
    worker.postMessage({ job, cancelled });
    const state = await Promise.race([ended, setTimeout(between(50, latest), 'running')]);
    assert.equal(state, 'running');
    Atomics.store(cancelled, 0, 1);
    durations.push(await elapsed(() => ended));
  }
  await worker.terminate();
  return durations;
}

export async function cancel() {
  const attempts = 10;
  const rows = [];
  const jobs = { ...LONG_JOBS, ...LONG_YEARLY_JOBS };
  for (const [title, { topic, text, latest }] of Object.entries(jobs)) {
    const durations = await cancelTimes(jobOn(text(), topic), { attempts, latest });
    rows.push([title, ...[0.5, 1].map((share) => milliseconds(percentile(durations, share)))]);
  }
  print([`Cancel, at ${attempts} random moments of`, 'Median', 'Slowest'], rows);
}
