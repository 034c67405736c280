import assert from 'node:assert/strict';
import { importTables } from '../support/tables.js';
import { formatted, workbook, zip } from './workbooks.js';

const HEADER = ['name', 'parent', 'cost', 'prize'];
const LAYERS = [HEADER, ['a', '', 1, 2], ['b', '', 3, 4]];
const withPrize = (cell) => importTables([workbook({ S: [HEADER, ['a', '', 1, cell]] })]).text;

describe('a workbook', () => {
  it('has numbers with no doubt and no noise, and text in runs', () => {
    assert.match(withPrize(1.234), /prize 1\.234\n/);
    assert.match(withPrize(0.1 + 0.2), /prize 0\.3\n/);
    assert.match(withPrize('<c s="4"><f>2+3</f><v>5</v></c>'), /prize "€"[^]*prize 5\n/);
    assert.match(withPrize('<c t="s"><v>0</v></c>'), /estimate R-D "R&D"/);
    assert.throws(() => withPrize('1.234'), { doubt: { option: 'decimal' } });
  });

  const REFUSED = {
    '<c s="1"><v>45000</v></c>': /1: sheet 'S': row 2, column D \(prize\): '2023-03-15'/,
    '<c s="2"><v>0.07</v></c>': /'7%' is not an amount/,
    '<c s="3"><v>0.0625</v></c>': /'01:30:00' is not an amount/,
    '<c t="e"><v>#REF!</v></c>': /'#REF!' is not an amount/,
    '<c><f>A1</f><v/></c>': /saved without its value/,
  };
  for (const [cell, message] of Object.entries(REFUSED))
    it(`has no amount in ${cell}`, () => assert.throws(() => withPrize(cell), message));

  it('has the scale and unit that the format of a number shows', () => {
    const under = (title, ...cells) =>
      importTables([
        workbook({
          S: [['asset', title], ...cells.map((cell, n) => [`a${n}`, formatted(...cell)])],
        }),
      ]).text;
    for (const title of ['loss', 'loss (k€)']) {
      assert.match(under(title, [20, '0" k€"']), /prize "€"[^]*prize 20k\n/);
      assert.match(under(title, [20000, '#,##0," k€"']), /prize 20000\n/);
      assert.match(under(title, [20000, '#,##0,']), /prize 20000\n/);
    }
    assert.match(under('effort', [3, '0" days"']), /units cost "days"/);
    assert.throws(() => under('loss (M€)', [20, '0" k€"']), /row 2, .* scales disagree/);
    assert.throws(() => under('loss (€)', [20, '"CHF "0']), /'20' is in CHF/);
    assert.throws(
      () => under('effort', [3, '0" days"'], [4, '0\\ \\h']),
      /'4' is in h, but an earlier cost is in days/,
    );
  });

  it('repeats a merged zone, but no merged prize', () => {
    const merged = (range) =>
      importTables([
        workbook(
          { S: [HEADER, ['a', 'Office', 1, 2], ['b', '', 3]] },
          `<mergeCell ref="${range}"/>`,
        ),
      ]).text;
    assert.match(merged('B2:B3'), /Office .*\{\n.*layer a .*\n.*layer b /);
    assert.throws(() => merged('D2:D3'), /would count twice/);
  });

  it('may have a header of two rows, and so may the CSV saved from it', () => {
    const S = [
      ['Asset', 'Effort', 'Loss (k€)'],
      ['', 'days', 'Min', 'Max'],
      ['a', 3, 20, 80],
    ];
    assert.match(
      importTables([workbook({ S }, '<mergeCell ref="A1:A2"/><mergeCell ref="C1:D1"/>')]).text,
      /cost "days" prize "€"\n {2}layer a cost 3 prize 20k\.\.80k\n\}/,
    );
    assert.match(importTables(['Asset,Loss,\n,Min,Max\na,20,80']).text, /prize 20\.\.80/);
  });

  it('loses no row to a note that is merged down from its header', () => {
    const S = [[...HEADER, 'Ask Ann'], ...LAYERS.slice(1)];
    const { text } = importTables([workbook({ S }, '<mergeCell ref="E1:E3"/>')]);
    assert.match(text, /layer a cost 1 prize 2\n {2}layer b /);
  });

  it('is read from its sheets of layers and links, and names the others', () => {
    const sheets = {
      Notes: [['Draft']],
      Links: [
        ['from', 'to'],
        ['a', 'b'],
      ],
      Old: LAYERS,
      Now: LAYERS,
    };
    const { text, notices } = importTables([workbook(sheets)]);
    assert.match(text, /from a to b/);
    assert.equal(notices[0], "1: 2 sheets were not read: 'Notes' and 'Old'.");
    const rivals = workbook({ ...sheets, Next: LAYERS });
    assert.throws(() => importTables([rivals]), {
      doubt: { option: 'sheet', choices: ['Now', 'Next'] },
    });
    assert.equal(importTables([rivals], { sheets: ['next'] }).text, text);
    for (const files of [[rivals], [rivals, rivals]])
      assert.throws(() => importTables(files, { sheets: ['next', 'Last'] }), /no sheet 'Last'/);
    assert.throws(() => importTables(['asset\na'], { sheets: ['Now'] }), /Only a workbook/);
  });

  it('is refused if it is something else, damaged or too large', () => {
    const large = zip({ 'xl/workbook.xml': Array.from({ length: 100_000 }, (_, n) => n).join() });
    large.writeUInt32LE(129 * 2 ** 20, large.indexOf('PK\x01\x02') + 24);
    for (const [bytes, message] of [
      [zip({ 'content.xml': '' }), /\.ods/],
      [zip({ 'word/document.xml': '' }), /\.docx/],
      [zip({ 'a.txt': '' }), /holds no workbook/],
      [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls\)/],
      [workbook({ S: LAYERS }).subarray(0, 200), /damaged/],
      [large, /Unpacked, .* 128 MB/],
    ])
      assert.throws(() => importTables([bytes]), message);
  });
});
