import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { unprovable } from '../support/families.js';
import { bin, scratchFolder } from '../support/paths.js';

// Tells when the thread that watches for Ctrl-C is asleep in its script.
const SPY = `
  const threads = require('node:worker_threads');
  const { Worker } = threads;
  const announce = \`const { wait } = Atomics;
    Atomics.wait = (...all) => (require('node:fs').writeSync(3, 'watching'), wait(...all));\`;
  threads.Worker = function (code, options) { return new Worker(announce + code, options); };`;

describe('Ctrl-C during a long solve', () => {
  it('prints the bounds reached so far, for every question', async function () {
    // There, a signal from another process cannot be caught.
    if (process.platform === 'win32') this.skip();
    const cwd = scratchFolder({
      'spy.cjs': SPY,
      'model.sectree': unprovable({ statements: ['defend edges 1'] }),
    });
    const call = [
      '--require',
      path.join(cwd, 'spy.cjs'),
      bin,
      'solve',
      'model.sectree',
      '--json',
      '--time-limit',
      '0',
    ];
    const child = spawn(process.execPath, call, { cwd, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
    child.stdio[3].once('data', () => child.kill('SIGINT'));
    const [output, errors, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'exit'),
    ]);

    assert.equal(status, 130);
    assert.match(errors, /Interrupted/);
    const [{ attackers, defenses }] = JSON.parse(output).systems;
    const [lower, upper] = attackers[0].attack.bounds;
    assert.ok(0.99 * upper < lower && lower < upper);
    for (const { bounds } of [attackers[0].bestEdge, defenses[0]])
      assert.ok(bounds[0] <= bounds[1] && bounds[1] > 0);
  });
});
