import assert from 'node:assert/strict';
import { looksLikeThreatModel, readThreatModel } from '../../server/input/threat-models/read.ts';

describe('threat models', () => {
  it('turns links into routes, and names those that it leaves out', () => {
    const { drafts, notices } = readThreatModel(`technical_assets:
  Web: { id: web, communication_links: { Query: { target: db }, Lost: { target: x } } }
  Store: { id: db }
trust_boundaries:
  Inner: { technical_assets_inside: [db] }`);
    assert.deepEqual(
      drafts[0].routes.map(({ from, to, cost }) => [from.title, to.title, cost.word]),
      [['Web', 'Store', 'crossing-open']],
    );
    assert.match(notices[0], /unknown component.*'Lost'/);
  });

  it('leaves tables with odd first lines alone', () => {
    for (const title of ['Assets: 2026', '{draft}'])
      assert.equal(looksLikeThreatModel(`${title}\nname,cost\na,1`), false);
  });

  it('reads YAML with one key and bare carriage returns', () => {
    const text = 'technical_assets:\r  Web:\r    id: web\r';
    assert.ok(looksLikeThreatModel(text));
    assert.equal(readThreatModel(text).drafts[0].layers[0].title, 'Web');
  });

  it('says what another kind of file looks like', () => {
    assert.throws(() => readThreatModel('{"openapi": "3"}'), /OpenAPI/);
    assert.throws(() => readThreatModel('{"a": 1,\n}'), /line 2, column 1/);
  });
});
