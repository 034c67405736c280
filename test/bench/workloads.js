// What `compare` runs: the work of the other sections, where it needs no peers, rates or needs.
// A workload has `cases`, and `prepare` makes of a case and a side a function that runs it once. Each
// case is repeated for about `seconds`.
import fs from 'node:fs';
import path from 'node:path';
import { generate, toText } from '../support/families.js';
import { complete, NETWORKS } from '../support/networks.js';
import { cancelTimes, LONG_JOBS } from './cancel.js';
import { COMMAND_SIZES, READ_AND_BOUND } from './command.js';
import { CROWDED } from './deadline.js';
import { COMPANY, COMPANY_QUESTIONS, defended, PLAN_KINDS } from './defense.js';
import { WAITS } from './latency.js';
import { percentile, SEEDS } from './measure.js';
import { directoriesIn, networkTexts } from './networks.js';
import { runSectree, saved } from './processes.js';
import { instancesIn, setsIn, solvePublished } from './published.js';

/** For each solve, in seconds. It is shorter than in the other sections, to keep the whole short. */
const LIMIT = 2;
const NETWORK_FAMILIES = Object.keys(NETWORKS);

const sample = (instances) => instances.filter((_, index) => index % 5 === 0);
const layers = (size) => `${size.toLocaleString('en-US')} layers`;
const treeTexts = (family, size) => SEEDS.map((seed) => toText(generate(family, size, seed)));

/** Each case is a text, or the arguments of this function of work.js. */
function bySolver(title, name, cases) {
  const prepare = (given, { work }) => {
    const solve = work[name](...[given].flat());
    return () => withTie(solve(LIMIT));
  };
  return { title, cases, prepare, seconds: 0.5 };
}

/** A plan's time includes the proof that it is cheapest. */
const withTie = (run) => (run.tie ? { ...run, time: run.time + run.tie.time } : run);

function byCommand(title, text, options, seconds) {
  const prepare =
    (file, { checkout }) =>
    () =>
      runSectree(['solve', file, ...options], checkout);
  return { title, cases: () => [saved(text())], prepare, seconds };
}

/** `measure` gives the durations of many waits on one side. */
function byWaiting(title, measure, seconds) {
  const prepare = (_, side) => async () => {
    const durations = await measure(side);
    return { time: percentile(durations, 0.5), tail: percentile(durations, 0.95) };
  };
  return { title, cases: () => [title], prepare, seconds };
}

function attacks() {
  const paper = () => toText(generate('small', 400, 1));
  return [
    ...[1000, 10_000].flatMap((size) => [
      ...['estate', 'money', 'correlated', 'deep', 'strong'].map((family) =>
        bySolver(`Attack: ${family}, ${layers(size)}`, 'attack', () => treeTexts(family, size)),
      ),
      ...NETWORK_FAMILIES.map((family) =>
        bySolver(`Attack: ${family}, ${layers(size)}`, 'attack', () => networkTexts(family, size)),
      ),
    ]),
    ...['cost-table', 'prize-table', 'auto'].map((method) =>
      bySolver(`Paper: ${method}`, 'attackByMethod', () => [[paper(), method]]),
    ),
    bySolver('Paper: every edge', 'ranking', () => [paper()]),
  ];
}

function plans() {
  const company = () => fs.readFileSync(COMPANY, 'utf8');
  return [
    ...NETWORK_FAMILIES.map((family) =>
      bySolver(`Plan: edges 3, ${family}`, 'plan', () =>
        networkTexts(family, 1000, 'defend edges 3'),
      ),
    ),
    ...Object.entries(PLAN_KINDS).map(([title, kind]) =>
      bySolver(`Plan: ${title}`, 'plan', () => SEEDS.map((seed) => defended(seed, kind))),
    ),
    ...COMPANY_QUESTIONS.flatMap(({ title, topic, options }) => [
      { ...bySolver(`Company: ${title}`, 'findings', () => [[company(), topic]]), seconds: 3 },
      byCommand(`Company, by the command: ${title}`, company, options, 6),
    ]),
  ];
}

function commands() {
  return [
    ...COMMAND_SIZES.map((size) =>
      byCommand(
        `Command: estate, ${layers(size)}`,
        () => toText(generate('estate', size, 1)),
        ['--only', 'edge'],
        size < 100_000 ? 6 : 12,
      ),
    ),
    byCommand('Command: 500,000 routes', () => toText(complete(707)), READ_AND_BOUND, 15),
    ...Object.entries(CROWDED).map(([family, text]) =>
      byCommand(`Deadline of 1 s: ${family}`, text, ['--time-limit', '1'], 6),
    ),
  ];
}

function editor() {
  return [
    ...Object.entries(WAITS).map(([title, wait]) =>
      byWaiting(title, async ({ checkout }) => (await wait({ edits: 40, checkout })).durations, 0),
    ),
    ...Object.entries(LONG_JOBS).map(([title, { topic, text }]) =>
      byWaiting(
        `Cancel ${title}`,
        ({ checkout, work }) =>
          cancelTimes(work.jobOn(text(), topic), { attempts: 7, latest: 600, checkout }),
        0,
      ),
    ),
  ];
}

/** Every fifth instance of each set. */
function published(data) {
  const textsIn = (set) => () => sample(instancesIn(data, set)).map(({ text }) => text);
  return [
    bySolver('Published: stprbh', 'attack', textsIn('networks/stprbh')),
    bySolver('Published: steinlib', 'leastBudgetForAll', textsIn('networks/steinlib')),
    bySolver('Published: directory, attack', 'attack', () => directoriesIn(data)),
    bySolver('Published: directory, best edge', 'edge', () => directoriesIn(data)),
    ...['knapsack', 'interdiction'].flatMap((kind) =>
      setsIn(data, kind).map((set) => ({
        title: `Published: ${path.basename(set)}`,
        cases: () => sample(instancesIn(data, set)),
        prepare:
          (instance, { checkout }) =>
          () =>
            solvePublished(kind, instance, LIMIT, checkout),
        seconds: 1,
      })),
    ),
  ];
}

export const workloads = (data) => [
  ...attacks(),
  ...plans(),
  ...commands(),
  ...editor(),
  ...(data ? published(data) : []),
];
