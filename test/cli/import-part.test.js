import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { scratchFolder } from '../support/paths.js';

const ASSETS = 'name,parent\nweb,\ndb,web\n';
const IMPORT = ['import', 'assets.csv', '--part', '-o', 'net work.sectree'];

function folderWith(files) {
  const cwd = scratchFolder({ 'assets.csv': ASSETS, ...files });
  return {
    run: (...args) => sectree(args, { cwd }),
    read: (name) => fs.readFileSync(path.join(cwd, name), 'utf8'),
    write: (name, text) => fs.writeFileSync(path.join(cwd, name), text),
  };
}

describe('sectree import --part', () => {
  it('shows a system that includes the part, and that outlasts the next import', () => {
    const { run, write } = folderWith();
    const [shown] = /system main \{[^]*\}/.exec(run(...IMPORT).stderr);
    const control = 'control wall price 1 { on db adds 3 }\n}';
    write(
      'main.sectree',
      shown.replace('budget AMOUNT', 'budget 9').replaceAll('AMOUNT', '1').replace(/\}$/, control),
    );
    const loss = () =>
      run('solve', 'main.sectree', '--json').json().systems[0].attackers[0].attack.prize;
    assert.equal(loss(), 2);

    write('assets.csv', `${ASSETS}backup,db\n`);
    assert.equal(run(...IMPORT).status, 0);
    assert.equal(loss(), 3);

    write('assets.csv', 'name,parent\nweb,\nmail,web\n');
    assert.equal(run(...IMPORT).status, 0);
    const { status, stdout, stderr } = run('check', 'main.sectree');
    assert.notEqual(status, 0);
    assert.match(stdout + stderr, /main\.sectree:\d+.*no layer.* named 'db'/);
  });

  it('replaces no other file without --force', () => {
    const { run, read } = folderWith({ 'net work.sectree': 'part mine {}\n' });
    const { status, stderr } = run(...IMPORT);
    assert.deepEqual([status, read('net work.sectree')], [2, 'part mine {}\n']);
    assert.match(stderr, /This file exists/);
    assert.equal(run(...IMPORT, '--force').status, 0);
    const whole = run(...IMPORT.filter((word) => word !== '--part'));
    assert.match(whole.stderr, /is a generated part. Import it again with --part/);
    assert.match(read('net work.sectree'), /^part assets \{/m);
  });

  it('refuses a budget', () => {
    const { status, stdout, stderr } = folderWith().run(
      'import',
      'assets.csv',
      '--part',
      '--budget',
      '5',
    );
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /A part declares no attacker/);
  });
});
