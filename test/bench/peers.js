// General solvers on the plain model: a binary for each layer, child ≤ parent, and one budget row.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import which from 'which';
import { root, scratchFolder } from '../support/paths.js';

function toLp({ layers, budget }) {
  const terms = (amount) => layers.map((layer) => `+ ${layer[amount]} x${layer.id}`).join('\n ');
  const precedence = layers
    .filter(({ parent }) => parent)
    .map(({ id, parent }) => ` p${id}: x${id} - x${parent} <= 0`);
  return [
    `Maximize\n prize: ${terms('prize')}`,
    `Subject To\n budget: ${terms('cost')} <= ${budget}`,
    ...precedence,
    `Binary\n ${layers.map(({ id }) => `x${id}`).join('\n ')}`,
    'End\n',
  ].join('\n');
}

/** Each peer gives `{ prize, proven, milliseconds }`. Writing the model is not timed. */
export async function availablePeers() {
  const highs = await createRequire(path.join(root, 'package.json'))('highs')();
  const peers = {
    HiGHS(instance, seconds) {
      const model = toLp(instance);
      const start = performance.now();
      const result = highs.solve(model, {
        mip_rel_gap: 0,
        time_limit: seconds,
        output_flag: false,
      });
      const milliseconds = performance.now() - start;
      return {
        prize: Math.round(result.ObjectiveValue),
        proven: result.Status === 'Optimal',
        milliseconds,
      };
    },
  };
  return which.sync('cbc', { nothrow: true }) ? { CBC: solveWithCbc, ...peers } : peers;
}

function solveWithCbc(instance, seconds) {
  const folder = scratchFolder({ 'model.lp': toLp(instance) });
  const options = ['ratioGap', '0', 'seconds', `${seconds}`, 'solve', 'solution', 'solution.txt'];
  const { stdout } = spawnSync('cbc', ['model.lp', ...options], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const verdict = fs.readFileSync(path.join(folder, 'solution.txt'), 'utf8').split('\n')[0];
  return {
    prize: Math.round(Math.abs(Number(/objective value (\S+)/.exec(verdict)?.[1]))),
    proven: verdict.startsWith('Optimal'),
    // By its own clock, which leaves out the start of its process and counts in steps of 10 ms.
    milliseconds: Math.max(
      10,
      1000 * Number(/Time \(Wallclock seconds\):\s*(\S+)/.exec(stdout)[1]),
    ),
  };
}
