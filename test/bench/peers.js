// HiGHS and CBC, with a gap of 0. A peer turns a program and a limit in seconds into
// `{ prize, proven, isOne, time }`, where the time is that of solving alone, without reading the program.
// Where there is no proof, `bound` is the most that the peer still allows.
// A peer that is a process of its own also gives `processTime`, from its spawn to its exit.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import which from 'which';
import { root } from '../support/paths.js';
import { runNode, runProcess, saved } from './processes.js';

const HIGHS = path.join(root, 'test/bench/highs.cjs');
/** More than Node takes to load HiGHS and read a program. */
const HIGHS_START_SECONDS = 1;

const withCbc = (peers) => (which.sync('cbc', { nothrow: true }) ? { CBC: cbc, ...peers } : peers);

/**
 * Here HiGHS runs in this process, so its code stays compiled from one program to the next.
 * Time Sectree first: for a while after a peer has run, a solve of milliseconds takes three times as long.
 */
export async function availablePeers() {
  const solve = await createRequire(HIGHS)(HIGHS).load();
  return withCbc({ HiGHS: (program, seconds) => withIsOne(solve(program, seconds)) });
}

/** Each starts a new process for every program. */
export const peerProcesses = () => withCbc({ HiGHS: highsProcess });

function withIsOne({ ones, ...answer }) {
  const names = new Set(ones);
  return { ...answer, isOne: (name) => names.has(name) };
}

function highsProcess(program, seconds) {
  // On a large program, HiGHS runs far past its own limit.
  const { stdout, time, isStopped } = runNode([HIGHS, saved(program, 'model.lp'), `${seconds}`], {
    timeout: Math.ceil(1000 * (seconds + HIGHS_START_SECONDS)),
  });
  const answer = isStopped ? { proven: false, ones: [], time } : JSON.parse(stdout);
  return { ...withIsOne(answer), processTime: time };
}

function cbc(program, seconds) {
  const file = saved(program, 'model.lp');
  const solution = `${file}.solution`;
  const limits = ['ratioGap', '0', 'timeMode', 'elapsed', 'seconds', `${seconds}`];
  const { stdout, time } = runProcess('cbc', [file, ...limits, 'solve', 'solution', solution]);
  const [verdict, ...lines] = fs.readFileSync(solution, 'utf8').split('\n');
  const values = new Map(lines.map((line) => line.trim().split(/\s+/).slice(1, 3)));
  return {
    prize: Math.round(Math.abs(Number(/objective value (\S+)/.exec(verdict)?.[1]))),
    bound: Number(/Upper bound:\s*(\S+)/.exec(stdout)?.[1]),
    proven: verdict.startsWith('Optimal'),
    isOne: (name) => Number(values.get(name)) > 0.5,
    // Its own clock starts once the program is read, and counts in steps of 10 ms.
    time: Math.max(1, 1000 * Number(/\(Wallclock seconds\):\s*(\S+)/.exec(stdout)[1])),
    processTime: time,
  };
}

/** One peer in one formulation, which may solve several programs. The times are their sums. */
function attempt(solve, formulate, instance, allowed) {
  let time = 0;
  let processTime = 0;
  const { proven, prize } = formulate(instance, (program) => {
    if (time >= allowed) return { proven: false };
    const answer = solve(program, (allowed - time) / 1000);
    time += answer.time;
    processTime += answer.processTime ?? answer.time;
    return answer;
  });
  return { proven, prize, time, processTime };
}

/**
 * The milliseconds of the fastest proof by any peer in any formulation, or all the time allowed.
 * A try is stopped only once its solving alone is slower than the whole of one that was right.
 * No proof may beat our optimum. One that falls short of it is reported, and its time still counts.
 */
export function fastestPeer(peers, formulations, { instance, optimum, where, seconds }) {
  const limit = 1000 * seconds;
  const proofs = [];
  let allowed = limit;
  for (const formulate of formulations) {
    for (const [name, solve] of Object.entries(peers)) {
      const run = attempt(solve, formulate, instance, allowed);
      if (!run.proven) continue;
      assert.ok(run.prize <= optimum, `${name} beats our optimum on ${where}`);
      proofs.push(run);
      if (run.prize === optimum) allowed = Math.min(allowed, run.processTime);
      else console.log(`${name} stopped ${optimum - run.prize} short on ${where}.\n`);
    }
  }
  const least = (field) => Math.min(limit, ...proofs.map((proof) => proof[field]));
  return { time: least('time'), processTime: least('processTime'), isProven: proofs.length > 0 };
}
