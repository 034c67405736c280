import assert from 'node:assert/strict';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { read, root } from '../support/paths.js';

const run = (...args) => sectree(args, { cwd: path.join(root, 'examples/dairy') });

describe('the example in several files', () => {
  it('has the part that the import writes today', () => {
    const { stdout } = run('import', 'network.csv', 'assets.csv', '--part');
    assert.equal(stdout, read('examples/dairy/network.sectree'));
  });

  it('solves, has no warnings, and says that it is made up', () => {
    const [{ attackers, defenses }] = run('solve', 'dairy.sectree', '--json').json().systems;
    // The criminal goes from the mail to the orders. The saboteur takes the VPN to the pasteuriser, and the mail.
    assert.deepEqual(
      attackers.map(({ attack }) => attack.prize),
      [490_000, 1_150_000],
    );
    assert.equal(defenses[0].prize, 570_000);
    assert.equal(run('check', '--strict', '.').status, 0);
    assert.match(read('examples/dairy/dairy.sectree'), /^\/\/.*made.up/);
  });
});
