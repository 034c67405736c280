// Proven attacks beside those of HiGHS and CBC. Both sides are treated alike, and the output says how.
import assert from 'node:assert/strict';
import { generate, toText } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { bundled } from './bundle.js';
import { geometricMean, milliseconds, print, SEEDS, times } from './measure.js';
import { availablePeers, fastestPeer, peerProcesses } from './peers.js';
import { runNode, saved, solveFile } from './processes.js';
import { byCuts, byFlow, byPrecedence } from './programs.js';

const SMALL = 1000;
const LARGE = 10_000;
const WARM_UP = { size: 200, seeds: [101, 102, 103, 104, 105] };

const TREES = {
  families: ['estate', 'money', 'correlated', 'deep'],
  generate,
  formulations: [byPrecedence],
  seconds: 60,
};
const GRAPHS = {
  families: Object.keys(NETWORKS),
  generate: (family, size, seed) => NETWORKS[family](size, seed),
  formulations: [byCuts, byFlow],
  seconds: 10,
};
/** The peers take seconds on each large tree, and minutes on a deep one. */
const LARGE_TREES = { families: ['estate', 'money', 'correlated'], seeds: [1, 2, 3] };

export function tasksOf(kind, { size, seeds = SEEDS, families = kind.families }) {
  return families.flatMap((family) =>
    seeds.map((seed) => {
      const instance = kind.generate(family, size, seed);
      const where = `${family} ${size}, seed ${seed}`;
      return { family, size, instance, where, file: saved(toText(instance)) };
    }),
  );
}

/** Solves these tasks one after the other in one new process. */
export const solveInTurn = (script, tasks) =>
  JSON.parse(runNode([script, ...tasks.map(({ file }) => file)]).stdout);

const peerOn = (peers, { formulations, seconds }, task, optimum) =>
  fastestPeer(peers, formulations, { ...task, optimum, seconds });

/** Each side solves the same instances to warm up, and then each task once, all in one process. */
export async function warmedRuns(kind, tasks, script) {
  const warmUp = tasksOf(kind, kind.warmUp ?? WARM_UP);
  const own = solveInTurn(script, [...warmUp, ...tasks]);
  const peers = await availablePeers();
  for (const [index, task] of warmUp.entries())
    for (const formulate of kind.formulations)
      peerOn(
        { HiGHS: peers.HiGHS },
        { ...kind, formulations: [formulate] },
        task,
        own[index].prize,
      );
  return own.slice(warmUp.length).map(({ prize, time }, index) => {
    const { time: peerTime, isProven } = peerOn(peers, kind, tasks[index], prize);
    return { ...tasks[index], time, peerTime, isProven };
  });
}

export const describeWarmUp = ({ families, warmUp = WARM_UP }) =>
  `Sectree and HiGHS each first solve the same ${families.length * warmUp.seeds.length} other instances of ${warmUp.size.toLocaleString('en-US')} layers, ` +
  'and then each instance once, in one process. CBC is native code, and needs no warm-up.';

/** Geometric means over the seeds of each family, and over all families of each size. */
export function printRatios(caption, { seconds }, runs) {
  const row = (title, some) => {
    const mean = (field) => milliseconds(geometricMean(some.map((run) => run[field])));
    const ratios = some.map(({ time, peerTime }) => peerTime / time);
    return [
      title,
      some[0].size.toLocaleString('en-US'),
      mean('time'),
      mean('peerTime'),
      `${some.filter(({ isProven }) => isProven).length} of ${some.length}`,
      times(geometricMean(ratios)),
      times(Math.min(...ratios)),
    ];
  };
  const rows = groupsOf(runs, 'size').flatMap((ofSize) => [
    ...groupsOf(ofSize, 'family').map((ofFamily) => row(ofFamily[0].family, ofFamily)),
    row('all', ofSize),
  ]);
  console.log(`${caption}\n`);
  const peer = `Faster of ${Object.keys(peerProcesses()).join(' and ')}`;
  print(
    ['Family', 'Layers', 'Sectree', peer, `Its proofs in ${seconds} s`, 'Ratio', 'Least ratio'],
    rows,
  );
}

const groupsOf = (runs, field) =>
  [...new Set(runs.map((run) => run[field]))].map((value) =>
    runs.filter((run) => run[field] === value),
  );

export async function attack() {
  const script = await bundled('solve-in-turn');
  const small = tasksOf(TREES, { size: SMALL });
  // This also brings every program into the disk's cache, before any process is timed.
  const warmed = await warmedRuns(TREES, small, script);
  const tasks = [...small, ...tasksOf(TREES, { size: LARGE, ...LARGE_TREES })];
  const runs = tasks.map((task) => {
    const [first] = solveInTurn(script, [task]);
    const whole = solveFile(task.file, ['--only', 'attack']);
    assert.deepEqual(whole.system.attackers[0].attack.bounds, [first.prize, first.prize]);
    const { time, processTime, isProven } = peerOn(peerProcesses(), TREES, task, first.prize);
    return {
      whole: { ...task, time: whole.time, peerTime: processTime, isProven },
      first: { ...task, time: first.time, peerTime: time, isProven },
    };
  });
  printRatios(
    'Whole process against whole process: each reads its file and solves it, once, from spawn to exit.',
    TREES,
    runs.map(({ whole }) => whole),
  );
  printRatios(
    'Solving alone, without reading the model. No warm-up: each is the first solve of a new process.',
    TREES,
    runs.map(({ first }) => first),
  );
  printRatios(`Solving alone, warmed up. ${describeWarmUp(TREES)}`, TREES, warmed);
}

export async function networks() {
  const script = await bundled('solve-in-turn');
  const warmed = await warmedRuns(GRAPHS, tasksOf(GRAPHS, { size: SMALL }), script);
  printRatios(
    `Solving alone, without reading the model, warmed up. ${describeWarmUp(GRAPHS)}`,
    GRAPHS,
    warmed,
  );
  printRatios(
    "The same times of the peers, against Sectree's first solve in a new process, with no warm-up.",
    GRAPHS,
    warmed.map((run) => ({ ...run, time: solveInTurn(script, [run])[0].time })),
  );
}
