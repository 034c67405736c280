import assert from 'node:assert/strict';
import { importTables } from '../support/tables.js';

const text = (tables, options) => importTables(tables, options).text.replace(/\s+/g, ' ');
const notices = (tables, options) => importTables(tables, options).notices.join('\n');

describe('a table as people keep it', () => {
  it('refuses a table of which no layer is left, and says why', () => {
    assert.throws(
      () => importTables(['source,target\noutside,outside\n']),
      /left out[^]*No layer is left/,
    );
  });

  it('has other titles, zones without rows, and low and high columns', () => {
    const table = 'Asset,Zone,Effort (days),Min loss (k€),Max loss (k€)\nMail,Office,3,20,80';
    assert.match(
      text([table]),
      /units cost "days" prize "€" .* layer Office cost enter-zone \{ layer Mail cost 3 prize 20k\.\.80k \}/,
    );
    assert.match(notices([table]), /1: 1 parent has no row, and became a layer: 'Office'/);
    assert.throws(
      () => text([table.replace('20,80', '80,20')]),
      /1: row 2, column D .* from low to high/,
    );
  });

  it('may be asked which unused column holds an amount, until each is named or declined', () => {
    const table = 'host,zone,Aufwand,Schaden,Owner\ndb,A,3,20,IT';
    const doubtWith = (columns) => {
      try {
        return text([table], { columns, asksForAmounts: true });
      } catch ({ doubt }) {
        return `${doubt.role}: ${doubt.choices}`;
      }
    };
    assert.equal(doubtWith({}), 'cost: Aufwand,Schaden,Owner');
    assert.equal(doubtWith({ cost: 'Aufwand' }), 'prize: Schaden,Owner');
    assert.match(doubtWith({ cost: 'Aufwand', prize: 'Schaden' }), /layer db cost 3 prize 20/);
    assert.equal(doubtWith({ cost: '', prize: '' }), text([table]));
  });

  it('has words for amounts, and one name under two parents', () => {
    assert.match(
      text(['host,zone,effort,impact\ndb,A,Low,High\ndb,B,low,']),
      /layer db cost Low prize High .* layer db-2 "db" cost Low prize unrated/,
    );
  });

  for (const cell of ['12 apples', '#REF!', 'n/a', 'TBD', '-3', 'about 5', 'infinite'])
    it(`does not have ${cell} as a rating`, () =>
      assert.throws(() => text([`asset,effort\na,${cell}`]), /1: row 2, column B \(cost\)/));

  it('is asked about where two columns could play one role', () => {
    const table = 'asset,loss,impact\na,5,7';
    assert.throws(() => text([table]), {
      doubt: { option: 'column', role: 'prize', choices: ['loss', 'impact'] },
    });
    assert.match(
      text([table], { columns: { prize: 'Impact', parent: '' } }),
      /layer a cost entry prize 7/,
    );
    assert.match(text([table], { columns: { prize: '', parent: '' } }), /prize asset/);
    assert.throws(() => text([table], { columns: { prize: 'harm' } }), /no column 'harm'/);
  });

  it('has no layer in a row without letters or digits', () => {
    assert.match(notices(['asset,effort\na,1\n---,---']), /1 row was left out: '---, ---'/);
  });

  const ASSETS = 'asset,zone,loss\nMail,Office,20\nLedger,Office,30\n';
  for (const rows of [
    'Total,,50',
    'Grand total,Office,49',
    'Office Total,,50',
    ',Office Total,50',
    'Exported on March 1, 2026, 10:00, by Ann',
    ',Page 1 of 2',
    '\nAsk Ann before you share this',
    'Total,,50\nInternal use only',
    'asset,zone,loss',
  ])
    it(`has no layer in ${JSON.stringify(rows)} under its data, and says so`, () => {
      assert.equal(text([ASSETS + rows]), text([ASSETS]));
      assert.match(notices([ASSETS + rows]), /rows? (was|were) left out/);
    });

  it('keeps the assets that only resemble a total or a footer', () => {
    assert.match(
      text([`${ASSETS}Total,Suppliers,7\nTotal Connect,,9`]),
      /Total-Connect.*layer Total /,
    );
    assert.match(text(['name,parent,cost,prize\na,,1,2\nTotal,,3,4']), /layer Total cost 3/);
    assert.match(text([`${ASSETS}Spare`.replaceAll('\n', '\n\n')]), /layer Spare/);
    assert.match(notices([`${ASSETS}Spare\nOffice`]), /only a name, and became a layer: 'Spare'/);
  });

  it('has no layer in a line of text under a list of links', () => {
    for (const line of ['Total,1', 'Exported by Ann, IT', 'Draft'])
      assert.equal(text([`from,to\na,b\n${line}`]), text(['from,to\na,b']));
  });

  it('keeps other columns as notes beside our own titles', () => {
    const table = 'id,name,parent,cost,prize,source,target,from,to,loss\n7,db,,1,2,x,y,May,June,9';
    assert.equal(text([table]), 'system plant { layer db cost 1 prize 2 } ');
  });
});

