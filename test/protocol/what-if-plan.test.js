// A what-if as a plan: saved into the file, and exported beside today.
import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { buildModel } from '../../server/model/model';
import { Client } from '../support/client.js';

const SHOP = `system shop {
  units price "USD"
  attacker gang "Gang" budget 5
  layer safe "Safe" cost 3 prize 100 { control lock "Lock" adds 9 price 5k needs licence }
  layer till "Till" cost 2 prize 30 { control guard "Guard" adds 9 price 2k }
  layer shelf cost 9 prize 7 { control licence "Licence" adds 1 price 1k }
  defend "Small" spend 2k
}
`;

describe('a what-if as a plan', () => {
  let client;
  let opened = 0;
  before(async () => (client = await Client.start({ options: { settings: { timeLimit: 0 } } })));
  after(() => client.stop());

  async function viewpointOn(text, whatIf) {
    const uri = `untitled:shop${opened++}`;
    await client.open(uri, text);
    return { uri, attacker: 'gang', whatIf: { seals: [], controls: [], ...whatIf } };
  }

  async function saved(whatIf, label, text = SHOP) {
    const viewpoint = await viewpointOn(text, whatIf);
    const result = await client.request('sectree/planEdits', { ...viewpoint, label });
    const document = TextDocument.create(viewpoint.uri, 'sectree', 1, text);
    return { ...result, text: result.edits && TextDocument.applyEdits(document, result.edits) };
  }

  async function exported(format, whatIf, text = SHOP) {
    const shown = await viewpointOn(text, whatIf);
    return client.request('sectree/export', { uri: shown.uri, format, shown });
  }

  it('is saved by one edit that buys nothing and charges no limit', async () => {
    const { edits, text, plan, omission } = await saved(
      { controls: ['lock'], defense: 0 },
      ' Ours ',
    );
    assert.deepEqual([edits.length, plan, omission], [1, 1, undefined]);
    assert.equal(text, SHOP.replace(/}\n$/, '  defend "Ours" with lock and licence\n}\n'));
  });

  it('keeps any label as text, however the file is laid out', async () => {
    const labels = ['a" with guard } //', 'C:\\', '“x” <b>$&</b> /* #', '=1+1', ''];
    for (const layout of [SHOP, SHOP.replaceAll('\n', '\r\n'), SHOP.replaceAll('\n', ' ')])
      for (const label of labels) {
        const { mistakes, systems } = buildModel(
          (await saved({ controls: ['guard'] }, label, layout)).text,
        );
        assert.deepEqual(mistakes, []);
        const { kind, label: read = '', included } = systems[0].defenses[1];
        assert.deepEqual([kind, read, included], ['given', label, [1]]);
      }
  });

  it('says why seals and a budget are not saved, and leaves them out', async () => {
    const rest = { seals: ['safe'], budget: '4' };
    const why = /only controls to buy: a seal has no price, and a budget is an assumption/;
    const { text, omission } = await saved({ ...rest, controls: ['guard'] }, 'Ours');
    assert.match(omission, why);
    assert.equal(text, (await saved({ controls: ['guard'] }, 'Ours')).text);
    assert.match((await saved(rest, 'Ours')).refusal, why);
  });

  it('refuses a label that another plan has', async () => {
    const { refusal } = await saved({ controls: ['guard'] }, 'Small');
    assert.equal(refusal, "A plan is already labelled 'Small'.");
  });

  it("exports today's figures, its controls as the plan, and the rest by name", async () => {
    const { text } = await exported('csv', { controls: ['guard'], seals: ['safe'], budget: '9' });
    const rows = parse(text, { columns: true, bom: true });
    assert.deepEqual(
      rows.map((row) => [row.cost, row.taken, row['in the plan'], row['in the what-if']]),
      [
        ['3', 'yes', '', 'seal'],
        ['2', 'yes', 'guard', 'guard'],
        ['9', 'no', '', ''],
      ],
    );
    assert.equal(rows[0].plan, 'defend "What-if" with guard');
    assert.match(
      rows[0]['what-if'],
      /sealed\. A budget of 9 for Gang\. As the file stands, Gang takes 130; with the what-if, 7\. Every other figure leaves out the seal and the changed budget,/,
    );
  });

  it('gives the yearly loss without and with it', async () => {
    const rated = SHOP.replace('budget 5', 'budget 5 rate 1/2');
    const { text } = await exported('csv', { controls: ['guard'] }, rated);
    assert.match(text, /yearly loss to all attackers goes from 65 a year to 50 a year\./);
  });

  it('exports a tried plan as that plan, until it is changed', async () => {
    const tried = await exported('csv', { controls: ['guard'], defense: 0 });
    assert.match(tried.text, /defend ""Small"" spend/);
    assert.doesNotMatch(tried.text + tried.qualifiers.join(), /what-if/i);
    const changed = await exported('csv', { controls: ['guard', 'licence'], defense: 0 });
    assert.match(changed.text, /defend ""What-if"" with guard and licence/);
  });
});
