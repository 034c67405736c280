import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm } from '../support/npm.js';
import { read, root, scratchFolder } from '../support/paths.js';
import { packageExtension } from '../support/vsix.js';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

describe('packages', function () {
  this.timeout(900_000);

  /** The working tree as a repository of its own, with nothing built or installed. */
  function freshRepository() {
    const folder = scratchFolder();
    const files = run(
      root,
      'git',
      'ls-files',
      '-z',
      '--cached',
      '--others',
      '--exclude-standard',
    ).split('\0');
    for (const file of files.filter((name) => name && fs.existsSync(path.join(root, name)))) {
      fs.cpSync(path.join(root, file), path.join(folder, file));
    }
    run(folder, 'git', 'init');
    run(folder, 'git', 'add', '.');
    run(
      folder,
      'git',
      '-c',
      'user.name=Sectree',
      '-c',
      'user.email=sectree@example.invalid',
      'commit',
      '-m',
      'Copy',
    );
    return folder;
  }

  /** Installs as the manual says, but into a folder of its own. */
  function assertWorksOnceInstalled(source, { isGlobal }) {
    const folder = scratchFolder({
      'package.json': '{}',
      'm.sectree': read('examples/office.sectree'),
    });
    npm(folder, [
      'install',
      `--global=${isGlobal}`,
      '--prefix',
      folder,
      '--prefer-offline',
      source,
    ]);
    const globalBin = process.platform === 'win32' ? '' : 'bin';
    const globalLib = process.platform === 'win32' ? '' : 'lib';
    const command = path.join(folder, isGlobal ? globalBin : 'node_modules/.bin', 'sectree');
    const sectree = (line) => execSync(`"${command}" ${line}`, { cwd: folder, encoding: 'utf8' });
    assert.match(sectree('solve m.sectree'), /takes 91 of 133/);
    assert.match(sectree('check m.sectree --format sarif'), /what this attacker takes/);
    const bundles = path.join(folder, isGlobal ? globalLib : '', 'node_modules/sectree/dist');
    for (const name of ['server.cjs', 'worker.cjs'])
      assert.ok(fs.existsSync(path.join(bundles, name)), name);
  }

  it("the command works from npm pack's tarball", () => {
    const folder = scratchFolder();
    npm(root, ['pack', '--pack-destination', folder]);
    assertWorksOnceInstalled(path.join(folder, fs.readdirSync(folder)[0]), { isGlobal: true });
  });

  for (const isGlobal of [false, true]) {
    it(`the command works from a git URL, installed ${isGlobal ? 'globally' : 'in a project'}`, () => {
      assertWorksOnceInstalled(`git+${pathToFileURL(freshRepository())}`, { isGlobal });
    });
  }

  it('a checkout has the same bytes where git would write CRLF', () => {
    const source = freshRepository();
    const clone = scratchFolder();
    run(clone, 'git', 'clone', '--config', 'core.autocrlf=true', source, '.');
    for (const file of ['build.js', 'examples/office.sectree', 'client/media/icon.png'])
      assert.ok(
        fs.readFileSync(path.join(clone, file)).equals(fs.readFileSync(path.join(source, file))),
        file,
      );
  });

  it('the tests start npm as Windows lays it out, without a shell', () => {
    const launcher = process.platform === 'win32' ? 'npm.cmd' : 'npm';
    const PATH = scratchFolder({
      [launcher]: '@echo off',
      'node_modules/npm/bin/npm-cli.js': 'process.stdout.write(process.argv[2])',
    });
    fs.chmodSync(path.join(PATH, launcher), 0o755);
    assert.equal(npm(root, ['a "b" & c'], { PATH, npm_execpath: '' }), 'a "b" & c');
  });

  it('the .vsix is under 2 MB, and holds only what runs and its licenses', () => {
    assert.ok(fs.statSync(packageExtension()).size < 2e6);
    const files = run(
      root,
      process.execPath,
      'node_modules/@vscode/vsce/vsce',
      'ls',
      '--no-dependencies',
    )
      .trim()
      .split('\n');
    const RUNS =
      /^(dist\/|client\/media\/|syntaxes\/|(package|language-configuration)\.json|README|LICENSE|docs\/diagnostics\.md|examples\/office\.sectree)/;
    assert.deepEqual(
      files.filter((file) => !RUNS.test(file)),
      [],
    );
    assert.ok(files.includes('dist/THIRD-PARTY-LICENSES.txt'));
    for (const library of ['chevrotain', 'vscode-languageclient', 'd3-zoom', 'csv-parse']) {
      assert.match(read('dist/THIRD-PARTY-LICENSES.txt'), new RegExp(`^===== ${library} `, 'm'));
    }
  });

  it('the lock file names no registry', () => {
    assert.doesNotMatch(read('package-lock.json'), /"resolved"/);
  });
});
