import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import which from 'which';
import { sectree } from '../support/command.js';
import { needs } from '../support/needs.js';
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

/** A script for `withFault`: the first calls of `fs[method]` that meet the condition fail. */
const failing = (method, code, { times = Infinity, when = 'true' } = {}) => `{
  const real = fs.${method};
  let failures = 0;
  fs.${method} = async (file, flags, mode) => {
    if (!(${when}) || failures++ >= ${times}) return real(file, flags, mode);
    throw Object.assign(new Error('raw'), { code: '${code}', syscall: '${method}' });
  };
}`;

/** A script for `withFault`: the signal comes when most of the old content is gone. */
const signalMidway = (signal) => `const { open } = fs;
  fs.open = async (file, flags, mode) => {
    if (flags === 'r+') {
      await fs.truncate(file, 5);
      process.kill(process.pid, '${signal}');
    }
    return open(file, flags, mode);
  }`;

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

  for (const ends of [
    '/dev/stdout >> old',
    '/dev/fd/1 >> old',
    '/dev/stderr 2>> old',
    '/dev/fd/3 3>> old',
    'link >> old',
    ...(process.platform === 'linux' ? ['/proc/self/fd/1 >> old'] : []),
  ]) {
    it(`appends with -o ${ends}`, () => {
      fs.symlinkSync('/dev/stdout', at('link'));
      assert.equal(inShell(cwd, `export m --to csv -o ${ends}`).status, 0);
      assert.equal(
        fs.readFileSync(at('old'), 'utf8'),
        `precious${run('export m --to csv').stdout}`,
      );
    });
  }

  for (const options of ['--force -o /dev/stdout', '-o /dev/fd/1']) {
    it(`appends an import with ${options}`, () => {
      assert.equal(inShell(cwd, `import sheet ${options} >> old`).status, 0);
      assert.equal(contents(cwd).old, `precious${run('import sheet').stdout}`);
    });
  }

  it('writes to a descriptor that is a pipe or a socket', () => {
    const table = run('export m --to csv').stdout;
    assert.equal(run('export m --to csv -o /dev/fd/1').stdout, table);
    assert.equal(run('export m --to csv -o /dev/stderr').stderr, table);
    assert.equal(inShell(cwd, 'export m --to csv -o /dev/fd/3 3>&1 >&2 | cat').stdout, table);
  });

  it('leaves a file alone that a descriptor only reads', () => {
    const { status, stderr } = inShell(cwd, 'export m --to csv -o /dev/fd/3 3< old');
    assert.deepEqual([status, contents(cwd).old], [2, 'precious']);
    assert.match(stderr, /^\/dev\/fd\/3: This descriptor is/);
  });

  it('makes no file where a folder is named', () => {
    fs.symlinkSync('new/', at('link'));
    const before = fs.readdirSync(cwd);
    for (const command of ['export m --to csv', 'import sheet']) {
      for (const output of ['new/', 'new/.', 'link', 'old/', './']) {
        const { status, stderr } = run(`${command} -o ${output}`);
        assert.deepEqual([status, fs.readdirSync(cwd)], [2, before], output);
        assert.match(stderr, /folder/);
      }
    }
    assert.equal(fs.readFileSync(at('old'), 'utf8'), 'precious');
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

  (process.platform === 'linux' ? describe : describe.skip)('with access control lists', () => {
    needs(which.sync('setfacl', { nothrow: true }), 'Install acl to run these tests.');

    for (const [title, setting] of [
      ["keeps a file's own", ['-m', `user:${NOBODY}:rw,group::-,other::-`, 'm']],
      ["does not give a file its folder's default", ['-d', '-m', `user:${NOBODY}:rw`, '.']],
    ]) {
      it(title, () => {
        const list = () => execFileSync('getfacl', ['m'], { cwd, encoding: 'utf8' });
        execFileSync('setfacl', setting, { cwd });
        const before = list();
        assert.equal(run('format m').status, 0);
        assert.deepEqual([list(), contents(cwd).m], [before, tidy]);
      });
    }
  });

  for (const code of ['EPERM', 'EBUSY']) {
    it(`writes where rename always fails with ${code}, and each other step does once`, () => {
      const expected = { ...contents(cwd), m: tidy, new: run('import sheet').stdout };
      const script = [
        failing('rename', code),
        failing('readFile', code, { times: 1 }),
        failing('open', code, { times: 1, when: "flags === 'r+'" }),
        failing('rm', code, { times: 1 }),
      ].join('');
      for (const line of ['format m', 'import sheet -o new'])
        assert.equal(withFault(cwd, line.split(' '), script).status, 0);
      assert.deepEqual(contents(cwd), expected);
    });

    it(`names the cause where ${code} lasts`, () => {
      const before = contents(cwd);
      const script = failing('open', code, { when: "flags === 'r+'" });
      const { status, stderr } = withFault(cwd, ['format', 'm'], script);
      assert.deepEqual([status, contents(cwd)], [2, before]);
      assert.match(stderr, /^m: .*(in use|is using this file)/);
    });
  }

  describe('in a locked folder', () => {
    let temporary;
    beforeEach(() => {
      temporary = scratchFolder();
      fs.chmodSync(at('m'), 0o666);
      fs.chmodSync(cwd, 0o555);
    });
    afterEach(() => fs.chmodSync(cwd, 0o755));

    /** No mode stops root, so root runs it as another user, from a copy which that user can read. */
    function formatWithoutPrivileges() {
      const bundles = scratchFolder();
      fs.cpSync(path.dirname(bin), bundles, { recursive: true });
      for (const folder of [bundles, path.dirname(bundles)]) fs.chmodSync(folder, 0o755);
      const script = `process.getuid() === 0 && process.setuid(${NOBODY})`;
      const flags = ['--import', `data:text/javascript,${script}`];
      const command = path.join(bundles, path.basename(bin));
      return spawnSync(process.execPath, [...flags, command, 'format', 'm'], {
        cwd,
        env: { ...process.env, TMPDIR: temporary },
        encoding: 'utf8',
      });
    }

    it('rewrites a writable file, and leaves no copy behind', () => {
      fs.chmodSync(temporary, 0o777);
      assert.equal(formatWithoutPrivileges().stderr, '');
      assert.deepEqual([contents(cwd).m, contents(temporary)], [tidy, {}]);
    });

    it('refuses a read-only file', () => {
      fs.chmodSync(at('m'), 0o444);
      assert.match(formatWithoutPrivileges().stderr, /^m: Permission was denied/);
      assert.equal(contents(cwd).m, MESSY);
    });

    it('refuses if the old content can be kept nowhere', () => {
      fs.chmodSync(temporary, 0o555);
      assert.match(formatWithoutPrivileges().stderr, /^m: Left as it is\. Neither its folder nor/);
      assert.equal(contents(cwd).m, MESSY);
    });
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
    const { signal } = withFault(cwd, ['format', 'm'], signalMidway('SIGINT'));
    assert.deepEqual([signal, contents(cwd)], ['SIGINT', expected]);
  });

  it('leaves the old content in a private copy if it is killed', () => {
    withFault(cwd, ['format', 'm'], signalMidway('SIGKILL'));
    const copy = fs.readdirSync(cwd).find((name) => /^\.sectree-.*\.tmp$/.test(name));
    assert.deepEqual([contents(cwd)[copy], fs.statSync(at(copy)).mode & 0o777], [MESSY, 0o600]);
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
