// A maker of some 80 layers and 35 controls, by the whole command.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { MAKERS } from '../support/makers.js';
import { root } from '../support/paths.js';
import { megabytes, milliseconds, percent, print, takingTurns, times } from './measure.js';
import { runSectree, solveFile } from './processes.js';

export const MAKER = path.join(root, 'examples/maker.sectree');
const PLAIN = path.join(root, 'test/support/maker-plain.sectree');
const TIME_LIMIT = ['--time-limit', '10'];

export const solvePlans = (file) => solveFile(file, ['--only', 'defense']);

const isProven = ({ kind, exact, yearly, cheapest }) =>
  (yearly?.exact ?? exact) && (cheapest || kind === 'given');

function assertKnownAnswers({ yearly, defenses }, { today, plans }) {
  assert.deepEqual(yearly.bounds, [today, today]);
  for (const [index, [loss, price]] of plans.entries()) {
    const plan = defenses[index];
    const [lower, upper] = plan.yearly.bounds;
    if (isProven(plan)) assert.deepEqual([upper, plan.spent], [loss, price]);
    else if (plan.kind === 'spend') assert.ok(lower <= loss && loss <= upper);
  }
}

export function makers() {
  const [plain, ...others] = takingTurns(
    [PLAIN, ...MAKERS.map(({ file }) => path.join(root, file))].map(
      (file) => () => solvePlans(file),
    ),
    5,
  );
  const row = (title, { system: { defenses }, time, memory }) => [
    title,
    `${defenses.filter(isProven).length} of ${defenses.length}`,
    milliseconds(time),
    times(time / plain.time),
    megabytes(memory),
  ];
  print(
    ['`sectree solve --only defense`', 'Plans proven', 'Median of 5', 'Ratio', 'Peak memory'],
    [
      row('The plain maker, with no rates', plain),
      ...MAKERS.map((maker, index) => {
        assertKnownAnswers(others[index].system, maker);
        return row(maker.title, others[index]);
      }),
    ],
  );
}

function frontierResult({ frontier, frontierExact, frontierGap }) {
  const doubt = frontierGap >= 0 ? `each within ${percent(frontierGap)}` : 'with no stated gap';
  return `${frontier.length} steps, ${frontierExact ? 'exact' : doubt}`;
}

/** The ranges that the model itself states, as the report writes them. They are no results. */
function statedRanges() {
  const FACTORS = { k: 1e3, M: 1e6 };
  const written = (amount) =>
    (parseFloat(amount) * (FACTORS[amount.at(-1)] ?? 1)).toLocaleString('en-US');
  const ranges = fs.readFileSync(MAKER, 'utf8').match(/\d\S*\.\.\S+/g);
  return new Set(ranges.map((range) => range.split('..').map(written).join(' to ')));
}

function reportResult(html) {
  const text = html.replace(/<(style|svg)[^]*?<\/\1>/g, '').replace(/<[^>]*>/g, '|');
  const stated = statedRanges();
  const pairs = text.match(/(?<!from |[\d,.])\d[\d,.]* to \d(?:[,.]?\d)*/g) ?? [];
  const remarks = text.match(/(?<!two numbers was )not proven|not shown to|time ran out/gi) ?? [];
  const gap = /at no sum is it more than (\S+%)/.exec(text)?.[1];
  const isCurveExact = /more money does not lower/.test(text);
  return [
    `curve ${isCurveExact ? 'exact' : gap ? `within ${gap}` : 'with no stated gap'}`,
    `${pairs.filter((pair) => !stated.has(pair)).length} figures as bounds`,
    `${remarks.length} remarks on what is not proven`,
  ].join(', ');
}

export function makerReport() {
  const frontier = solveFile(MAKER, ['--only', 'attack', '--frontier', ...TIME_LIMIT]);
  const report = runSectree(['export', MAKER, '--to', 'html', ...TIME_LIMIT]);
  const row = (title, result, { time, memory }) => [
    title,
    result,
    milliseconds(time),
    megabytes(memory),
  ];
  print(
    [`examples/maker.sectree, \`${TIME_LIMIT.join(' ')}\``, 'Result', 'Time', 'Peak memory'],
    [
      row('The frontier', frontierResult(frontier.system), frontier),
      row('The report', reportResult(report.stdout), report),
    ],
  );
}
