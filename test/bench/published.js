// Published instances, by the whole command.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { scratchFolder } from '../support/paths.js';
import { gapOf, megabytes, milliseconds, print, PRINT_PEAK, timed } from './measure.js';

const hooks = scratchFolder({ 'peak.cjs': PRINT_PEAK });

function solve(file, ...options) {
  const env = {
    ...process.env,
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(hooks, 'peak.cjs'))}`,
  };
  const { result, time } = timed(() => sectree(['solve', file, '--json', ...options], { env }));
  assert.equal(result.status, 0, result.stderr);
  return { system: result.json().systems[0], time, memory: 1024 * Number(result.stderr) };
}

/** One row for each folder of instances, each of which has its optimum on its first line. */
function published(folders, answerIn, ...options) {
  const rows = folders.map((folder) => {
    const set = path.basename(folder);
    const runs = fs.readdirSync(folder).map((name) => {
      const file = path.join(folder, name);
      const optimum = Number(/optimum (\d+)/.exec(fs.readFileSync(file, 'utf8'))[1]);
      const run = solve(file, '--time-limit', '10', ...options);
      const {
        exact,
        bounds: [lower, upper],
      } = answerIn(run.system);
      assert.ok(
        lower <= optimum && optimum <= upper,
        `${name}: ${optimum} is outside ${lower}..${upper}`,
      );
      return { ...run, exact, lower, upper };
    });
    const proven = runs.filter(({ exact }) => exact);
    const widest = runs.reduce((a, b) => (b.lower / b.upper < a.lower / a.upper ? b : a));
    return [
      set,
      `${proven.length} of ${runs.length}`,
      proven.length > 0 ? milliseconds(Math.max(...proven.map(({ time }) => time))) : '',
      gapOf(widest.lower, widest.upper),
      megabytes(Math.max(...runs.map(({ memory }) => memory))),
    ];
  });
  print(['Set', 'Proven in 10 s', 'Slowest proof', 'Widest gap', 'Peak memory'], rows);
}

function foldersIn(data, name) {
  return fs
    .readdirSync(path.join(data, name), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => path.join(data, name, entry.name));
}

export function knapsack(data) {
  published(
    foldersIn(data, 'knapsack'),
    ({ attackers }) => attackers[0].attack,
    '--only',
    'attack',
  );
}

export function interdiction(data) {
  published(foldersIn(data, 'interdiction'), ({ defenses }) => defenses[0], '--only', 'defense');
}

/** Planning tasks without their deletes. The optimum is the least budget that takes the one prize. */
export function needs(data) {
  const leastBudget = ({ attackers }) => attackers[0].shares[0].least;
  published([path.join(data, 'needs')], leastBudget, '--only', 'attack', '--share', '100');
}
