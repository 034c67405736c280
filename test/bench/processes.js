// The whole command, from the start of its process to the end.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { generate, toText, unprovable } from '../support/families.js';
import { scratchFolder } from '../support/paths.js';
import { gapOf, megabytes, milliseconds, print, timed, times } from './measure.js';

const hooks = scratchFolder({
  // On Linux, maxRSS starts at the size of the parent, which is this benchmark.
  'peak.cjs': `process.on('exit', () => console.error(process.platform === 'linux'
    ? /VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS));`,
});

function solve(file, ...options) {
  const env = {
    ...process.env,
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(hooks, 'peak.cjs'))}`,
  };
  const { result, time } = timed(() => sectree(['solve', file, '--json', ...options], { env }));
  assert.equal(result.status, 0, result.stderr);
  return { system: result.json().systems[0], time, memory: 1024 * Number(result.stderr) };
}

const saved = (text) => path.join(scratchFolder({ 'model.sectree': text }), 'model.sectree');

export function scale() {
  const [small, large] = [10_000, 100_000].map((size) => {
    const file = saved(toText(generate('estate', size, 1)));
    const run = Array.from({ length: 5 }, () => solve(file)).sort((a, b) => a.time - b.time)[2];
    const { attack, bestEdge } = run.system.attackers[0];
    assert.ok(attack.exact && bestEdge.exact);
    return run;
  });
  const endless = solve(saved(unprovable()), '--time-limit', '30');
  print(
    ['sectree solve', 'Time', 'Ratio', 'Peak memory'],
    [
      ['estate, 10,000 layers', milliseconds(small.time), '1×', megabytes(small.memory)],
      [
        'estate, 100,000 layers',
        milliseconds(large.time),
        times(large.time / small.time),
        megabytes(large.memory),
      ],
      [
        'a model that cannot be proven, stopped at 30 s',
        milliseconds(endless.time),
        '',
        megabytes(endless.memory),
      ],
    ],
  );
}

/** One row for each folder of instances, each of which has its optimum on its first line. */
function published(folder, answerIn, ...options) {
  const sets = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory());
  const rows = sets.map(({ name: set }) => {
    const runs = fs.readdirSync(path.join(folder, set)).map((name) => {
      const file = path.join(folder, set, name);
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

export function knapsack(data) {
  published(
    path.join(data, 'knapsack'),
    ({ attackers }) => attackers[0].attack,
    '--only',
    'attack',
  );
}

export function interdiction(data) {
  published(path.join(data, 'interdiction'), ({ defenses }) => defenses[0], '--only', 'defense');
}
