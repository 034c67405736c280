// HiGHS and CBC, with a gap of 0. Writing a program is not timed; reading it is.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import which from 'which';
import { root, scratchFolder } from '../support/paths.js';
import { timed } from './measure.js';

/** Time Sectree first: for a while after a peer has run, a solve of milliseconds takes three times as long. */
export async function availablePeers() {
  const highs = await createRequire(path.join(root, 'package.json'))('highs')();
  const peers = {
    HiGHS(program, seconds) {
      const { result, time } = timed(() =>
        highs.solve(program, { mip_rel_gap: 0, time_limit: seconds, output_flag: false }),
      );
      return {
        prize: Math.round(result.ObjectiveValue),
        proven: result.Status === 'Optimal',
        isOne: (name) => result.Columns[name].Primal > 0.5,
        time,
      };
    },
  };
  return which.sync('cbc', { nothrow: true }) ? { CBC: solveWithCbc, ...peers } : peers;
}

function solveWithCbc(program, seconds) {
  const folder = scratchFolder({ 'model.lp': program });
  const options = ['ratioGap', '0', 'seconds', `${seconds}`, 'solve', 'solution', 'solution.txt'];
  const { stdout } = spawnSync('cbc', ['model.lp', ...options], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const [verdict, ...lines] = fs
    .readFileSync(path.join(folder, 'solution.txt'), 'utf8')
    .split('\n');
  const values = new Map(lines.map((line) => line.trim().split(/\s+/).slice(1, 3)));
  return {
    prize: Math.round(Math.abs(Number(/objective value (\S+)/.exec(verdict)?.[1]))),
    proven: verdict.startsWith('Optimal'),
    isOne: (name) => Number(values.get(name)) > 0.5,
    // By its own clock, which leaves out the start of its process and counts in steps of 10 ms.
    time: Math.max(10, 1000 * Number(/Time \(Wallclock seconds\):\s*(\S+)/.exec(stdout)[1])),
  };
}

/**
 * The milliseconds of the fastest proof by any peer in any formulation, or all the time allowed.
 * Each try is stopped once it is slower than one that was right. No proof may beat our optimum.
 */
export function fastestPeer(peers, formulations, { instance, optimum, where, seconds }) {
  let allowed = 1000 * seconds;
  let fastest = allowed;
  for (const formulate of formulations) {
    for (const [name, solve] of Object.entries(peers)) {
      let spent = 0;
      const { proven, prize } = formulate(instance, (program) => {
        if (spent >= allowed) return { proven: false };
        const answer = solve(program, (allowed - spent) / 1000);
        spent += answer.time;
        return answer;
      });
      if (!proven) continue;
      assert.ok(prize <= optimum, `${name} beats our optimum on ${where}`);
      fastest = Math.min(fastest, spent);
      if (prize === optimum) allowed = Math.min(allowed, spent);
      else console.log(`${name} stopped ${optimum - prize} short of a real attack on ${where}.\n`);
    }
  }
  return { time: fastest, isProven: fastest < 1000 * seconds };
}
