import assert from 'node:assert/strict';
import path from 'node:path';
import { noFindings } from '../../server/analysis/findings';
import { Pool } from '../../server/threads/pool';
import { Client } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { unprovable } from '../support/families.js';
import { read, scratchFolder } from '../support/paths.js';
import { soak } from '../support/soak.js';

const model = (budget) => `system s { budget ${budget} layer a cost 1 prize 5 }`;

/** The real worker, which first misbehaves on certain budgets. */
const FAULTY_WORKER = `
const port = require('node:worker_threads').parentPort;
port.on('message', ({ job }) => {
  const { budget } = job.systems[0].problem.attackers[0];
  // A throw in one listener does not stop the next, which must not answer first.
  if (budget === 666) port.postMessage = () => {};
  if (budget === 666) throw new Error('it tripped');
  if (budget === 667) process.exit(3);
  if (budget === 668) for (;;);
  if (budget === 669) for (const hoard = []; ; ) hoard.push(new Array(1e4).fill(budget));
});
${read('dist/worker.cjs')}`;

const faultyBundles = () =>
  scratchFolder({ 'server.cjs': read('dist/server.cjs'), 'worker.cjs': FAULTY_WORKER });

describe('faults', () => {
  let client;
  afterEach(() => client?.stop());

  it('a worker that crashes is reported and replaced, and one that hangs is ended', async () => {
    client = await Client.start({ command: [path.join(faultyBundles(), 'server.cjs')] });
    await client.open('untitled:a', model(1));
    for (const [budget, reason] of [[666, 'it tripped'], [667, 'code 3'], [668]]) {
      await client.edit('untitled:a', model(budget));
      await client.hints('untitled:a');
      if (reason)
        await client.see(
          'window/showMessage',
          ({ type, message }) => type === 1 && message.includes(reason),
        );
      await client.edit('untitled:a', model(2));
      await client.seeHint('untitled:a', /^takes 5 /);
    }
  });

  it('a worker that runs out of memory is reported and replaced', async () => {
    const pool = new Pool(path.join(faultyBundles(), 'worker.cjs'), 32);
    const submit = (budget) => {
      const problem = { attackers: [{ budget, held: [] }] };
      return pool.submit(
        { systems: [{ problem, questions: [], known: noFindings(problem) }], milliseconds: 0 },
        () => {},
      ).outcome;
    };
    try {
      assert.match((await submit(669)).reason, /memory/);
      assert.deepEqual(await submit(1), { status: 'done' });
    } finally {
      pool.dispose();
    }
  });

  it('a thread has twice the time for its first job', async () => {
    const echo = `const port = require('node:worker_threads').parentPort;
      port.on('message', ({ job }) => port.postMessage({ findings: [job.milliseconds], isFinal: true }));`;
    const pool = new Pool(path.join(scratchFolder({ 'echo.cjs': echo }), 'echo.cjs'));
    const allowed = [];
    for (let job = 0; job < 2; job++)
      await pool.submit({ systems: [], milliseconds: 7 }, ([time]) => allowed.push(time)).outcome;
    pool.dispose();
    assert.deepEqual(allowed, [14, 7]);
  });

  it('hard models, more than there are threads, do not starve an easy one', async () => {
    client = await Client.start({ options: { settings: { timeLimit: 0 } } });
    const hard = [1, 2, 3, 4].map((number) => `untitled:hard${number}`);
    for (const uri of hard) await client.open(uri, unprovable());
    for (const uri of hard) await client.seeHint(uri, /not proven/);
    await client.open('untitled:easy', model(1));
    await client.seeHint('untitled:easy', /^takes 5 /);
  });

  it('closing a document clears its diagnostics for good', async () => {
    client = await Client.start();
    await client.open('untitled:a', unprovable());
    await eventually(() => client.diagnostics('untitled:a')?.diagnostics.length);
    await client.close('untitled:a');
    await client.open('untitled:b', model(1));
    await client.seeHint('untitled:b', /^takes 5 /);
    assert.deepEqual(client.diagnostics('untitled:a').diagnostics, []);
  });

  it('the server exits when its client goes away in the middle of a solve', async () => {
    client = await Client.start({ options: { settings: { timeLimit: 0 } } });
    await client.open('untitled:a', unprovable());
    await client.seeHint('untitled:a', /not proven/);
    client.server.stdin.end();
    await client.exited;
    assert.throws(() => process.kill(client.server.pid, 0), { code: 'ESRCH' });
  });

  it('after random edits and requests, every answer equals a fresh solve', async () => {
    const { compared, differing } = await soak(400);
    assert.deepEqual({ compared, differing }, { compared: 10, differing: [] });
  });
});
