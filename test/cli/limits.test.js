import assert from 'node:assert/strict';
import { sectree } from '../support/command.js';
import { shaped, toText } from '../support/families.js';
import { complete, ring } from '../support/networks.js';
import { scratchFolder } from '../support/paths.js';

const MEGABYTE = 2 ** 20;
const layers = (count) =>
  `system s {${Array.from({ length: count }, (_, n) => `layer n${n} cost 1\n`).join('')}}`;

describe('past a limit, within 400 MB of heap', () => {
  const CASES = {
    'a file over 32 MB': [() => ' '.repeat(32 * MEGABYTE + 1), /limit of 32 MB/],
    'one layer too many': [() => layers(250_001), /limit of 250,000 layers/],
    'one route too many': [
      () => `system s {${'route r to a cost 1\n'.repeat(500_001)}}`,
      /limit of 500,000 routes/,
    ],
    'a million layers': [() => layers(1_000_000), /limit of 250,000 layers/],
    'nothing but braces': [() => '{'.repeat(30 * MEGABYTE), /limit of 256 levels/],
    'nothing but junk': [() => '? '.repeat(15 * MEGABYTE), /limit of 1,000 mistakes/],
    'one property over and over': [
      () => `system s { layer a ${'fixed '.repeat(5 * MEGABYTE)} }`,
      /limit of 1,000 mistakes/,
    ],
    'one endless amount': [
      () => `system s { budget ${'9'.repeat(30 * MEGABYTE)} }`,
      /limit of 100 digits/,
    ],
    'a sum past 2^53': [() => 'system s { layer a cost 5e15 layer b cost 5e15 }', /2\^53 − 1/],
  };
  for (const [title, [text, message]] of Object.entries(CASES)) {
    it(`${title} is refused by name`, () => {
      const cwd = scratchFolder({ 'm.sectree': text() });
      const { status, stderr } = sectree(['solve', 'm.sectree'], { cwd, heap: 400 });
      assert.deepEqual([status, stderr.split('\n').length], [2, 2], stderr.slice(0, 500));
      assert.match(stderr, message);
    });
  }

  it('but 250,000 layers are read', () => {
    assert.equal(sectree(['check', '-'], { input: layers(250_000), heap: 400 }).status, 0);
  });
});

/** Only to end a hang: each of these tests runs several commands on a very large file. */
const MANY_COMMANDS = 600_000;

for (const shape of ['chain', 'star']) {
  describe(`a ${shape} of 100,000 layers`, function () {
    this.timeout(MANY_COMMANDS);
    let cwd;
    before(
      () =>
        (cwd = scratchFolder({
          'm.sectree': toText(shaped(shape, 100_000), 'defend edges 2', 'require safe n100000'),
        })),
    );
    const run = (...args) => {
      const result = sectree(args, { cwd, heap: 800 });
      assert.match(
        result.stderr,
        args.includes('mermaid') ? /^[^\n]*Mermaid will refuse[^\n]*\n$/ : /^$/,
      );
      return result;
    };

    it('is solved, checked and formatted', () => {
      const [attacker] = run(
        'solve',
        'm.sectree',
        '--json',
        '--edges',
        '--curve',
        '--time-limit',
        '4',
      ).json().systems[0].attackers;
      assert.equal(attacker.edges.length, 100_000);
      assert.ok(attacker.attack.layers.length > 10_000 && attacker.curve.length > 1);
      assert.match(run('check', 'm.sectree', '--time-limit', '2').stdout, /Checked 1 file/);
      assert.equal(run('format', 'm.sectree', '--check').status, 0);
    });

    it('is exported in every format, and imported again', () => {
      for (const format of ['svg', 'html', 'mermaid', 'dot', 'csv']) {
        assert.equal(
          run('export', 'm.sectree', '--to', format, '-o', format, '--time-limit', '1').status,
          0,
        );
      }
      assert.equal(run('import', 'csv').stdout.match(/^ {2}layer /gm).length, 100_000);
    });
  });
}

