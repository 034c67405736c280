import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { bin, scratchFolder } from '../support/paths.js';

const layers = Array.from({ length: 200 }, (_, index) => `layer l${index} cost 1 prize 1`);
const MESSY = `system s{budget 500 ${layers.join(' ')}}`;
const SHEET = `name,parent,cost,prize\n${layers.map((_, index) => `l${index},,1,1`).join('\n')}`;
const NOBODY = 65534;

const contents = (folder) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );

/** Past `kilobytes`, the system cuts a write short and fails the next, as on a full disk. */
function inShell(cwd, line, kilobytes = 'unlimited') {
  const script = `ulimit -f ${kilobytes}; exec "$0" "$1" ${line}`;
  return spawnSync('bash', ['-c', script, process.execPath, bin], { cwd, encoding: 'utf8' });
}

/** Runs the command after a script that has changed `fs`, which is node:fs/promises. */
function withFault(cwd, args, script) {
  const folder = scratchFolder({ 'fault.cjs': `const fs = require('fs/promises'); ${script}` });
  const preload = ['--require', path.join(folder, 'fault.cjs')];
  return spawnSync(process.execPath, [...preload, bin, ...args], { cwd, encoding: 'utf8' });
}

// Windows has no ulimit, modes or owners, and lets few users make links.
(process.platform === 'win32' ? describe.skip : describe)('writing', () => {
  let cwd, tidy;
  const at = (name) => path.join(cwd, name);
  const run = (line) => sectree(line.split(' '), { cwd });
  before(() => (tidy = sectree(['format', '-'], { input: MESSY }).stdout));
  beforeEach(() => (cwd = scratchFolder({ m: MESSY, sheet: SHEET, old: 'precious' })));

  for (const line of [
    'format m',
    'export m --to csv -o old',
    'export m --to csv -o new',
    'import sheet --force -o old',
  ]) {
    for (const isLinked of [false, true]) {
      it(`${line} changes nothing if it falls short${isLinked ? ', with hard links' : ''}`, () => {
        if (isLinked) for (const name of ['m', 'old']) fs.linkSync(at(name), at(`${name}-too`));
        const before = contents(cwd);
        const { status, stderr } = inShell(cwd, line, 2);
        assert.deepEqual([status, contents(cwd)], [2, before]);
        assert.match(stderr, /^(m|old|new): The file would be larger/);
      });
    }
  }

  for (const line of [
    'format - < m',
    'solve m',
    'solve m --json',
    'check m --format text',
    'check m --format json',
    'check m --format sarif',
    'export m --to csv',
    'import sheet',
  ]) {
    it(`${line} fails if standard output falls short`, () => {
      const { status, stderr } = inShell(cwd, `${line} > out`, 2);
      assert.deepEqual([status, fs.statSync(at('out')).size], [2, 2048]);
      assert.match(stderr, /^<stdout>: The file would be larger/);
    });
  }

  it('appends where standard output does', () => {
    assert.equal(inShell(cwd, 'import sheet --force -o /dev/stdout >> old').status, 0);
    assert.equal(contents(cwd).old, `precious${run('import sheet').stdout}`);
  });

  it('keeps a symbolic link, the mode and the owner', () => {
    fs.chmodSync(at('m'), 0o664);
    if (process.getuid() === 0) fs.chownSync(at('m'), NOBODY, NOBODY);
    fs.symlinkSync('m', at('link'));
    const access = ({ mode, uid, gid }) => ({ mode, uid, gid });
    const before = access(fs.statSync(at('m')));
    assert.equal(run('format link').status, 0);
    assert.deepEqual(
      [fs.readlinkSync(at('link')), contents(cwd).m, access(fs.statSync(at('m')))],
      ['m', tidy, before],
    );
  });

  it('writes through dangling links to where the system would', () => {
    fs.mkdirSync(at('deep/er'), { recursive: true });
    fs.symlinkSync('deep/er', at('short'));
    fs.symlinkSync('short/../made', at('second'));
    fs.symlinkSync(at('second'), at('first'));
    assert.equal(run('import sheet -o first').status, 0);
    assert.equal(fs.readFileSync(at('deep/made'), 'utf8'), run('import sheet').stdout);
    assert.equal(fs.readlinkSync(at('first')), at('second'));
  });

  it('refuses a circle of links', () => {
    fs.symlinkSync('circle', at('circle'));
    assert.match(run('import sheet -o circle').stderr, /^circle: This link leads round/);
  });

  it('keeps hard links together, as the file grows and as it shrinks', () => {
    fs.linkSync(at('m'), at('twin'));
    for (const text of [MESSY, MESSY.replaceAll(' ', '     ')]) {
      fs.writeFileSync(at('m'), text);
      assert.equal(run('format m').status, 0);
      assert.deepEqual(contents(cwd), { m: tidy, twin: tidy, sheet: SHEET, old: 'precious' });
    }
  });

  it('writes in place where a new file could not be given the owner', () => {
    const expected = [fs.statSync(at('m')).ino, { ...contents(cwd), m: tidy }];
    withFault(cwd, ['format', 'm'], 'fs.chown = () => Promise.reject(new Error())');
    assert.deepEqual([fs.statSync(at('m')).ino, contents(cwd)], expected);
  });

  it('names the copy where the old content cannot be put back', () => {
    fs.linkSync(at('m'), at('twin'));
    const { status, stderr } = withFault(
      cwd,
      ['format', 'm'],
      `const { open } = fs;
      fs.open = async (file, flags, mode) => {
        if (flags !== 'r+') return open(file, flags, mode);
        await fs.truncate(file, 5);
        throw new Error();
      }`,
    );
    const [, copy] = /The old content is in (.*)\.$/m.exec(stderr);
    assert.deepEqual([status, fs.readFileSync(copy, 'utf8')], [2, MESSY]);
  });

  it('finishes the file before it obeys Ctrl+C', () => {
    const expected = { ...contents(cwd), m: tidy };
    const { signal } = withFault(
      cwd,
      ['format', 'm'],
      `const { chmod } = fs;
      fs.chmod = (...args) => (process.kill(process.pid, 'SIGINT'), chmod(...args))`,
    );
    assert.deepEqual([signal, contents(cwd)], ['SIGINT', expected]);
  });

  it('takes a name as long as a name can be', () => {
    assert.equal(run(`import sheet -o ${'n'.repeat(255)}`).status, 0);
  });

  it('knows its input by any name', () => {
    fs.linkSync(at('m'), at('hard'));
    fs.symlinkSync('m', at('soft'));
    for (const ends of ['m -o hard', 'm -o soft', '- -o m < m'])
      assert.match(inShell(cwd, `export --to csv ${ends}`).stderr, /This is the input/);
    assert.equal(contents(cwd).m, MESSY);
  });
});