describe('a list of links', () => {
  const LAYERS = 'id,name,type\n1,web,server\n2,db,server\n3,pc,client\n4,pc,client';

  it('gives layers and routes on its own, one way or both', () => {
    assert.match(
      text(['source,target,protocol,direction\noutside,a,TCP 443,one-way\na,b,,both']),
      /from outside to a cost TCP-443 .* from a to b cost link .* from b to a cost link/,
    );
    assert.throws(() => text(['from,to,direction\na,b,sideways']), /does not tell which way/);
    assert.throws(() => text(['from,to,direction\na,b,yes']), /does not tell which way/);
    assert.match(text(['from,to,bidirectional\na,b,yes']), /from b to a/);
  });

  it('names layers by id or name, in either order of the files', () => {
    const links = 'from,to,cost\n1,DB,4';
    assert.match(text([LAYERS, links]), /layer db prize server .* from web to db cost 4/);
    assert.equal(text([links, LAYERS]), text([LAYERS, links]));
  });

  it('loses no link silently', () => {
    const told = notices([LAYERS, 'from,to\nweb,\nweb,mail\nweb,pc\nweb,1']);
    for (const notice of [
      /loose end: 'web → \?'/,
      /names no layer: 'web → mail'/,
      /several layers: 'web → pc'/,
      /both ends: 'web → 1'/,
    ])
      assert.match(told, notice);
  });

  it('is the only way into a zone, which the model and a notice say', () => {
    const tables = ['asset,zone,effort\nweb,DMZ,3\nmail,DMZ,4', 'from,to\noutside,web'];
    assert.match(text(tables), /^\/\/ What lies in a zone .* layer DMZ cost infinity/);
    assert.match(
      notices(tables),
      /1 zone has no way in.*'DMZ'.*only by routes.*\n.*no link.*: 'mail'/,
    );
    assert.match(text(tables, { entries: ['DMZ'] }), /^system .* layer DMZ cost entry/);
    assert.doesNotMatch(notices(tables, { entries: ['DMZ'] }), /no way in|no link/);
  });

  it('offers only entries that it takes, where layers share a name', () => {
    const tables = ['asset,zone\ndb,A\ndb,B\nweb,A', 'from,to\nweb,B'];
    assert.deepEqual(importTables(tables).possibleEntries, ['A/db', 'B/db', 'web', 'A', 'B']);
    assert.match(text(tables, { entries: ['B/db'] }), /from outside to db-2 /);
    assert.throws(() => text(tables, { entries: ['db'] }), /Name one of 'A\/db' and 'B\/db'/);
    assert.equal(text(tables, { entries: ['A', 'a'] }), text(tables, { entries: ['A'] }));
  });

  it('makes no system of links that were all left out', () => {
    const table = 'from,to,sectree system\na,b,one\nc,,two';
    assert.deepEqual(text([table]).match(/system \w+/g), ['system one']);
    assert.match(notices([table]), /loose end: 'c → \?'/);
  });
});
