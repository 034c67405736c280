import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { buildModel } from '../../server/model/model';
import { dedent } from '../support/annotated.js';
import { importTables } from '../support/tables.js';

const imported = (csv, options) => importTables([csv], options).text;

const CLEAN = 'name,parent,cost,prize\ncafé,,2.5,1000\ndb,café,1250,40000.75\n';
const MODEL = `${dedent(`
  system plant {
    layer café cost 2.5 prize 1000 {
      layer db cost 1250 prize 40000.75
    }
  }`)}\n`;

describe('a table in our own terms', () => {
  const SAME = {
    'a clean sheet': CLEAN,
    'semicolons and decimal commas':
      'name;parent;cost;prize\r\ncafé;;2,5;1.000\r\ndb;café;1.250;40.000,75\r\n',
    'tabs, and spaces between thousands':
      'name\tparent\tcost\tprize\rcafé\t\t2,50\t1 000\rdb\tcafé\t1\u202f250\t40\u00a0000,75',
    'quoted thousands': 'name,parent,cost,prize\ncafé,,2.5,"1,000"\ndb,café,"1,250","40,000.75"',
    'Swiss thousands': "name;parent;cost;prize\ncafé;;2.5;1'000\ndb;café;1’250;40'000.75",
    'headers in any case and order, and extra columns':
      'Owner, PRIZE ,Cost (estimated),Name,Parent\nIT,1000,2.5,café,\n,40000.75,1250,db,café',
    'a title, empty rows, and a child before its parent':
      'sep=,\n"Plant, 2" audit; draft\n,,,\nname,parent,cost,prize\n\ndb, café ,1250,40000.75\n,,,\ncafe\u0301,-,2.5,1000',
    'full-width letters and digits': CLEAN.replace('cost', 'Ｃｏｓｔ').replace('2.5', '２．５'),
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
    'UTF-16, big-endian and unmarked': iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
  };
  for (const [title, csv] of Object.entries(SAME))
    it(`reads ${title}`, () => assert.equal(imported(csv), MODEL));

  it('makes names and labels of titles, a unit of a currency, and an attacker of a budget', () => {
    const csv =
      'name,parent,cost,prize,via\nWeb server,,1..2,"$40,000",WAF\nWeb-server,,inf, $-   ,\n"2nd ""db""",Web server,1.5E+03,$5,';
    assert.equal(
      imported(csv, { budget: '40k' }),
      `${dedent(`
      system plant {
        units prize "$"
        budget 40k
        layer Web-server-2 "Web server" via "WAF" cost 1..2 prize 40000 {
          layer _2nd-db "2nd \\"db\\"" cost 1.5E+03 prize 5
        }
        layer Web-server cost infinity
      }`)}\n`,
    );
  });

  const REFUSED = {
    'a;;1.234;1':
      /row 2, column C \(cost\): '1\.234' is 1\.234 with a decimal point and 1234 with a decimal comma/,
    'a;;1,5;2.5': /row 2, column D \(prize\): '2\.5' does not fit the decimal comma/,
    'a;;1.5;2.000\nb;;2;3.000':
      /row 2, column D \(prize\): '2\.000' is 2 with a decimal point and 2000/,
    'a;;1.5;2.125 €': /row 2, column D \(prize\): .* no other prize tells which/,
    'a;;12;4\nb;;0.333333333333333;5': /row 3, column C \(cost\): With this amount, the costs pass/,
    'a;;30m;1': /row 2, column C \(cost\): '30m' may be millions, .* Write '30M' or '30'/,
    'a;;1..2 m;1': /Write '2M' or '2'/,
    'a;;;1': /row 2, column C \(cost\): The cost is empty/,
    'a;;-1;1': /row 2, column C \(cost\): '-1' is negative/,
    'a;;1;(5)': /row 2, column D \(prize\): '\(5\)' is negative/,
    'a;;1;2 MIO': /row 2, column D \(prize\): '2 MIO' is not an amount/,
    'a;;1;2 T€': /row 2, column D \(prize\): '2 T€' is not an amount/,
    'a;;10%;1': /row 2, column C \(cost\): '10%' is not an amount/,
    'a;;1;5 €\nb;;1;$5': /row 3, column D \(prize\): '\$5' is in \$, but an earlier prize is in €/,
    ';;1;1': /row 2, column A \(name\): The name is empty/,
    'a;;1;1\n\na;;1;2': /row 4, column A \(name\): 'a' is also in row 2/,
    'vault;;1;1\nb;vualt;1;1':
      /row 3, column B \(parent\): No row is named 'vualt'\. Did you mean 'vault'\?/,
    'a;b;1;1\nb;a;1;1': /row 2, column B \(parent\): 'a' lies inside itself/,
    'a;;1;1;5': /row 2, column E: This row has more cells than the header/,
    'a;;1;1\nb;"x;1;1': /row 3, column B: A quote that opens here is never closed/,
    'a;;1;1\nb;;2;2\nTotal;;3;3': /row 4, column A \(name\): 'Total' looks like the sum/,
  };
  for (const [rows, message] of Object.entries(REFUSED)) {
    it(`refuses ${JSON.stringify(rows)} by row and column`, () =>
      assert.throws(() => imported(`name;parent;cost;prize\n${rows}`), message));
  }

  it('takes a no as no reason to accept a risk', () => {
    const accepting = (cell) => imported(`name;parent;cost;prize;accept\na;;1;5;${cell}`);
    for (const no of ['No', ' n ', 'FALSE', '0', 'Nein', '-', 'n/a', 'Not accepted', 'TBD'])
      assert.doesNotMatch(accepting(no), /accept/, no);
    assert.match(accepting('No customer data'), /accept "No customer data"/);
    assert.throws(
      () => accepting('No, fix in May'),
      /row 2, column E \(accept\): .* reads as a no/,
    );
  });

  it('loses no row behind a quote, and still reads a cell of several lines', () => {
    const labelled = (...labels) =>
      imported(
        ['name,parent,cost,prize,label', ...labels.map((label, n) => `n${n},,1,2,${label}`)].join(
          '\n',
        ),
      );
    for (const labels of [
      ['"x', 'y', '"z"'],
      ['"x', 'y"'],
      ['"', '"'],
      ['"x', '19" rack'],
    ])
      assert.throws(
        () => labelled(...labels),
        /row 2, column E: A quote that opens here is never closed/,
      );
    assert.match(
      labelled('"One,\ntwo, three, four, five"', '19" rack'),
      /"One, two, three, four, five"[^]*"19\\" rack"/,
    );
  });

  it('refuses an amount that a comma has split, and keeps a column of numbers', () => {
    const withColumn = (title, row) =>
      imported(
        `name,parent,cost,prize${title}\na,,1,5${title && ',80'.repeat(title === ',port')}\n${row}`,
      );
    const SPLIT = [
      [',notes', 'b,a,2,250,000'],
      [',notes', 'b,a,2,$250,500'],
      [',label', 'b,a,2,2,5'],
      [',notes', 'b,a,1,000,5'],
      [',team,notes', 'b,a,2,1,250,000'],
      ['', 'b,a,1,500,'],
    ];
    for (const [title, row] of SPLIT)
      assert.throws(() => withColumn(title, row), /row 3, .* more cells than the header/, row);
    assert.match(withColumn(',port', 'b,a,2,250,443'), /layer b cost 2 prize 250\n/);
    assert.match(withColumn(',notes', 'b,a,2,"250,000",x\nc,a,1.5,0,'), /prize 250000\n/);
  });

  it('takes scales and units from the header', () => {
    const under = (title, cell = '2.5') =>
      imported(`name;parent;cost (days);${title}\na;;1;${cell}`).replace(/\s+/g, ' ');
    const READ = {
      'prize (in million $)': ['$', '2.5M'],
      'Prize [k€]': ['€', '2.5k'],
      'prize ($M)': ['$', '2.5M'],
      'prize (TEUR)': ['EUR', '2.5k'],
      'prize (MUSD)': ['USD', '2.5M'],
      'prize (Mio. CHF)': ['CHF', '2.5M'],
      "prize (£'000)": ['£', '2.5k'],
      'prize (x 1,000 USD)': ['USD', '2.5k'],
      'prize (USD bn)': ['USD', '2.5B'],
      'prize (lakh INR)': ['INR', '250000'],
      'prize (MXN)': ['MXN', '2.5'],
      'prize (records)': ['records', '2.5'],
    };
    for (const [title, [unit, prize]] of Object.entries(READ)) {
      assert.equal(
        under(title),
        `system plant { units cost "days" prize "${unit}" layer a cost 1 prize ${prize} } `,
      );
    }
    assert.throws(() => under('prize (millions)', '2.5M'), /has a scale of its own/);
    assert.throws(() => under('prize (EUR)', '$5'), /Use one currency/);
    assert.throws(() => under('prize (m)'), /may be millions, minutes or months/);
    assert.throws(() => under('prize (per 25)'), /scale was not understood/);
    const titled = Buffer.from('All amounts in thousands\nname,parent,cost,prize\na,,1,2');
    assert.match(importTables([titled]).notices[0], /scale, which was not applied/);
  });

  it('takes a layer whose cost happens to be a sum as a layer', () => {
    assert.match(
      imported('name,parent,cost,prize\na,,1,1\nb,,1,1\nconsumer,,2,2 CHF'),
      /layer consumer cost 2 prize 2/,
    );
  });

  it('names a missing column', () => {
    assert.throws(
      () => imported('name,parnet,cost,prize\na,,1,1'),
      /row 1: The header has no column 'parent'/,
    );
  });

  it("lets one column's decimal mark settle a plain case in the other", () => {
    assert.match(imported('name;parent;cost;prize\na;;2,5;40.000 €'), /cost 2\.5 prize 40000\n/);
    assert.match(imported('name,parent,cost,prize\na,,1.125,0.5'), /cost 1\.125 prize 0\.5\n/);
  });

  it('takes the decimal mark and the code page as options, where it will not guess', () => {
    assert.match(
      imported('name;parent;cost;prize\na;;1.234;1', { decimal: 'comma' }),
      /cost 1234 /,
    );
    const cyrillic = iconv.encode('name,parent,cost,prize\nСервер,,1,1', 'windows-1251');
    assert.throws(() => imported(cyrillic), /row 2, column A \(name\): The file is not Unicode/);
    assert.match(imported(cyrillic, { encoding: 'windows-1251' }), /layer Сервер /);
  });

  it('writes a tree that is too deep for braces flat', () => {
    const rows = Array.from({ length: 300 }, (_, n) => `n${n},${n ? `n${n - 1}` : ''},1,1`);
    const { layers } = buildModel(imported(['name,parent,cost,prize', ...rows].join('\n')))
      .systems[0];
    assert.deepEqual([layers.length, layers[299].parent], [300, 298]);
  });
});
