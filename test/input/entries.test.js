import assert from 'node:assert/strict';
import { estimate } from '../../server/cli/arguments';
import { compose } from '../../server/input/compose';
import { importFiles } from '../../server/input/import';
import { wordingOf } from '../support/solved.js';
import { importTables } from '../support/tables.js';

function imported(tables, { estimates = [], ...options } = {}) {
  const { text, notices } = importTables(tables, {
    budget: '10',
    estimates: ['*=3', ...estimates].map(estimate),
    ...options,
  });
  return {
    text,
    told: notices.join('\n'),
    taken: wordingOf(text).findings.attackers[0].attack.lower,
  };
}

describe('a column that says what faces the outside', () => {
  const ZONED = 'Name,Zone,Value,Internet Facing\nportal,dmz,10,Yes\nledger,core,900,No';

  it('keeps the attacker out of the rest', () => {
    assert.equal(imported([ZONED]).taken, 10);
    assert.equal(imported(['name,value,public\nportal,10,x\nledger,900,']).taken, 10);
  });

  it('opens the way to the links', () => {
    assert.equal(imported([ZONED, 'from,to\nportal,ledger']).taken, 910);
  });

  it('adds to --entry, with one way in for each layer', () => {
    const { text, taken } = imported([ZONED], { entries: ['portal', 'ledger'] });
    assert.deepEqual([taken, text.match(/from outside/g).length], [910, 2]);
  });

  it('takes the cost of an exposed row, and names a cost that it leaves out', () => {
    const { told, taken } = imported([
      'name,effort,value,exposed\nportal,10,10,yes\nvpn,11,50,yes\nledger,1,900,no',
    ]);
    assert.equal(taken, 10);
    assert.match(told, /its cost of entry was left out: 'ledger'/);
  });

  it('keeps the way in where a word is unclear, and says so', () => {
    const { told, taken } = imported([ZONED.replace('No', 'Partly')]);
    assert.equal(taken, 910);
    assert.match(told, /was read as yes: 'Partly'/);
  });
});

describe('an inventory', () => {
  const NO_ADVICE = /cannot give advice yet\. Import it with a table of links/;

  it('cannot give advice until it says what reaches what', () => {
    const inventory = 'name,zone,value\na,office,1\nb,office,2';
    assert.match(imported([inventory]).told, NO_ADVICE);
    for (const tables of [
      [inventory, 'from,to\noutside,a'],
      ['name,cost,prize\na,1,1'],
      ['name,parent,prize\na,,1\nb,a,2'],
    ])
      assert.doesNotMatch(imported(tables).told, NO_ADVICE);
  });

  it('counts equal rows once', () => {
    const { text, told } = imported([
      'name,zone,value\nscanner,depot,5\ntill,shop,40\nscanner,depot,5',
    ]);
    assert.equal(wordingOf(text).system.totalPrize, 45);
    assert.match(told, /1 layer has equal rows, which were merged: 'scanner'/);
  });

  it('does not merge namesakes that differ in a note', () => {
    assert.throws(
      () => imported(['name,zone,value,owner\npc,a,5,Ann\npc,a,5,Bo']),
      /'pc' is also in row 2/,
    );
  });
});

describe('an import in which nothing can be taken', () => {
  const ASSETS = 'name,value\nshop,0\norders,500';

  it('names what is reached, and where the prizes are', () => {
    const { told, taken } = imported([ASSETS, 'from,to\noutside,shop\norders,shop']);
    assert.equal(taken, 0);
    assert.match(told, /the outside reaches only 'shop'.* lie in 'orders'/);
  });

  it('says that there is no prize', () => {
    assert.match(imported(['name,cost,prize\na,1,0']).told, /No layer holds a prize/);
  });

  it('counts a sealed edge as no way in', () => {
    assert.match(imported(['name,cost,prize\na,infinity,5']).told, /Nothing is entered/);
  });

  it('is not one whose estimates only lack their values', () => {
    const { notices } = importTables(['from,to\noutside,shop']);
    assert.deepEqual(notices, ["1: 2 estimates need a value: 'link' and 'asset'."]);
  });
});

describe('the value of an estimate', () => {
  const LINKS = 'source,target,type\noutside,ann,Phish\nann,pc1,CanRDP\nann,pc2,CanRDP';

  it('may be infinity, which seals every link of its kind', () => {
    assert.equal(imported([LINKS]).taken, 9);
    assert.equal(imported([LINKS], { estimates: ['CanRDP=infinity'] }).taken, 3);
    assert.equal(imported([LINKS], { estimates: ['*=∞', 'Phish=1'] }).taken, 3);
  });

  it('is never infinity for a prize', () => {
    assert.throws(
      () => imported([LINKS], { estimates: ['asset=infinity'] }),
      /'asset' is a prize, and only a cost can be infinity/,
    );
  });

  it('gets a notice with the nearest name if it is not used', () => {
    const { told, taken } = imported([LINKS], { estimates: ['CanRPD=infinity'] });
    assert.equal(taken, 9);
    assert.match(told, /'CanRPD', so its value was not used\. Did you mean 'CanRDP'\?/);
  });
});

describe('an import that is refused', () => {
  it('gives the size of a model that would be too large', () => {
    const [from, to] = ['a', 'b'].map((letter) => ({ title: letter.repeat(100_000) }));
    const routes = Array.from({ length: 170 }, () => ({ title: 'r', from, to, cost: '1' }));
    assert.throws(
      () => compose([{ layers: [from, to], routes }], { name: 's' }),
      /The model would have 33 MB, more than the limit of 32 MB/,
    );
  });

  it('knows a draw.io diagram', async () => {
    for (const text of [
      '<mxfile host="example"><diagram name="Net"/></mxfile>',
      '<?xml version="1.0"?>\n<mxGraphModel><root/></mxGraphModel>',
      '<svg content="&lt;mxfile host=&quot;example&quot;&gt;"/>',
    ])
      await assert.rejects(
        importFiles([{ name: 'net', bytes: Buffer.from(text) }], { name: 's' }),
        /net: This is a draw\.io diagram, which is not read/,
      );
  });
});
