import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { currentLoss } from '../../server/analysis/losses/objective';
import { toNumber } from '../../server/model/quantity';
import { sectree } from '../support/command.js';
import { filesIn, read, root, scratchFolder } from '../support/paths.js';
import { wordingOf } from '../support/solved.js';

/** Each attacker's prize and best edge, and what each plan leaves. */
const ANSWERS = {
  'examples/company.sectree': [
    '15060000 prod-db',
    '18920000 prod-db',
    '2850000 impersonate',
    13_690_000,
    10_310_000,
    6_110_000,
    4_260_000,
  ],
  'examples/hospital.sectree': ['6150000 ward', '2750000 records', 2_750_000, 2_910_000],
  'examples/hospital-network.sectree': ['6970000 backups', '2910000 records', 3_650_000, 3_280_000],
  'examples/office.sectree': ['91 payroll'],
  'examples/plant.sectree': ['2.1 reservoir', '22.5 scada', '17.9 dosing', 7.7, 3.2],
  'examples/webshop.sectree': ['32000 admin', '492000 admin', 194_000],
};

const MAKER = 'examples/maker.sectree';
/** The maker's plans take too long to find in every test run. */
const QUICK = filesIn('examples', '.sectree').filter((file) => file !== MAKER);

describe('the examples', () => {
  for (const file of QUICK) {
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

  it('maker.sectree has the yearly loss that another solver found, and says that it is made up', () => {
    const { system, findings } = wordingOf(read(MAKER), { topics: ['yearly'] });
    const { lower, upper } = currentLoss(system, findings);
    assert.deepEqual(
      [lower, upper].map((loss) => toNumber(loss, system.units.prize)),
      [5_324_912.5, 5_324_912.5],
    );
    assert.match(read(MAKER), /^\/\/.*made.up/);
  });

  it('company.sectree gives the plans and the frontier of trying every purchase', () => {
    const [{ defenses, frontier, frontierExact, sensitivity }] = sectree(
      ['solve', 'examples/company.sectree', '--json', '--frontier', '--sensitivity'],
      { cwd: root },
    ).json().systems;
    assert.deepEqual(
      defenses.map(({ spent, exact, cheapest }) => [spent, exact && cheapest]),
      [131_000, 255_000, 435_000, 638_000].map((spent) => [spent, true]),
    );
    const { kind, limit, possible, spentBounds, unmet } = defenses[3];
    assert.deepEqual(
      [kind, limit, possible, spentBounds, unmet],
      ['requirements', null, true, [638_000, 638_000], []],
    );
    const points = frontier.map(({ spent, prize }) => [spent, prize]);
    assert.deepEqual(
      [frontierExact, points.length, points[0], points[1], points[24]],
      [true, 25, [0, 18_920_000], [8000, 18_850_000], [633_000, 4_260_000]],
    );
    assert.deepEqual(
      [sensitivity[0].name, sensitivity[0].of, defenses[0].nextJump.attacker],
      ['prod-db', 'prize', 'thief'],
    );
  });

  it('are formatted, and but for the company and the maker, whose requirements fail, have no warnings', () => {
    assert.equal(sectree(['format', '--check', 'examples'], { cwd: root }).status, 0);
    assert.equal(
      sectree(['check', '--strict', ...QUICK.filter((file) => !file.includes('company'))], {
        cwd: root,
      }).status,
      0,
    );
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
