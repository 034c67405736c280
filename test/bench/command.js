// The whole command, from the start of its process to the end.
import assert from 'node:assert/strict';
import { generate, toText } from '../support/families.js';
import { complete } from '../support/networks.js';
import { megabytes, milliseconds, print, takingTurns, times } from './measure.js';
import { runNode, saved, solveFile } from './processes.js';

export const COMMAND_SIZES = [10, 10_000, 100_000];
export const READ_AND_BOUND = ['--only', 'attack', '--time-limit', '0.001'];

function solving(instance, options) {
  const file = saved(toText(instance));
  return () => solveFile(file, options);
}

export function command() {
  const [bare, ...medians] = takingTurns(
    [
      () => runNode(['-e', '0']),
      ...COMMAND_SIZES.map((size) => solving(generate('estate', size, 1), ['--only', 'edge'])),
    ],
    7,
  );
  const rows = medians.map(({ system, time, memory }, index) => {
    const [{ attack, bestEdge }] = system.attackers;
    assert.ok(attack.exact && bestEdge.exact);
    return [
      `estate, ${COMMAND_SIZES[index].toLocaleString('en-US')} layers`,
      milliseconds(time),
      times(time / bare.time),
      megabytes(memory),
    ];
  });
  print(
    ['`sectree solve --only edge`', 'Median of 7', 'Ratio', 'Peak memory'],
    [['`node -e 0`', milliseconds(bare.time), '1×', ''], ...rows],
  );
}

export function routes() {
  const instances = [224, 707].map(complete);
  const medians = takingTurns(
    instances.map((instance) => solving(instance, READ_AND_BOUND)),
    3,
  );
  print(
    ['Read and bound', 'Median of 3', 'Ratio', 'Peak memory'],
    medians.map(({ system, time, memory }, index) => {
      assert.ok(system.attackers[0].attack.bounds[1] > 0);
      return [
        `${instances[index].routes.length.toLocaleString('en-US')} routes`,
        milliseconds(time),
        times(time / medians[0].time),
        megabytes(memory),
      ];
    }),
  );
}
