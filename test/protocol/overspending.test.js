// A what-if that buys more than a `defend` allows.
import assert from 'node:assert/strict';
import { Client } from '../support/client.js';

const URI = 'untitled:shop';
const SHOP = `system shop {
  units price "USD"
  budget 5
  layer safe cost 3 prize 100 { control lock adds 9 price 5k }
  layer till cost 3 prize 30 { control guard adds 9 price 2k }
  layer shelf cost 3 prize 10 { control alarm adds 9 price 4k }
  defend spend 5k
  defend spend 7k
  defend edges 1
  defend requirements
  require safe safe
}`;

describe('a what-if', () => {
  let client;
  before(async () => {
    client = await Client.start({ options: { settings: { timeLimit: 0 } } });
    await client.open(URI, SHOP);
  });
  after(() => client.stop());

  const viewpoint = (whatIf) => ({ uri: URI, whatIf: { seals: [], controls: [], ...whatIf } });
  const overspending = async (whatIf) =>
    (await client.request('sectree/dashboard', { ...viewpoint(whatIf), complete: false }))
      .overspending;
  const all = ['lock', 'guard', 'alarm'];

  it('says by how much it exceeds the plan that pays, and what Apply would write', async () => {
    const whatIf = { controls: ['lock', 'guard'], defense: 0 };
    assert.deepEqual(await overspending(whatIf), {
      summary: "Spends 2,000 USD more than the 5,000 USD that 'defend spend' allows.",
      consequence: "Applying it leaves 'defend spend 0', and the file does not record the excess.",
    });
    const { edits } = await client.request('sectree/whatIfEdits', viewpoint(whatIf));
    assert.equal(edits.find(({ range }) => range.start.line === 6).newText, '0');
  });

  it('is held to the largest limit where no plan pays', async () => {
    assert.deepEqual(await overspending({ controls: all }), {
      summary: "Spends 4,000 USD more than the 7,000 USD that 'defend spend' allows.",
      consequence: "Applying it leaves 'defend spend' as it is.",
    });
  });

  it("counts seals against 'defend edges'", async () => {
    const { summary } = await overspending({ seals: ['safe', 'till'], defense: 2 });
    assert.equal(summary, "Seals 1 edge more than the 1 edge that 'defend edges' allows.");
  });

  it('says nothing up to the limit, or where its plan has none', async () => {
    for (const whatIf of [
      { controls: ['lock'], seals: ['till'], defense: 0 },
      { controls: ['lock', 'guard'] },
      { controls: all, defense: 3 },
    ])
      assert.equal(await overspending(whatIf), undefined);
  });

  it('says so in what is exported from it', async () => {
    const shown = viewpoint({ controls: all, defense: 0 });
    const { text } = await client.request('sectree/export', { uri: URI, format: 'csv', shown });
    assert.match(text, /Spends 6,000 USD more than the 5,000 USD/);
  });
});
