import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { filesIn, read, root, scratchFolder } from '../support/paths.js';

/** Each attacker's prize and best edge, and what each plan leaves. */
const ANSWERS = {
  'examples/hospital.sectree': ['6150000 ward', '2750000 records', 2_750_000, 2_910_000],
  'examples/hospital-network.sectree': ['6970000 backups', '2910000 records', 3_650_000, 3_280_000],
  'examples/office.sectree': ['91 payroll'],
  'examples/plant.sectree': ['2.1 reservoir', '22.5 scada', '17.9 dosing', 7.7, 3.2],
  'examples/webshop.sectree': ['32000 admin', '492000 admin', 194_000],
};

describe('the examples', () => {
  for (const file of filesIn('examples', '.sectree')) {
    it(`${file} solves, and says that it is made up`, () => {
      const [{ attackers, defenses }] = sectree(['solve', file, '--json'], { cwd: root }).json()
        .systems;
      const answers = [
        ...attackers.map(({ attack, bestEdge }) => `${attack.prize} ${bestEdge.to}`),
        ...defenses.map(({ prize }) => prize),
      ];
      assert.deepEqual(answers, ANSWERS[file]);
      assert.match(read(file), /^\/\/.*made.up/);
    });
  }

  it('are formatted, and have no warnings', () => {
    assert.equal(sectree(['format', '--check', 'examples'], { cwd: root }).status, 0);
    assert.equal(sectree(['check', '--strict', 'examples'], { cwd: root }).status, 0);
  });

  it('npm start prints one, and opens it where there is a VS Code', () => {
    const folder = scratchFolder({
      code: '#!/bin/sh\necho "$@" > "$0.arguments"',
      'code.cmd': '@echo %*> "%~dp0code.arguments"',
    });
    const start = (PATH) =>
      spawnSync(process.execPath, ['examples/start.js'], {
        cwd: root,
        env: { PATH, PATHEXT: '.CMD' },
        encoding: 'utf8',
      }).stdout;
    assert.match(start(scratchFolder()), /takes 492,000[^]*put 'code' on the PATH/);
    fs.chmodSync(path.join(folder, 'code'), 0o755);
    assert.match(start(folder), /takes 492,000[^]*Opened/);
    assert.equal(
      fs.readFileSync(path.join(folder, 'code.arguments'), 'utf8').replace(/["\r]/g, ''),
      `--extensionDevelopmentPath=${fs.realpathSync(root)} examples/webshop.sectree\n`,
    );
  });
});
