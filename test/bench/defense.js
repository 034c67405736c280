// Plans: the solver alone, with its code already compiled, and then a whole command.
import assert from 'node:assert/strict';
import { analyze } from '../../server/analysis/analyze';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn } from '../../server/analysis/questions';
import { sealOptions, threatOf } from '../../server/analysis/solver-input';
import { buildModel } from '../../server/model/model';
import { cheapestTie } from '../../server/solver/defense/cheapest';
import { bestPlan } from '../../server/solver/defense/plan';
import { sectree } from '../support/command.js';
import { generate, toText } from '../support/families.js';
import { read, root } from '../support/paths.js';
import { seeded } from '../support/random.js';
import { clockFor, gapOf, milliseconds, print, SEEDS, timed, typical } from './measure.js';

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
  const runs = texts.map((text) => {
    const problem = toProblem(buildModel(text).systems[0]);
    const [{ kind, limit }] = problem.defenses;
    const dispute = {
      threats: [threatOf(problem, 0)],
      options: kind === 'edges' ? sealOptions(problem) : problem.controls,
    };
    const { result: plan, time } = timed(() => bestPlan(dispute, limit, clockFor(10)));
    const tie =
      plan.lower === plan.upper
        ? timed(() => cheapestTie(dispute, plan.chosen, plan.upper, clockFor(10)))
        : undefined;
    return { plan, time, tie };
  });
  const gaps = runs.filter(({ tie }) => !tie).map(({ plan }) => gapOf(plan.lower, plan.upper));
  return [
    title,
    `${runs.length - gaps.length} of ${runs.length}${gaps.length > 0 ? ` (gaps ${gaps.join(', ')})` : ''}`,
    milliseconds(Math.max(...runs.map(({ time }) => time))),
    `${runs.filter(({ tie }) => tie?.result.isProven).length} of ${runs.length}`,
    milliseconds(Math.max(...runs.map(({ tie }) => tie?.time ?? 0))),
  ];
}

export const PLAN_COLUMNS = ['Proven', 'Slowest', 'Then proven cheapest', 'Slowest'];

export function defense() {
  const kinds = {
    'edges 3': {},
    'spend, controls on any layers': { among: 1000 },
    'spend, controls on the top 330': { among: 330 },
    'spend, controls on the top 100': { among: 100 },
    'spend, 10 shared, on any layers': { among: 1000, shared: 10 },
    'spend, 10 shared, on the top 330': { among: 330, shared: 10 },
    'spend, 10 shared, on the top 100': { among: 100, shared: 10 },
  };
  print(
    ['Estate, 1,000 layers', ...PLAN_COLUMNS],
    Object.entries(kinds).map(([title, kind]) =>
      planRow(
        `defend ${title}`,
        SEEDS.map((seed) => defended(seed, kind)),
      ),
    ),
  );
}

export function company() {
  const file = 'examples/company.sectree';
  const problem = toProblem(buildModel(read(file)).systems[0]);
  const row = (title, topic, isProven, ...options) => {
    const systems = [{ problem, questions: questionsOn(problem, [topic]) }];
    const { result, time } = typical(
      () => analyze({ systems, method: { name: 'auto' }, shares: [], milliseconds: Infinity })[0],
    );
    assert.ok(isProven(result));
    return [
      title,
      milliseconds(time),
      milliseconds(typical(() => sectree(['solve', file, ...options], { cwd: root })).time),
    ];
  };
  print(
    ['company.sectree', 'Solver', 'Whole command'],
    [
      row(
        'All four plans, proven best and cheapest',
        'cheapest',
        ({ plans }) => plans.every((plan) => plan.lower === plan.upper && plan.isCheapest),
        '--only',
        'defense',
      ),
      row(
        'The frontier',
        'frontier',
        ({ frontier }) => frontier.isExact,
        '--only',
        'attack',
        '--frontier',
      ),
    ],
  );
}
