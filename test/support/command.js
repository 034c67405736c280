import { spawnSync } from 'node:child_process';
import { bin } from './paths.js';

/** Runs the built command. `heap` caps its memory, in megabytes; the timeout only ends a hang. */
export function sectree(args, { heap, ...options } = {}) {
  const flags = heap ? [`--max-old-space-size=${heap}`] : [];
  const result = spawnSync(process.execPath, [...flags, bin, ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: 100_000,
    ...options,
  });
  return {
    status: result.status,
    stdout: result.stdout,
    stderr: result.stderr,
    json: () => JSON.parse(result.stdout),
  };
}
