import assert from 'node:assert/strict';
import { parse } from '../../grammar/parse';
import { reparse } from '../../grammar/reparse';
import { randomModel } from '../support/models.js';
import { forAll, seeds } from '../support/property.js';
import { seeded } from '../support/random.js';

const PIECES = [
  '',
  '7',
  ' ',
  '\n',
  '{',
  '}',
  '} layer z {',
  '} system z {',
  '//',
  '/*',
  '*/',
  '"',
  ' layer z ',
  ' attacker z ',
  ' budget 1 ',
  ' cost 2 ',
  ' in ',
  ' units ',
  ' fixed ',
];

const precedentOf = (text) => ({ text, statements: parse(text).statements });

describe('reparsing', () => {
  it('gives what a whole parse gives, after any edit', () => {
    forAll(
      seeds,
      (seed) => {
        const { between, pick } = seeded(seed);
        const before = `${randomModel(seed)}\n${randomModel(seed + 1)}`;
        const previousParse = precedentOf(before);
        const words = [...before.matchAll(/(?<=\s)\S/g)].map(({ index }) => index);
        for (let edits = 0; edits < 20; edits++) {
          const word = between(0, words.length - 1);
          const start = words[word] + pick([0, 0, 0, 1]);
          const end = Math.max(start, words[word + pick([0, 0, 1, 2, 3])] ?? 0);
          const after = before.slice(0, start) + pick(PIECES) + before.slice(end);
          assert.deepEqual(reparse(after, previousParse), parse(after), after);
        }
      },
      150,
    );
  });

  it('keeps the statements before the edit, unread', () => {
    const text = (cost) =>
      `system s { layer a cost 1 layer b cost 1 { layer c cost 1 layer d cost ${cost} } }`;
    const previousParse = precedentOf(text(1));
    const [a, b] = reparse(text(22), previousParse).statements[0].block.statements;
    const [oldA, oldB] = previousParse.statements[0].block.statements;
    assert.ok(a === oldA && b.block.statements[0] === oldB.block.statements[0]);
  });
});
