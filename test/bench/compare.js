// This checkout beside another that is built, on the same work, taking turns. Their answers must agree.
import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../support/paths.js';
import { bundled } from './bundle.js';
import {
  geometricMean,
  largest,
  medianRun,
  megabytes,
  milliseconds,
  percent,
  printHeader,
  printRow,
  relativeGap,
} from './measure.js';
import { workloads } from './workloads.js';

const MOST_ROUNDS = 25;

async function sideOf(checkout) {
  return { checkout, work: await import(pathToFileURL(await bundled('work', checkout))) };
}

/** The median run of each side. They change places in each round, and stop once the seconds are used. */
async function medianRuns(runners, seconds) {
  const end = performance.now() + 1000 * seconds;
  const runs = runners.map(() => []);
  const order = [...runners.keys()];
  do for (const side of order.reverse()) runs[side].push(await runners[side]());
  while (runs[0].length < MOST_ROUNDS && performance.now() < end);
  return runs.map(medianRun);
}

const isProven = ({ lower, upper }) => lower === upper;

/** Whatever besides the time was measured, for this checkout and the other. */
function remarksOn(pairs) {
  const sides = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const both = (name, describe) => `${name} ${sides.map(describe).join(' against ')}`;
  const [[sample]] = sides;
  const isOpen = !pairs.flat().every(isProven);
  const meanGap = (runs) => runs.reduce((sum, run) => sum + relativeGap(run), 0) / runs.length;
  return [
    isOpen && both('proofs', (runs) => runs.filter(isProven).length),
    isOpen && both('mean gap', (runs) => percent(meanGap(runs))),
    sample.memory && both('memory', (runs) => megabytes(largest(runs, 'memory'))),
    sample.tail && both('95th percentile', (runs) => milliseconds(largest(runs, 'tail'))),
  ]
    .filter(Boolean)
    .join('; ');
}

/** Geometric means over the cases that both have proven, since the others all take the time limit. */
function timeCells(pairs) {
  const proven = pairs.filter((pair) => pair.every(isProven));
  if (proven.length === 0) return ['', '', ''];
  const [own, other] = [0, 1].map((side) => geometricMean(proven.map((pair) => pair[side].time)));
  return [milliseconds(own), milliseconds(other), `${(own / other).toFixed(2)}×`];
}

export async function compare(data, { against, match = '' }) {
  const sides = [await sideOf(root), await sideOf(path.resolve(against))];
  printHeader(['Work', 'This checkout', 'The other', 'Ratio', 'Also']);
  for (const { title, cases, prepare, seconds } of workloads(data)) {
    if (!new RegExp(match, 'i').test(title)) continue;
    const pairs = [];
    for (const given of cases()) {
      const runners = sides.map((side) => prepare(given, side));
      const [own, other] = await medianRuns(runners, seconds);
      assert.ok(!(own.lower > other.upper || other.lower > own.upper), `${title}: they disagree`);
      pairs.push([own, other]);
    }
    printRow([title, ...timeCells(pairs), remarksOn(pairs)]);
  }
}
