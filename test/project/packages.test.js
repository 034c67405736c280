import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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

  function assertSolvesOnceInstalled(source) {
    const folder = scratchFolder({ 'package.json': '{}' });
    run(folder, 'npm', 'install', '--prefix', folder, '--prefer-offline', source);
    const output = run(
      folder,
      path.join(folder, 'node_modules/.bin/sectree'),
      'solve',
      'node_modules/sectree/examples/office.sectree',
    );
    assert.match(output, /takes 91 of 133/);
    assert.ok(fs.existsSync(path.join(folder, 'node_modules/sectree/dist/worker.cjs')));
  }

  it("the command works from npm pack's tarball", () => {
    const folder = scratchFolder();
    run(root, 'npm', 'pack', '--pack-destination', folder);
    assertSolvesOnceInstalled(path.join(folder, fs.readdirSync(folder)[0]));
  });

  it('the command works from a git URL', () => {
    assertSolvesOnceInstalled(`git+${pathToFileURL(freshRepository())}`);
  });

  it('the .vsix is under 1 MB, and holds only what runs and its licenses', () => {
    assert.ok(fs.statSync(packageExtension()).size < 1e6);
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
