// The whole command, from the start of its process to the end.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { generate, toText } from '../support/families.js';
import { complete } from '../support/networks.js';
import { bin, scratchFolder } from '../support/paths.js';
import { megabytes, milliseconds, percentile, print, PRINT_PEAK, timed, times } from './measure.js';

const saved = (name, text) => path.join(scratchFolder({ [name]: text }), name);

function solving(instance, ...options) {
  return [bin, 'solve', saved('model.sectree', toText(instance)), ...options];
}

function node(args) {
  const result = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity });
  assert.equal(result.status, 0, result.stderr);
  return result;
}

/** They take turns, so that a busy moment of the machine falls on all alike. */
function medianTimes(runs, rounds) {
  const table = Array.from({ length: rounds }, () =>
    runs.map((args) => timed(() => node(args)).time),
  );
  return runs.map((_, run) =>
    percentile(
      table.map((round) => round[run]),
      0.5,
    ),
  );
}

/** A run of its own, since the hook would slow a timed one. */
function inspect(args) {
  const { stdout, stderr } = node(['--require', saved('peak.cjs', PRINT_PEAK), ...args, '--json']);
  return { ...JSON.parse(stdout).systems[0].attackers[0], memory: 1024 * Number(stderr) };
}

export function command() {
  const sizes = [10, 10_000, 100_000];
  const runs = sizes.map((size) => solving(generate('estate', size, 1), '--only', 'edge'));
  const [bare, ...medians] = medianTimes([['-e', '0'], ...runs], 7);
  const rows = sizes.map((size, index) => {
    const { attack, bestEdge, memory } = inspect(runs[index]);
    assert.ok(attack.exact && bestEdge.exact);
    return [
      `estate, ${size.toLocaleString('en-US')} layers`,
      milliseconds(medians[index]),
      times(medians[index] / bare),
      megabytes(memory),
    ];
  });
  print(
    ['`sectree solve --only edge`', 'Median of 7', 'Ratio', 'Peak memory'],
    [['`node -e 0`', milliseconds(bare), '1×', ''], ...rows],
  );
}

export function routes() {
  const instances = [224, 707].map(complete);
  const runs = instances.map((instance) =>
    solving(instance, '--only', 'attack', '--time-limit', '0.001'),
  );
  const medians = medianTimes(runs, 3);
  print(
    ['Read and bound', 'Median of 3', 'Ratio', 'Peak memory'],
    instances.map((instance, index) => {
      const { attack, memory } = inspect(runs[index]);
      assert.ok(attack.bounds[1] > 0);
      return [
        `${instance.routes.length.toLocaleString('en-US')} routes`,
        milliseconds(medians[index]),
        times(medians[index] / medians[0]),
        megabytes(memory),
      ];
    }),
  );
}
