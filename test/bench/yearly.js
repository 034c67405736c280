// Plans by the yearly loss, by the whole command.
import path from 'node:path';
import { NETWORKS } from '../support/networks.js';
import { root } from '../support/paths.js';
import { defended } from './defense.js';
import { gapOf, largest, megabytes, milliseconds, print, SEEDS } from './measure.js';
import { saved, solveFile } from './processes.js';

const solveMaker = (...options) => solveFile(path.join(root, 'examples/maker.sectree'), options);

/** Four attackers in place of the one, each with a range from half its budget up. The weaker come more often. */
export function withRates(text) {
  const rates = { 1: '1/20', 2: '1/5', 4: '1/2', 10: '2' };
  return text.replace(/budget (\d+)/, (_, budget) =>
    Object.entries(rates)
      .map(([share, rate]) => {
        const high = Math.floor(budget / share);
        return `attacker a${share} budget ${Math.floor(high / 2)}..${high} rate ${rate}`;
      })
      .join('\n  '),
  );
}

export function largeYearly() {
  const controls = { among: 330, shared: 10 };
  const families = {
    estate: (seed) => defended(seed, controls),
    shortcuts: (seed) => defended(seed, controls, NETWORKS.shortcuts(1000, seed)),
  };
  const rows = Object.entries(families).map(([family, textOf]) => {
    const runs = SEEDS.map((seed) =>
      solveFile(saved(withRates(textOf(seed))), ['--only', 'defense', '--time-limit', '10']),
    );
    const gaps = runs.map((run) => gapOf(...run.system.defenses[0].yearly.bounds));
    return [family, gaps.join(', '), megabytes(largest(runs, 'memory'))];
  });
  print(['Family', 'Gaps after 10 s', 'Peak memory'], rows);
}

export function yearly() {
  const today = solveMaker('--only', 'attack');
  const plans = solveMaker('--only', 'defense', '--time-limit', '0');
  const frontier = solveMaker('--only', 'attack', '--frontier', '--time-limit', '60');
  const proven = plans.system.defenses.filter((plan) => plan.yearly.exact).length;
  print(
    ['The maker', 'Result', 'Time'],
    [
      [
        "Today's yearly loss",
        today.system.yearly.exact ? 'exact' : gapOf(...today.system.yearly.bounds),
        milliseconds(today.time),
      ],
      [
        'Its plans',
        `${proven} of ${plans.system.defenses.length} proven`,
        milliseconds(plans.time),
      ],
      [
        'Its frontier',
        `${frontier.system.frontier.length} steps${frontier.system.frontierExact ? ', exact' : ', not proven'}`,
        milliseconds(frontier.time),
      ],
    ],
  );
}