for (const [title, make] of [
  ['a ring of 100,000 layers', () => ring(100_000)],
  ['a complete network of 300', () => complete(300)],
]) {
  describe(title, function () {
    this.timeout(MANY_COMMANDS);
    it('goes through every command', () => {
      const made = make();
      const cwd = scratchFolder({
        'm.sectree': toText(made, 'defend edges 2', 'require safe n299', 'require prize <= 1%'),
      });
      const run = (command, ...args) =>
        sectree([command, 'm.sectree', ...args], { cwd, heap: 800 });
      const [{ attack, edges }] = run(
        'solve',
        '--json',
        '--edges',
        '--curve',
        '--share',
        '50',
        '--time-limit',
        '4',
      ).json().systems[0].attackers;
      assert.equal(edges.length, made.layers.length + made.routes.length);
      assert.ok(attack.prize > 0 && attack.cost <= made.budget);
      assert.match(run('check', '--time-limit', '1').stdout, /Checked 1 file/);
      assert.equal(run('format', '--check').status, 0);
      for (const format of ['svg', 'html', 'mermaid', 'dot', 'csv'])
        assert.equal(
          run('export', '--to', format, '-o', format, '--time-limit', '1').status,
          0,
          format,
        );
    });
  });
}

const numbered = (count, line) => Array.from({ length: count }, (_, n) => line(n));
const amounts = (n) => `cost ${1 + (n % 7)} prize ${n % 5}`;
const KEYS = numbered(1000, (n) => `n${n}`);

for (const [title, statements, budget] of [
  [
    'a chain of 100,000 layers that each need the two before',
    () =>
      numbered(
        100_000,
        (n) => `layer n${n} ${amounts(n)}${n < 2 ? '' : ` needs n${n - 1} and n${n - 2}`}`,
      ),
    200_000,
  ],
  [
    'one edge with 1,000 needs',
    () => [
      ...KEYS.map((key, n) => `layer ${key} ${amounts(n)}`),
      `layer ruin cost 1 prize 1m needs ${KEYS.join(' and ')}`,
    ],
    4000,
  ],
]) {
  describe(title, function () {
    this.timeout(MANY_COMMANDS);
    it('goes through every command', () => {
      const layerLines = statements();
      const last = layerLines.at(-1).split(' ')[1];
      const questions = [
        'defend edges 2',
        'require safe n999',
        `require safe ${last}`,
        'require prize <= 1%',
      ];
      const lines = [...layerLines, `budget ${budget}`, ...questions];
      const cwd = scratchFolder({
        'm.sectree': `system s {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`,
      });
      const run = (...args) => {
        const result = sectree(args, { cwd, heap: 800 });
        assert.match(
          result.stderr,
          args.includes('mermaid') ? /^([^\n]*Mermaid will refuse[^\n]*\n)?$/ : /^$/,
        );
        return result;
      };
      const asked = ['--json', '--edges', '--curve', '--share', '50', '--time-limit', '3'];
      const [{ attackers, requirements }] = run('solve', 'm.sectree', ...asked).json().systems;
      const [{ attack, edges }] = attackers;
      assert.equal(edges.length, layerLines.length);
      assert.ok(attack.layers.length > 1000 && attack.cost <= budget);
      assert.equal(requirements[0].status, 'failed');
      assert.match(run('check', 'm.sectree', '--time-limit', '1').stdout, /Checked 1 file/);
      assert.equal(run('format', 'm.sectree', '--check').status, 0);
      for (const format of ['svg', 'html', 'mermaid', 'dot', 'csv'])
        assert.equal(
          run('export', 'm.sectree', '--to', format, '-o', format, '--time-limit', '1').status,
          0,
          format,
        );
      assert.equal(run('import', 'csv').stdout.match(/^ {2}layer /gm).length, layerLines.length);
    });
  });
}
