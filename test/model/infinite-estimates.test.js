import assert from 'node:assert/strict';
import { format } from '../../grammar/format';
import { hover } from '../../server/features/hover';
import { buildModel } from '../../server/model/model';
import { solved } from '../support/solved.js';

const MODEL = `system s {
  budget 10
  estimate rdp "Remote desktop" infinity
  layer desk cost 1 prize 2 {
    layer files cost rdp prize 40
  }
  route remote from outside to files cost rdp
}
`;

describe('an estimate that is infinity', () => {
  for (const spelling of ['infinity', 'Infinity', '∞'])
    it(`seals every edge that uses it, written ${spelling}`, () => {
      const { mistakes, systems } = buildModel(MODEL.replace('infinity', spelling));
      assert.deepEqual(mistakes, []);
      assert.deepEqual(
        systems[0].edges.map(({ cost }) => cost),
        [1, Infinity, Infinity],
      );
      assert.equal(systems[0].hasRanges, false);
    });

  it('is no prize, whether or not it is a cost too', () => {
    for (const text of [MODEL, MODEL.replaceAll('cost rdp', 'cost 1')]) {
      const { mistakes } = buildModel(text.replace('prize 40', 'prize rdp'));
      assert.deepEqual(
        mistakes.map(({ code }) => code),
        ['mixed-estimate'],
      );
      assert.match(mistakes[0].message, /'rdp' is infinity, which only a cost can be/);
    }
  });

  it('is no end of a range', () => {
    for (const range of ['3..infinity', 'infinity..3'])
      assert.equal(buildModel(MODEL.replace('infinity', range)).systems[0].valid, false);
  });

  it('is formatted', () => {
    const untidy = MODEL.replace(' infinity', '    infinity');
    assert.equal(format(untidy, buildModel(untidy).statements), MODEL);
  });

  it('is explained in a hover', () => {
    const snapshot = solved(MODEL);
    const at = (word) =>
      hover(snapshot, snapshot.document.positionAt(MODEL.indexOf(word) + 1), 'plaintext').contents
        .value;
    assert.match(at('rdp'), /∞, the cost of files and remote/);
    assert.match(at('infinity'), /seal/i);
  });
});
