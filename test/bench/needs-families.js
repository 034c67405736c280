// Attacks on the families with needs, beside those of HiGHS and CBC.
import assert from 'node:assert/strict';
import { NEEDS_FAMILIES } from '../support/needs-families.js';
import { describeWarmUp, printRatios, solveInTurn, tasksOf, warmedRuns } from './beside-peers.js';
import { bundled } from './bundle.js';
import { gapOf, largest, megabytes, milliseconds, print } from './measure.js';
import { byCircleCuts, byOrder } from './needs-programs.js';
import { availablePeers } from './peers.js';
import { solveFile } from './processes.js';

const SIZE = 1000;
const SECONDS = 10;

const kindOf = (...families) => ({
  families,
  generate: (family, size, seed) => NEEDS_FAMILIES[family](size, seed),
  formulations: [byCircleCuts, byOrder],
  seconds: SECONDS,
});

function wholeCommandOn({ file }) {
  const { system, time, memory } = solveFile(file, [
    '--only',
    'attack',
    '--time-limit',
    `${SECONDS}`,
  ]);
  const [lower, upper] = system.attackers[0].attack.bounds;
  return { lower, upper, time, memory };
}

export async function keysAndGates() {
  const kind = kindOf('keys', 'gates');
  const tasks = tasksOf(kind, { size: SIZE });
  const script = await bundled('solve-in-turn');
  const warmed = await warmedRuns(kind, tasks, script);
  printRatios(
    `Solving alone, without reading the model, warmed up. ${describeWarmUp(kind)}`,
    kind,
    warmed,
  );
  printRatios(
    "The same times of the peers, against Sectree's first solve in a new process, with no warm-up.",
    kind,
    warmed.map((run) => ({ ...run, time: solveInTurn(script, [run])[0].time })),
  );
  const longer = { ...kind, warmUp: { size: SIZE, seeds: [101, 102, 103, 104, 105] } };
  printRatios(
    `After a longer warm-up. ${describeWarmUp(longer)}`,
    longer,
    await warmedRuns(longer, tasks, script),
  );
  const runs = tasks.map(wholeCommandOn);
  console.log(
    `The whole command takes at most ${milliseconds(largest(runs, 'time'))} and ${megabytes(largest(runs, 'memory'))}.`,
  );
}

/** The peers get order numbers: with cuts, one that is stopped may hold no real attack at all. */
export async function exploits() {
  const tasks = tasksOf(kindOf('exploits'), { size: SIZE });
  const runs = tasks.map(wholeCommandOn);
  const script = await bundled('solve-in-turn');
  const alone = tasks.map((task) => solveInTurn(script, [task])[0]);
  const peers = await availablePeers();
  const cellFor = ({ lower, upper, time }) =>
    lower === upper ? `proven in ${milliseconds(time)}` : `${gapOf(lower, upper)} apart`;
  const rows = tasks.map(({ instance, where }, index) => {
    const own = runs[index];
    const theirs = Object.entries(peers).map(([name, solve]) => {
      const { prize, bound, proven, time } = byOrder(instance, (program) =>
        solve(program, SECONDS),
      );
      const upper = proven ? prize : Math.round(bound);
      assert.ok(prize <= own.upper && own.lower <= upper, `${name} disagrees on ${where}`);
      return { lower: prize, upper, time };
    });
    return [
      where,
      cellFor(own),
      megabytes(own.memory),
      milliseconds(alone[index].time),
      ...theirs.map(cellFor),
    ];
  });
  console.log(
    `Each has ${SECONDS} s. The columns after the memory are for solving alone. Sectree's is the first solve of a new process, to a proof.\n`,
  );
  print(['Instance', 'Whole command', 'Its peak memory', 'Sectree', ...Object.keys(peers)], rows);
}
