// What the report and the panel say of a plan that is not proven best.
import assert from 'node:assert/strict';
import { Chapter } from '../../server/render/chapter';
import { wordingOf } from '../support/solved.js';

describe('a plan that is not proven best', () => {
  function doubtWithLowerBound(lower) {
    const wording = wordingOf(
      'system s { budget 1 layer a cost 1 prize 10 { control c cuts 50% price 1 } defend spend 1 }',
    );
    wording.findings.plans[0].lower = lower;
    const chapter = new Chapter({ wording, attacker: 0 }, false);
    return chapter.doubts(chapter.proposals[0]);
  }

  it('gives the least that any plan leaves', () => {
    assert.match(doubtWithLowerBound(3), /but none within its limit leaves less than 3\.$/);
  });

  it('does not offer a bound of 0 as a comfort', () => {
    assert.match(doubtWithLowerBound(0), /not known how much less another may leave\.$/);
  });
});
