// The layout of the panel's compact diagram.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { layOut } from '../../client/webview/compact-layout';

/** Trees in preorder: each branch hangs from one on the way to the branch before it. */
const trees = fc
  .array(fc.tuple(fc.nat(3), fc.integer({ min: 30, max: 150 })), { maxLength: 15, size: 'max' })
  .map((draws) => {
    const branches = [{ above: -1, width: 50, lead: 0 }];
    const way = [0];
    for (const [climb, width] of draws) {
      way.length = Math.max(1, way.length - climb);
      branches.push({ above: way.at(-1), width, lead: 20 });
      way.push(branches.length - 1);
    }
    return branches;
  });

describe('the compact layout', () => {
  it('keeps boxes within the room, and apart', () => {
    const room = 560;
    const check = (branches) => {
      const boxes = layOut(branches, room).map((spot, index) => ({
        ...spot,
        right: spot.left + branches[index].width,
      }));
      for (const [index, box] of boxes.entries()) {
        assert.ok(box.right <= room);
        for (const earlier of boxes.slice(0, index))
          assert.ok(earlier.line < box.line || earlier.right < box.left);
      }
    };
    fc.assert(fc.property(trees, check), { seed: 1, numRuns: 100 });
  });

  it('puts a chain on one line while it fits, and then on as few as it can', () => {
    const chain = [-1, 0, 1, 2].map((above) => ({ above, width: 100, lead: 20 }));
    const linesIn = (room) => layOut(chain, room).map(({ line }) => line);
    assert.deepEqual(linesIn(500), [0, 0, 0, 0]);
    assert.equal(linesIn(400).at(-1), 1);
  });
});
