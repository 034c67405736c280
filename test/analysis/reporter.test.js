import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { Reporter } from '../../server/analysis/reporter';

describe('the reporter', () => {
  it('does not hold a finished topic back for the longer interval of the work that follows', async () => {
    let reports = 0;
    const reporter = new Reporter([], { onFindings: () => reports++ });
    reporter.noteChange();
    reporter.reportAtMostEvery(20);
    await setTimeout(40);
    reporter.reportAtMostEvery(Infinity);
    assert.equal(reports, 1);
    reporter.noteChange();
    reporter.reportAtMostEvery(Infinity);
    assert.equal(reports, 1);
  });
});
