import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { importTables } from '../support/tables.js';
import { formatted, workbook } from './workbooks.js';

const saved = (name) => importTables([readFileSync(`test/input/workbook-cases/${name}.xlsx`)]);
const formula = (text, value) => `<c><f>${text}</f><v>${value}</v></c>`;
const layersOf = ({ text }) => [...text.matchAll(/layer (\S+)/g)].map((match) => match[1]).join();
const prizesOf = (text) => [...text.matchAll(/layer .* prize (\S+)/g)].map((match) => match[1]);
const under = (title, ...cells) =>
  importTables([workbook({ S: [['asset', title], ...cells.map((cell, n) => [`a${n}`, cell])] })])
    .text;

describe("a workbook's total row", () => {
  const ASSETS = [
    ['Asset', 'Loss'],
    ['a', 1],
    ['b', 2],
  ];
  const layersWith = (...rows) => layersOf(importTables([workbook({ S: [...ASSETS, ...rows] })]));

  it('is left out in any language, with a notice', () => {
    const imported = saved('table-total-row');
    assert.deepEqual(prizesOf(imported.text), ['10000', '40000', '50000']);
    assert.match(imported.notices.join(), /left out: 'Ergebnis/);
  });

  it('is known by its table, but not by a table beside it', () => {
    const inTable = (attributes) =>
      layersOf(
        importTables([
          workbook({ S: [...ASSETS, ['c', 3]] }, '', {
            'xl/worksheets/_rels/S.xml.rels': '<R Type="/table" Target="../tables/t.xml"/>',
            'xl/tables/t.xml': `<table ${attributes}/>`,
          }),
        ]),
      );
    assert.equal(inTable('ref="A1:B4" totalsRowCount="1"'), 'a,b');
    assert.equal(inTable('ref="A1:B4" totalsRowShown="1"'), 'a,b,c');
    assert.equal(inTable('ref="D1:E4" totalsRowCount="1"'), 'a,b,c');
  });

  it('is known by its formula', () => {
    for (const text of ['SUM(B2:B3)', 'SUBTOTAL(9,$B$2:$B$3)', 'B2+B3', 'SUM(T[Loss])'])
      assert.equal(layersWith(['Yhteensä', formula(text, 3)]), 'a,b', text);
    const subtotal = (range) => ['Razem', formula(`SUBTOTAL(9,${range})`, 3)];
    assert.equal(
      layersWith(subtotal('B2:B3'), ['c', 3], subtotal('B5:B5'), subtotal('B2:B5')),
      'a,b,c',
    );
  });

  it('is not a layer whose prize is calculated', () => {
    for (const text of ['B3', 'B3*2', 'SUM(C4:D4)', 'SUM(Other!B2:B3)', 'SUM(T[@Loss])'])
      assert.equal(layersWith(['c', formula(text, 3)]), 'a,b,c', text);
    assert.equal(layersWith(['c', formula('SUM(B2:B3)', 3), 'Backups']), 'a,b,c');
  });
});

describe("a workbook's quotient", () => {
  it('is read as the fraction', () => {
    assert.deepEqual(prizesOf(saved('formula-decimals').text), ['1000/3', '250000']);
    for (const divisor of [3, 7, 13, 119, 365])
      for (const dividend of [1, 1004, 2_500_009])
        assert.equal(
          prizesOf(under('loss', formula('X1/X2', dividend / divisor)))[0],
          `${dividend}/${divisor}`,
        );
  });

  it('is not made of other decimals', () => {
    assert.deepEqual(prizesOf(under('loss', 0.333, 1234567890.125)), ['0.333', '1234567890.125']);
    assert.deepEqual(prizesOf(under('loss', Math.SQRT2)), ['1.4142135623731']);
  });
});

describe("a number's format", () => {
  it('has a sign that is no scale', () => {
    assert.deepEqual(prizesOf(saved('format-kwacha').text), ['25000']);
  });

  it('keeps a scale that is not known in the unit', () => {
    assert.match(saved('format-thousand-yen').text, /prize "千円"[^]*prize 25\n/);
  });

  for (const [title, format, unit, prize] of [
    ['loss', '"B/."0', 'B/.', '25000'],
    ['loss', '"K"0,"k"', 'K', '25000'],
    ['loss', '0\\ [$T€]', '€', '25000k'],
    ['loss', '"$"0",000"', '$', '25000k'],
    ['loss', '0" Md€"', 'Md€', '25000'],
    ['loss', '0,千円', '千円', '25'],
    ['loss', '0"."0,"万円"', '万円', '2.5'],
    ['loss', '[<1000]0" €";0" k€"', '€', '25000k'],
    ['loss (€)', '0" € p.a."', '€', '25000'],
    ['loss (JPY)', 'G/標準', 'JPY', '25000'],
    ['loss (JPY)', '0"円"', 'JPY', '25000'],
    ['loss (PLN)', '0," zł"', 'PLN', '25000'],
  ])
    it(`reads 25000 in ${format} under '${title}' as ${prize} ${unit}`, () => {
      const text = under(title, formatted(25000, format));
      assert.deepEqual([/units prize "(.*)"/.exec(text)[1], ...prizesOf(text)], [unit, prize]);
    });

  for (const [title, format] of [
    ['loss (JPY)', '0"千円"'],
    ['loss (PLN)', '0" tys. zł"'],
    ['loss (€)', '0" Md€"'],
    ['loss (thousands)', '0,"千円"'],
    ['loss (千円)', '#,##0,'],
  ])
    it(`is refused as ${format} under '${title}'`, () =>
      assert.throws(() => under(title, formatted(25000, format)), /scale of .* not understood/));

  it('is refused if only some cells have a scale that is not known', () => {
    assert.throws(() => under('loss', formatted(25000, '0,"千円"'), 3000), /different scales/);
  });
});

describe("a cell's own text", () => {
  it('has no phonetic runs, and stands once', () => {
    assert.equal(layersOf(saved('inline-phonetic')), '東京,db');
  });
});
