// Writes small .xlsx files.
import { strToU8, zipSync } from 'fflate';

export const zip = (parts) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );

function cellXml(cell) {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

const FORMATS = ['0.00 [$€-407]'];

export function formatted(value, format) {
  if (!FORMATS.includes(format)) FORMATS.push(format);
  return `<c s="${FORMATS.indexOf(format) + 4}"><v>${value}</v></c>`;
}

/** Styles 1 to 3 are a date, a percentage and a time. */
export function workbook(sheets, merges = '', parts = {}) {
  const names = Object.keys(sheets);
  const each = (xml) => names.map(xml).join('');
  return zip({
    ...parts,
    'xl/workbook.xml': `<workbook>${each((name) => `<sheet name="${name}" r:id="${name}" state="${name === 'Old' ? 'hidden' : 'visible'}"/>`)}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<R><R Type="/styles" Target="styles.xml"/><R Type="/sharedStrings" Target="/xl/s.xml"/>${each((name) => `<R Id="${name}" Target="worksheets/${name}.xml"/>`)}</R>`,
    'xl/s.xml': '<sst><si><r><t>R&amp;</t></r><r><t>D</t></r><rPh><t>x</t></rPh></si></sst>',
    'xl/styles.xml': `<s>${FORMATS.map((code, n) => `<numFmt numFmtId="${164 + n}" formatCode='${code.replaceAll('<', '&lt;').replaceAll('>', '&gt;')}'/>`).join('')}<cellXfs>${[0, 14, 9, 20, ...FORMATS.map((_, n) => 164 + n)].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></s>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/worksheets/${name}.xml`,
        `<worksheet>${sheets[name].map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('')}${merges}</worksheet>`,
      ]),
    ),
  });
}
