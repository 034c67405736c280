// Plans by the yearly loss in large systems, by the whole command.
import { generate } from '../support/families.js';
import { NETWORKS } from '../support/networks.js';
import { defended } from './defense.js';
import { gapOf, largest, megabytes, milliseconds, print, SEEDS } from './measure.js';
import { saved, solveFile } from './processes.js';

const SECONDS = 10;
const FAMILIES = {
  estate: (seed) => generate('estate', 1000, seed),
  shortcuts: (seed) => NETWORKS.shortcuts(1000, seed),
};
const PLACES = { 'any layers': 1000, 'the top 330': 330 };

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
  const rows = Object.entries(FAMILIES).flatMap(([family, instanceOf]) =>
    Object.entries(PLACES).map(([place, among]) => {
      const runs = SEEDS.map((seed) => {
        const text = withRates(defended(seed, { among, shared: 10 }, instanceOf(seed)));
        return solveFile(saved(text), ['--only', 'defense', '--time-limit', `${SECONDS}`]);
      });
      return [
        family,
        place,
        runs.map(({ system }) => gapOf(...system.defenses[0].yearly.bounds)).join(', '),
        runs.map(({ time }) => milliseconds(time)).join(', '),
        megabytes(largest(runs, 'memory')),
      ];
    }),
  );
  print(['Family', 'Controls on', `Gaps within ${SECONDS} s`, 'Times', 'Peak memory'], rows);
}
