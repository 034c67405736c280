// A file that a release accepted keeps its meaning. The answers here are those of each format's release.
import assert from 'node:assert/strict';
import { KEYWORDS, UNRESERVED } from '../../grammar/keywords';
import { sectree } from '../support/command.js';
import { read, root } from '../support/paths.js';

const FORMAT_1_KEYWORDS =
  'system layer budget attacker control defend require units trivial cost prize via in fixed accept inside adds price edges spend for safe infinity'.split(
    ' ',
  );
const FORMAT_3_KEYWORDS =
  'rate wants ignores needs excludes meeting with without part include'.split(' ');

/** What `whole` says of the fields that `part` has. */
function shapedLike(part, whole) {
  if (Array.isArray(part)) return whole.map((item, index) => shapedLike(part[index], item));
  if (typeof part !== 'object' || part === null) return whole;
  return Object.fromEntries(
    Object.keys(part).map((key) => [key, shapedLike(part[key], whole[key])]),
  );
}

function assertReleasedAnswers(format) {
  const released = JSON.parse(read(`test/formats/${format}.json`));
  const file = `test/formats/${format}.sectree`;
  const result = sectree(['solve', file, '--json', '--edges', '--controls'], { cwd: root });
  assert.deepEqual([result.status, shapedLike(released, result.json().systems)], [0, released]);
}

function assertNamesEverything(input, names) {
  for (const name of names)
    for (const before of ['estimate', 'layer', 'route', 'control', 'attacker', 'cost', 'prize'])
      assert.match(input, new RegExp(`${before} ${name} `, 'i'));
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

  it('gives the answers that it gave', () => assertReleasedAnswers(1));
});

describe('a file of format 2', () => {
  const input = read('test/formats/2.sectree');

  it('has everything named like every later keyword', () =>
    assertNamesEverything(input, UNRESERVED));

  it('gives the answers that it gave', () => assertReleasedAnswers(2));
});

describe('a file of format 3, with a part', () => {
  const input = read('test/formats/3.sectree');

  it('has everything named like every keyword that the format added', () =>
    assertNamesEverything(input, FORMAT_3_KEYWORDS));

  it('gives the answers that it gave', () => assertReleasedAnswers(3));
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
