import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { sectree } from '../support/command.js';
import { unprovable } from '../support/families.js';
import { read, scratchFolder } from '../support/paths.js';

const model = (extra) =>
  `system s { budget 8 layer a cost 7 prize 5 layer b cost 7 prize 1 ${extra} }`;

describe('sectree check', () => {
  const statusFor = (input, ...options) => sectree(['check', '-', ...options], { input }).status;

  it('exits with 0, 1 or 2', () => {
    assert.equal(statusFor(model('require prize <= 5')), 0);
    assert.equal(statusFor(model('require prize <= 4')), 1);
    assert.deepEqual(
      [statusFor(model('layer c cost 1')), statusFor(model('layer c cost 1'), '--strict')],
      [0, 1],
    );
    assert.equal(statusFor(model('layer c')), 2);
  });

  it('exits with 1 on a requirement that it could not decide', () => {
    const { bounds } = sectree(
      ['solve', '-', '--json', '--only', 'attack', '--time-limit', '1e-9'],
      { input: unprovable() },
    ).json().systems[0].attackers[0].attack;
    const result = sectree(['check', '-', '--time-limit', '1e-9'], {
      input: unprovable({ statements: [`require prize <= ${bounds[1] - 1}`] }),
    });
    assert.equal(result.status, 1);
    assert.match(result.stdout, /warning: Undecided: .* \[requirement-undecided\]/);
  });

  it('walks folders, and writes JSON and SARIF', () => {
    const cwd = scratchFolder({
      'models/a b.sectree': model('\nrequire safe a'),
      'models/deep/c.sectree': model(''),
      'models/node_modules/d.sectree': 'junk',
      'models/notes.txt': 'junk',
    });
    const json = sectree(['check', 'models', '--format', 'json'], { cwd }).json();
    assert.deepEqual(
      [Object.keys(json), new Set(json.diagnostics.map(({ file }) => file)).size],
      [['version', 'diagnostics'], 2],
    );

    const result = sectree(['check', 'models', '--format', 'sarif'], { cwd });
    const {
      version,
      runs: [{ tool, results }],
    } = result.json();
    const failure = results.find(({ level }) => level === 'error');
    assert.deepEqual(
      [result.status, version, tool.driver.rules[failure.ruleIndex].id],
      [1, '2.1.0', 'requirement-failed'],
    );
    assert.match(tool.driver.rules[failure.ruleIndex].help.markdown, /breaks this `require`/);
    assert.deepEqual(failure.locations[0].physicalLocation, {
      artifactLocation: { uri: 'models/a%20b.sectree' },
      region: { startLine: 2, startColumn: 1, endLine: 2, endColumn: 15 },
    });
  });

  it('doubles the braces that SARIF would read as a placeholder', () => {
    const input = 'system s { budget 10 layer a via "{0}" cost 1 }';
    const [{ results }] = sectree(['check', '-', '--format', 'sarif'], { input }).json().runs;
    assert.ok(results.some(({ message }) => message.text.includes("'{{0}}'")));
  });

  it('does not pass a folder without models', () => {
    assert.equal(sectree(['check', scratchFolder()]).status, 2);
  });
});

describe('sectree format', () => {
  const [MESSY, TIDY] = ['system café{\r\nbudget 1}', 'system café {\r\n  budget 1\r\n}\r\n'];

  it('keeps line ends and encoding', () => {
    for (const [name, addBOM] of [
      ['utf-8', false],
      ['utf-8', true],
      ['utf-16le', true],
      ['utf-16be', false],
      ['windows-1252', false],
    ]) {
      const cwd = scratchFolder({ 'm.sectree': iconv.encode(MESSY, name, { addBOM }) });
      const statuses = [['--check'], [], ['--check']].map(
        (options) => sectree(['format', '.', ...options], { cwd }).status,
      );
      assert.deepEqual(statuses, [1, 0, 0]);
      assert.deepEqual(
        fs.readFileSync(path.join(cwd, 'm.sectree')),
        iconv.encode(TIDY, name, { addBOM }),
      );
    }
    assert.equal(sectree(['format', '-'], { input: MESSY }).stdout, TIDY);
  });

  it('leaves a file alone that has a mistake, or bytes that it could not write back', () => {
    const files = {
      'a.sectree': Buffer.from('system s{layer a}'),
      'b.sectree': Buffer.from('system s{} // \x81', 'latin1'),
    };
    const cwd = scratchFolder(files);
    for (const [name, bytes] of Object.entries(files)) {
      assert.equal(sectree(['format', name], { cwd }).status, 2);
      assert.deepEqual(fs.readFileSync(path.join(cwd, name)), bytes);
    }
  });
});

describe('sectree export and import', () => {
  it('write to a file or to standard output, and never over their input', () => {
    const cwd = scratchFolder({ 'm.sectree': model('') });
    for (const format of ['svg', 'html', 'mermaid', 'dot', 'csv']) {
      assert.equal(
        sectree(['export', 'm.sectree', '--to', format, '-o', 'out'], { cwd }).status,
        0,
      );
      assert.equal(
        fs.readFileSync(path.join(cwd, 'out'), 'utf8'),
        sectree(['export', 'm.sectree', '--to', format], { cwd }).stdout,
      );
    }
    assert.match(
      sectree(['export', 'm.sectree', '--to', 'csv', '-o', './m.sectree'], { cwd }).stderr,
      /This is the input/,
    );
    assert.match(sectree(['import', 'out', '-o', 'm.sectree'], { cwd }).stderr, /This file exists/);
    assert.equal(fs.readFileSync(path.join(cwd, 'm.sectree'), 'utf8'), model(''));
  });

  it('import layers and links in any order, with columns, entries and values from the call', () => {
    const cwd = scratchFolder({
      'links.csv': 'Client,Server,Protocol\ngate,desk,RDP\ndesk,vault,SMB\n',
      'assets.csv': 'Asset,Impact\ngate,Low\ndesk,Low\nvault,High\n',
    });
    const call = [
      'import',
      'links.csv',
      'assets.csv',
      '--column',
      'from=Client',
      '--column',
      'to=Server',
      '--entry',
      'gate',
    ];
    const unfilled = sectree(call, { cwd });
    assert.equal(unfilled.status, 0);
    assert.match(unfilled.stderr, /5 estimates need a value/);

    const { stdout } = sectree(
      [...call, '--estimate', 'High=40k..90k', '--estimate', '*=2', '--budget', '6'],
      { cwd },
    );
    const [{ attack }] = sectree(['solve', '-', '--json'], { input: stdout }).json().systems[0]
      .attackers;
    assert.deepEqual([attack.layers, attack.prize], [['gate', 'desk', 'vault'], 90_004]);
    for (const option of [
      ['--column', 'owner=x'],
      ['--estimate', 'High'],
      ['--estimate', 'High=9..2'],
    ])
      assert.match(sectree([...call, ...option], { cwd }).stderr, /is invalid/);
  });

  it('import a sheet that then solves, and name the option that settles a doubt', () => {
    const { stdout } = sectree(['import', '-', '--budget', '10'], {
      input: read('examples/clinic.csv'),
    });
    assert.equal(
      sectree(['solve', '-', '--json'], { input: stdout }).json().systems[0].attackers[0].attack
        .prize,
      124_000,
    );
    const doubtful = sectree(['import', '-'], { input: 'name;parent;cost;prize\na;;1.234;1' });
    assert.equal(doubtful.status, 2);
    assert.match(doubtful.stderr, /^<stdin>: row 2, column C \(cost\): .* '--decimal comma'/);
  });
});
