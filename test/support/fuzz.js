// Feeds mutated examples to the parser, the formatter and the importer. Throws on the first fault.
import assert from 'node:assert/strict';
import { expectationAt } from '../../grammar/expectation';
import { format } from '../../grammar/format';
import { KEYWORDS } from '../../grammar/keywords';
import { flatten } from '../../grammar/syntax';
import { InputError } from '../../server/files/input-error';
import { buildModel } from '../../server/model/model';
import { exportAs } from '../../server/render/export';
import { meaningOf, randomModel, randomRatedModel } from './models.js';
import { randomTextWithNeeds } from './needs-text.js';
import { filesIn, read } from './paths.js';
import { seeded } from './random.js';
import { solved } from './solved.js';
import { importTables } from './tables.js';

const PIECES = [
  ...KEYWORDS.map((keyword) => ` ${keyword} `),
  ...'{}"“”\\#%∞≤,;:=$€-./_\'\t\n\r 09e\u0000\u00a0\u0301\ud835\ufeff\u2028',
  '/*',
  '*/',
  '//',
  '..',
  '<=',
  ' -> ',
  ' outside ',
  ' rate 1/5 ',
  '/year',
  ' meeting requirements ',
  ' needs l1 and l2 ',
  ' and l1 ',
  '\r\n',
  '𝒜',
  '1e999',
  '1/0',
  '9007199254740993',
  '""',
  '1,000',
  '1.000,5',
];

const GENERATORS = [randomRatedModel, randomModel, randomTextWithNeeds, randomModel];

export function mutate(original, { between, pick }) {
  let text = original;
  for (let mutations = between(1, 4); mutations > 0; mutations--) {
    const start = between(0, text.length);
    const end = Math.min(text.length, start + pick([0, 0, 1, 3, 12, 80]));
    const elsewhere = between(0, text.length);
    const inserted = pick([
      '',
      pick(PIECES),
      pick(PIECES),
      text.slice(elsewhere, elsewhere + between(1, 40)),
    ]);
    text = text.slice(0, start) + inserted + (between(0, 40) === 0 ? '' : text.slice(end));
  }
  return text;
}

function tryModel(text, original, random) {
  const model = buildModel(text);
  const edited = buildModel(text, { earlier: buildModel(original) });
  assert.deepEqual([edited.statements, edited.mistakes], [model.statements, model.mistakes]);
  const statements = flatten(model.statements);
  const spans = [
    ...model.mistakes.flatMap((mistake) => [
      mistake,
      ...mistake.fixes.flatMap(({ edits }) => edits),
    ]),
    ...statements.flatMap((statement) =>
      [statement, statement.name ?? [], statement.block ?? [], statement.clauses].flat(),
    ),
  ];
  for (const { start, end } of spans)
    assert.ok(0 <= start && start <= end && end <= text.length, `range ${start}..${end}`);
  for (const { message } of model.mistakes) assert.doesNotMatch(message, /undefined|NaN|\[object/);
  expectationAt(text, model.statements, random.between(0, text.length));
  if (model.mistakes.length > 0) return false;

  assert.ok(
    model.systems.every(({ valid }) => valid),
    'invalid without a mistake',
  );
  const formatted = buildModel(format(text, model.statements));
  assert.deepEqual(meaningOf(formatted), meaningOf(model));
  assert.equal(format(formatted.text, formatted.statements), formatted.text);
  return true;
}

function trySheet(text, { pick }) {
  try {
    const model = buildModel(
      importTables([Buffer.from(text, pick(['utf8', 'utf8', 'latin1', 'utf16le']))], {
        estimates: [{ name: '*', amount: '1' }],
      }).text,
    );
    assert.deepEqual(model.mistakes, []);
    assert.equal(format(model.text, model.statements), model.text);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Returns how many cases of each kind were accepted, and the time of the slowest. */
export function fuzz(cases) {
  // A small model with needs stands in for the maker, whose length would slow every run.
  const files = filesIn('examples', '.sectree').filter((file) => !file.includes('maker'));
  const examples = [...files.map(read), randomTextWithNeeds(1)];
  const sheets = examples.map((text) => {
    const { model, findings } = solved(text, { topics: ['attack'] });
    return exportAs('csv', model, findings);
  });
  sheets.push(
    read('examples/clinic.csv'),
    'Asset,Zone,Effort,Min loss,Max loss\nMail,Office,Low,2,8\nBooks,Finance,9,15,60\n',
    'source,target,kind,direction\noutside,a,VPN,\na,b,RDP,both\nb,c,SMB,one-way\n',
  );
  const tally = { models: 0, sheets: 0, slowest: 0 };
  for (let seed = 1; seed <= cases; seed++) {
    const random = seeded(seed);
    const generate = GENERATORS[Math.floor(seed / 2) % GENERATORS.length];
    const original = seed % 2 ? random.pick(examples) : generate(seed);
    const texts = [mutate(original, random), mutate(random.pick(sheets), random)];
    const started = performance.now();
    try {
      tally.models += Number(tryModel(texts[0], original, random));
      tally.sheets += Number(trySheet(texts[1], random));
    } catch (cause) {
      throw new Error(`Case ${seed}: ${JSON.stringify(texts)}`, { cause });
    }
    tally.slowest = Math.max(tally.slowest, performance.now() - started);
  }
  return tally;
}
