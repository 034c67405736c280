// Child processes, each timed from its spawn to its exit.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root, scratchFolder } from '../support/paths.js';
import { timed } from './measure.js';

const PEAK_HOOK = path.join(root, 'test/bench/peak-memory.cjs');

/** The path of a new file that holds this text. */
export const saved = (text, name = 'model.sectree') =>
  path.join(scratchFolder({ [name]: text }), name);

/** The process must succeed, unless it is stopped because `timeout` milliseconds have passed. */
export function runProcess(command, args, options = {}) {
  const { result, time } = timed(() =>
    spawnSync(command, args, { encoding: 'utf8', maxBuffer: Infinity, ...options }),
  );
  const isStopped = result.error?.code === 'ETIMEDOUT';
  assert.ok(isStopped || result.status === 0, result.error ?? result.stderr);
  return { stdout: result.stdout, output: result.output, time, isStopped };
}

export const runNode = (args, options) => runProcess(process.execPath, args, options);

/** The command of a built checkout, with its peak memory in bytes. Its time includes the hook that tells it. */
export function runSectree(args, checkout = root) {
  const { stdout, output, time } = runNode(
    ['--require', PEAK_HOOK, path.join(checkout, 'dist/sectree.cjs'), ...args],
    { stdio: ['ignore', 'pipe', 'pipe', 'pipe'] },
  );
  return { stdout, time, memory: Number(output[3]) };
}

/** `sectree solve`, with the JSON of the file's first system. */
export function solveFile(file, options, checkout = root) {
  const { stdout, time, memory } = runSectree(['solve', file, '--json', ...options], checkout);
  return { system: JSON.parse(stdout).systems[0], time, memory };
}
