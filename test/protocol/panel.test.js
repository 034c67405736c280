// What the server gives the panel, and exports from it.
import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { rowsOf } from '../../client/webview/rows';
import { originOf } from '../../server/files/origin';
import { drawDiagram } from '../../server/render/drawing/diagram';
import { Client } from '../support/client.js';
import { generate, shaped, toText } from '../support/families.js';
import { read } from '../support/paths.js';

const URI = 'file:///models/our%20shop.sectree';
const SHOP = `system other { budget 1 layer shed cost 1 prize 1 }
system shop {
  units price "USD"
  attacker clerk "Clerk" budget 1 inside till
  attacker gang "Gang" budget 5
  layer till cost 9 prize 30
  layer door cost 2 prize 1 {
    layer safe "Safe" cost 3 prize 100 { control lock "Lock" adds 9 price 5000 }
    layer shelf cost 3 prize 10
  }
  defend spend 5000
  defend edges 1
}`;
const NOTHING = { seals: [], controls: [] };
const LOCK = { seals: [], controls: ['lock'] };

describe('the panel', () => {
  let client;
  before(async () => {
    client = await Client.start({ options: { settings: { timeLimit: 0 } } });
    await client.open(URI, SHOP);
  });
  after(() => client.stop());

  const viewpoint = (change) => ({ uri: URI, system: 'shop', whatIf: NOTHING, ...change });
  const dashboard = (change) =>
    client.request('sectree/dashboard', { complete: true, ...viewpoint(change) });
  const firstPictureOf = async (name, text, whatIf = NOTHING) => {
    await client.open(`untitled:${name}`, text);
    return dashboard({ uri: `untitled:${name}`, system: undefined, complete: false, whatIf });
  };
  const exported = (format, change) =>
    client.request('sectree/export', { uri: URI, format, shown: viewpoint(change) });

  it('has the attacker who takes most in its first picture', async () => {
    const { scene } = await firstPictureOf('company', read('examples/company.sectree'));
    assert.equal(scene.attacker, 'thief');
  });

  it('gives the yearly loss of a what-if, which buys what its controls need', async () => {
    const text = `system s {
      attacker crew budget 0..10 rate 1/2
      layer safe cost 2 prize 100
      control licence price 1 { on safe adds 1 }
      control lock price 1 needs licence { on safe adds 4 }
    }`;
    const { loss } = await firstPictureOf('rated', text, LOCK);
    assert.deepEqual(loss.yearly, {
      title: 'Yearly loss',
      before: '40',
      now: '15 a year',
      trend: -1,
    });
  });

  it('keeps its attacker under a what-if, and names the one who then takes most', async () => {
    const { loss, spared, titles } = await dashboard({ whatIf: LOCK });
    assert.deepEqual(loss, {
      headline: { title: 'Loss to Gang', before: '101', now: '11', trend: -1 },
      remark: 'Now Clerk takes most: 30.',
      rival: 'clerk',
    });
    assert.deepEqual(
      spared.map((layer) => titles[layer]),
      ['Safe'],
    );
  });

  it("names whose loss a plan leaves, and keeps the file's plans while one is tried", async () => {
    const { plans } = await dashboard();
    assert.equal(plans.rows[0].outcome, 'Costs 5,000 USD, leaves 30 to Clerk.');
    assert.deepEqual(
      plans.frontier.steps.map(({ purchases }) => purchases),
      [NOTHING, LOCK],
    );
    const tried = await dashboard({ whatIf: plans.rows[0].purchases });
    assert.deepEqual(tried.plans, plans);
    assert.equal(
      tried.supposition,
      'Lock bought for 5,000 USD. Charged to “Spend up to 5,000 USD”.',
    );
  });

  it('counts the edges that save nothing', async () => {
    const { edges } = await dashboard();
    assert.deepEqual(
      edges.rows.map(({ name, figures }) => [name, ...figures]),
      [
        ['door', '0', '101'],
        ['safe', '11', '90'],
      ],
    );
    assert.equal(edges.rest, 'Edges that save nothing: 2.');
  });

  it('leaves every box of a network in its place under a what-if', async () => {
    const { scene } = await firstPictureOf('steady', read('examples/company.sectree'));
    const whatIf = { seals: ['console'], controls: ['oidc', 'vault', 'fido2'] };
    const supposed = (await firstPictureOf('supposed', read('examples/company.sectree'), whatIf))
      .scene;
    const places = (own) => drawDiagram(own).body.text.match(/data-layer=.*?translate\(.*?\)/g);
    assert.notDeepEqual(supposed.layers, scene.layers);
    assert.equal(places(scene).length, 50);
    assert.deepEqual(places(supposed), places(scene));
  });

  it('lists few rows of a large system, accounts for the rest, and finds any layer', async () => {
    const texts = {
      wide: toText(generate('estate', 3000, 1)),
      deep: toText(shaped('chain', 3000)),
    };
    for (const [name, text] of Object.entries(texts)) {
      const shown = await firstPictureOf(name, text);
      const { layers } = shown.scene;
      const rowsFor = (query) =>
        rowsOf(shown, { scope: 'near', query, opened: new Map(), revealed: new Set() });
      const rows = rowsFor('');
      assert.ok(rows.length < 80);
      assert.equal(
        rows.reduce((sum, { folded }) => sum + folded + 1, -1),
        layers.length,
      );
      assert.ok(rowsFor(layers.at(-1).name).some(({ layer }) => layer === layers.length - 1));
    }
  });

  for (const format of ['html', 'svg', 'mermaid', 'dot', 'csv']) {
    it(`exports its system, attacker, plan and what-if, by name: ${format}`, async () => {
      const words = ({ text }) =>
        text
          .replace(/ <\/text>\n<text[^>]*>/g, ' ')
          .replace(/&?#(\d+);/g, (_, code) => String.fromCharCode(code));
      const supposed = await exported(format, { attacker: 'gang', whatIf: LOCK });
      assert.deepEqual(supposed.qualifiers, ['shop', 'gang', 'what-if']);
      assert.match(words(supposed), /what-if/i);
      assert.match(
        words(supposed),
        /Lock bought for 5,000 USD\. As the file stands, Gang takes 101; with the what-if, 11\./,
      );
      assert.doesNotMatch(supposed.text, /\bshed\b/);
      if (!['html', 'csv'].includes(format))
        assert.match(words(supposed), /'gang' takes 101 [^]*plan: lock/);

      const planned = await exported(format, { attacker: 'clerk', plan: 1 });
      assert.deepEqual(planned.qualifiers, ['shop', 'clerk']);
      assert.match(words(planned), format === 'html' ? /with plan B/ : /defend edges 1/);
      assert.match(words(planned), /clerk/i);
      assert.doesNotMatch(planned.text, /what-if/i);
    });
  }

  it('marks in a table where a what-if acts', async () => {
    const { text } = await exported('csv', { whatIf: { ...LOCK, seals: ['till'] } });
    assert.deepEqual(
      parse(text, { columns: true }).map((row) => [row.name, row.cost, row['in the what-if']]),
      [
        ['till', '9', 'seal'],
        ['door', '2', ''],
        ['safe', '3', 'lock'],
        ['shelf', '3', ''],
      ],
    );
  });

  it('names the file as it stands in every report, and is not needed for an export', async () => {
    const origin = `From our shop.sectree, version ${originOf('', SHOP).fingerprint}`;
    const whole = await client.request('sectree/export', { uri: URI, format: 'html' });
    assert.match(whole.text, /\bshed\b[^]*Safe/);
    for (const { text } of [whole, await exported('html', { whatIf: LOCK })])
      assert.ok(text.includes(origin));
  });
});
