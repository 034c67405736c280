// How far a command runs past its time limit, where there are many questions to wrap up.
import assert from 'node:assert/strict';
import { sectree } from '../support/command.js';
import { generate, toText } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { milliseconds, print, timed, times } from './measure.js';

const ATTACKERS = 300;
const LAYERS = 20_000;
const LIMITS = [1, 2, 5];

/** Their budgets run evenly up to the family's own. Every third is an insider. */
function withAttackers(instance) {
  const attackers = Array.from({ length: ATTACKERS - 1 }, (_, index) => {
    const budget = Math.floor((instance.budget * (index + 1)) / ATTACKERS);
    return `attacker a${index} budget ${budget}${index % 3 === 0 ? ` inside n${50 * index + 7}` : ''}`;
  });
  return toText(instance, ...attackers);
}

export function deadline() {
  const families = {
    estate: generate('estate', LAYERS, 1),
    shortcuts: NETWORKS.shortcuts(LAYERS, 1),
  };
  print(
    [`${ATTACKERS} attackers`, ...LIMITS.map((limit) => `--time-limit ${limit}`)],
    Object.entries(families).map(([family, instance]) => {
      const input = withAttackers(instance);
      const cells = LIMITS.map((limit) => {
        const { result, time } = timed(() =>
          sectree(['solve', '-', '--time-limit', `${limit}`], { input }),
        );
        assert.equal(result.status, 0, result.stderr);
        return `${milliseconds(time)} (${times(time / 1000 / limit)})`;
      });
      return [family, ...cells];
    }),
  );
}
