// Published instances, by the whole command.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { largest, megabytes, print, proofCells, proofColumns } from './measure.js';
import { solveFile } from './processes.js';

const SECONDS = 10;

/** One row for each folder of instances, each of which has its optimum on its first line. */
function published(folders, answerIn, ...options) {
  const rows = folders.map((folder) => {
    const runs = fs.readdirSync(folder).map((name) => {
      const file = path.join(folder, name);
      const optimum = Number(/optimum (\d+)/.exec(fs.readFileSync(file, 'utf8'))[1]);
      const run = solveFile(file, ['--time-limit', `${SECONDS}`, ...options]);
      const [lower, upper] = answerIn(run.system).bounds;
      assert.ok(
        lower <= optimum && optimum <= upper,
        `${name}: ${optimum} is outside ${lower}..${upper}`,
      );
      return { ...run, lower, upper };
    });
    return [path.basename(folder), ...proofCells(runs), megabytes(largest(runs, 'memory'))];
  });
  print(['Set', ...proofColumns(SECONDS), 'Peak memory'], rows);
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
