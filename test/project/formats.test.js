// A file that a release accepted keeps its meaning. The answers here are those of each format's release.
import assert from 'node:assert/strict';
import { KEYWORDS, UNRESERVED } from '../../grammar/keywords';
import { sectree } from '../support/command.js';
import { read } from '../support/paths.js';

const FORMAT_1_KEYWORDS =
  'system layer budget attacker control defend require units trivial cost prize via in fixed accept inside adds price edges spend for safe infinity'.split(
    ' ',
  );

/** What `whole` says of the fields that `part` has. */
function shapedLike(part, whole) {
  if (Array.isArray(part)) return whole.map((item, index) => shapedLike(part[index], item));
  if (typeof part !== 'object' || part === null) return whole;
  return Object.fromEntries(
    Object.keys(part).map((key) => [key, shapedLike(part[key], whole[key])]),
  );
}

describe('a file of format 1', () => {
  const input = read('test/formats/1.sectree');

  it('has layers named like every keyword of format 2', () => {
    for (const name of [
      ...KEYWORDS.filter((keyword) => ![...FORMAT_1_KEYWORDS, ...UNRESERVED].includes(keyword)),
      'outside',
    ])
      assert.match(input, new RegExp(`layer ${name} `));
  });

  it('gives the answers that it gave', () => {
    const released = JSON.parse(read('test/formats/1.json'));
    const result = sectree(['solve', '-', '--json', '--edges', '--controls'], { input });
    assert.deepEqual([result.status, shapedLike(released, result.json().systems)], [0, released]);
  });
});

describe('a file of format 2', () => {
  const input = read('test/formats/2.sectree');

  it('has everything named like every later keyword', () => {
    for (const name of UNRESERVED)
      for (const before of ['estimate', 'layer', 'route', 'control', 'attacker', 'cost', 'prize'])
        assert.match(input, new RegExp(`${before} ${name} `, 'i'));
  });

  it('gives the answers that it gave', () => {
    const released = JSON.parse(read('test/formats/2.json'));
    const result = sectree(['solve', '-', '--json', '--edges', '--controls'], { input });
    assert.deepEqual([result.status, shapedLike(released, result.json().systems)], [0, released]);
  });
});

describe('the attack that breaks a released `require safe`', () => {
  it("lists the layers around an insider's foothold, with their prizes", () => {
    const input = `system s { attacker x budget 3 inside desk require safe db
      layer office cost 5 prize 10 { layer desk cost 1 prize 1 { layer db cost 2 prize 20 } } }`;
    const { attack } = sectree(['solve', '-', '--json'], { input }).json().systems[0]
      .requirements[0];
    assert.deepEqual([attack.layers, attack.prize, attack.cost], [['office', 'desk', 'db'], 31, 2]);
  });
});
