// Plans: the solver alone, with its code already compiled, and then a whole command.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { generate, toText } from '../support/families.js';
import { root } from '../support/paths.js';
import { seeded } from '../support/random.js';
import { gapOf, largest, milliseconds, print, SEEDS, takingTurns } from './measure.js';
import { runSectree } from './processes.js';
import * as work from './work.js';

/** Estate with its entry edges fixed. 40 controls go on the first `among` layers; each shared one acts on two to four. */
export function defended(seed, { among, shared = 0 }, generated = generate('estate', 1000, seed)) {
  const { between } = seeded(seed + 50);
  for (const layer of generated.layers.slice(0, 8)) layer.extra = 'fixed';
  if (!among) return toText(generated, 'defend edges 3');
  const chosen = new Set();
  while (chosen.size < 40) chosen.add(between(1, among));
  const effectOn = (id) => `on n${id} adds ${between(0, 3) ? between(200, 5000) : 'infinity'}`;
  let total = 0;
  const controls = [...chosen].map((id, place) => {
    const price = between(1000, 100_000);
    total += price;
    const effects = [
      effectOn(id),
      ...Array.from({ length: place < shared ? between(1, 3) : 0 }, () =>
        effectOn(between(1, among)),
      ),
    ];
    return `control c${id} price ${price} { ${effects.join(' ')} }`;
  });
  return toText(generated, ...controls, `defend spend ${Math.floor(total / 4)}`);
}

/** The first `defend` of each text, as a row: how many were proven, how slowly, and the same for the tie. */
export function planRow(title, texts) {
  const plans = texts.map((text) => work.plan(text)(10));
  const ties = plans.flatMap(({ tie }) => tie ?? []);
  const gaps = plans.filter(({ tie }) => !tie).map(({ lower, upper }) => gapOf(lower, upper));
  return [
    title,
    `${ties.length} of ${plans.length}${gaps.length > 0 ? ` (gaps ${gaps.join(', ')})` : ''}`,
    milliseconds(largest(plans, 'time')),
    `${ties.filter(({ isProven }) => isProven).length} of ${plans.length}`,
    ties.length > 0 ? milliseconds(largest(ties, 'time')) : '',
  ];
}

export const PLAN_COLUMNS = ['Proven', 'Slowest', 'Then proven cheapest', 'Slowest'];

export const PLAN_KINDS = {
  'edges 3': {},
  'spend, controls on any layers': { among: 1000 },
  'spend, controls on the top 330': { among: 330 },
  'spend, controls on the top 100': { among: 100 },
  'spend, 10 shared, on any layers': { among: 1000, shared: 10 },
  'spend, 10 shared, on the top 330': { among: 330, shared: 10 },
  'spend, 10 shared, on the top 100': { among: 100, shared: 10 },
};

export function defense() {
  print(
    ['Estate, 1,000 layers', ...PLAN_COLUMNS],
    Object.entries(PLAN_KINDS).map(([title, kind]) =>
      planRow(
        `defend ${title}`,
        SEEDS.map((seed) => defended(seed, kind)),
      ),
    ),
  );
}

export const COMPANY = path.join(root, 'examples/company.sectree');
export const COMPANY_QUESTIONS = [
  {
    title: 'all four plans, proven best and cheapest',
    topic: 'cheapest',
    options: ['--only', 'defense'],
    isProven: ({ plans }) => plans.every((plan) => plan.lower === plan.upper && plan.isCheapest),
  },
  {
    title: 'the frontier',
    topic: 'frontier',
    options: ['--only', 'attack', '--frontier'],
    isProven: ({ frontier }) => frontier.isExact,
  },
];

export function company() {
  const text = fs.readFileSync(COMPANY, 'utf8');
  print(
    ['company.sectree, median of 5', 'Solver', 'Whole command'],
    COMPANY_QUESTIONS.map(({ title, topic, options, isProven }) => {
      const [found, command] = takingTurns(
        [work.findings(text, topic), () => runSectree(['solve', COMPANY, ...options])],
        5,
      );
      assert.ok(isProven(found));
      return [title, milliseconds(found.time), milliseconds(command.time)];
    }),
  );
}
