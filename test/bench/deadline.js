// How far a command runs past its time limit, where there are many questions to wrap up.
import { generate, toText } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { milliseconds, print, times } from './measure.js';
import { runSectree, saved } from './processes.js';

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

export const CROWDED = {
  estate: () => withAttackers(generate('estate', LAYERS, 1)),
  shortcuts: () => withAttackers(NETWORKS.shortcuts(LAYERS, 1)),
};

export function deadline() {
  print(
    [`${ATTACKERS} attackers`, ...LIMITS.map((limit) => `--time-limit ${limit}`)],
    Object.entries(CROWDED).map(([family, text]) => {
      const file = saved(text());
      const cells = LIMITS.map((limit) => {
        const { time } = runSectree(['solve', file, '--time-limit', `${limit}`]);
        return `${milliseconds(time)} (${times(time / 1000 / limit)})`;
      });
      return [family, ...cells];
    }),
  );
}
