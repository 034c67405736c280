// Plans by the yearly loss, by the whole command.
import { sectree } from '../support/command.js';
import { root } from '../support/paths.js';
import { gapOf, milliseconds, print, timed } from './measure.js';

function solveMaker(...options) {
  const args = ['solve', 'examples/maker.sectree', '--json', ...options];
  const { result, time } = timed(() => sectree(args, { cwd: root }));
  return { system: result.json().systems[0], time };
}

export function yearly() {
  const today = solveMaker('--only', 'attack');
  const plans = solveMaker('--only', 'defense', '--time-limit', '0');
  const frontier = solveMaker('--only', 'attack', '--frontier', '--time-limit', '0');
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
        `${frontier.system.frontier.length} steps${frontier.system.frontierExact ? ', exact' : ''}`,
        milliseconds(frontier.time),
      ],
    ],
  );
}
