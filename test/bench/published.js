// Published instances, by the whole command.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { largest, megabytes, print, proofCells, proofColumns } from './measure.js';
import { solveFile } from './processes.js';

const SECONDS = 10;

/** How to ask the command about each kind of instance, and where its JSON has the answer. */
const QUESTIONS = {
  knapsack: { options: ['--only', 'attack'], answerIn: ({ attackers }) => attackers[0].attack },
  interdiction: { options: ['--only', 'defense'], answerIn: ({ defenses }) => defenses[0] },
  // Planning tasks without their deletes. The optimum is the least budget that takes the one prize.
  needs: {
    options: ['--only', 'attack', '--share', '100'],
    answerIn: ({ attackers }) => attackers[0].shares[0].least,
  },
};

/** The first number in a file is its published value. */
export function instancesIn(data, folder) {
  return fs.readdirSync(path.join(data, folder)).map((name) => {
    const file = path.join(data, folder, name);
    const text = fs.readFileSync(file, 'utf8');
    return { name, file, text, optimum: Number(/\d+/.exec(text)[0]) };
  });
}

export const setsIn = (data, kind) =>
  fs
    .readdirSync(path.join(data, kind), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${kind}/${name}`);

/** The bounds must hold the published optimum. */
export function solvePublished(kind, { name, file, optimum }, seconds, checkout) {
  const { options, answerIn } = QUESTIONS[kind];
  const run = solveFile(file, ['--time-limit', `${seconds}`, ...options], checkout);
  const [lower, upper] = answerIn(run.system).bounds;
  assert.ok(
    lower <= optimum && optimum <= upper,
    `${name}: ${optimum} is outside ${lower}..${upper}`,
  );
  return { ...run, lower, upper };
}

function published(data, kind, sets = setsIn(data, kind)) {
  const rows = sets.map((set) => {
    const runs = instancesIn(data, set).map((instance) => solvePublished(kind, instance, SECONDS));
    return [path.basename(set), ...proofCells(runs), megabytes(largest(runs, 'memory'))];
  });
  print(['Set', ...proofColumns(SECONDS), 'Peak memory'], rows);
}

export const knapsack = (data) => published(data, 'knapsack');
export const interdiction = (data) => published(data, 'interdiction');
export const needs = (data) => published(data, 'needs', ['needs']);
