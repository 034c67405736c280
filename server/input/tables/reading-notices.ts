// What the user should know about how a table was read.
import { listOf, quote } from '../../../grammar/phrasing';
import { AmbiguousInput } from '../errors';
import { counted } from '../notices';
import { isLone } from './non-data-rows';
import { HINTING_WORDS, plainTitle, titleWords } from './columns';
import { isFilled, type Row } from './grid';
import { mentionsScale } from './headings';
import { serviceTitles } from './rules/conditions';
import type { Sheet } from './sheet';

const GIBBERISH =
  /[À-ÿ]{4}|(?<!\p{L})[À-ÿ]{2,}(?!\p{L})|\ufffd|[ÃÂ][¡-¿]|\p{L}[¡-¬¯-³µ¶¸-¿×÷]\p{L}/u;

/** Throws AmbiguousInput. */
export function readingNotices(sheet: Sheet): string[] {
  const preamble = sheet.preamble.flatMap(({ cells }) => cells).join(' ');
  return [
    ...(sheet.grid.isCodePageAssumed ? checkWesternText(sheet) : []),
    ...(mentionsScale(preamble)
      ? [
          "The text above the header speaks of a scale, which was not applied. Name it in the column's title, as in 'prize (thousands)'.",
        ]
      : []),
    ...(sheet.header.isInOwnTerms ? leftOut(sheet.nonDataRows) : assumptions(sheet)),
  ];
}

function assumptions(sheet: Sheet): string[] {
  const { header, preamble, nonDataRows } = sheet;
  const readings = [...header.positions]
    .filter(([column, position]) => plainTitle(header.titles[position]) !== column)
    .map(([column, position]) => `${quote(header.titles[position].trim())} as ${column}`);
  return [
    ...(readings.length > 0 ? [`Read ${listOf(readings, 'and')}.`] : []),
    ...counted(unusedTitles(sheet), 'column was not used', 'columns were not used'),
    ...suggestions(sheet),
    ...leftOut([...preamble, ...nonDataRows]),
    ...counted(
      bareNames(sheet),
      'row has only a name, and became a layer',
      'rows have only a name, and became layers',
    ),
  ];
}

function suggestions({ header }: Sheet): string[] {
  if (header.subject === 'links') return [];
  return (['parent', 'cost', 'prize'] as const).flatMap((role) => {
    const title = header.unused.find((own) => HINTING_WORDS[role].test(titleWords(own)));
    return title !== undefined && header.lacks(role)
      ? `If ${quote(title)} holds each layer's ${role}, name it with --column ${quote(`${role}=${title}`)} on the command line.`
      : [];
  });
}

/** Ports and services play no role, but they tell which rules a deny overrules. */
function unusedTitles(sheet: Sheet): string[] {
  const matched = sheet.has('action') ? serviceTitles(sheet).map((title) => title.trim()) : [];
  return sheet.header.unused.filter((title) => !matched.includes(title));
}

function leftOut(rows: Row[]): string[] {
  const texts = rows.map(({ cells }) => cells.filter(isFilled).join(', '));
  return counted(texts, 'row was left out', 'rows were left out');
}

/** Among fuller rows, these may be headings or notes. */
function bareNames(sheet: Sheet): string[] {
  const lone = sheet.rows.filter(isLone);
  if (sheet.header.subject === 'links' || lone.length === sheet.rows.length) return [];
  const parents = new Set(sheet.rows.map((row) => sheet.cell(row, 'parent')));
  return lone.map((row) => sheet.cell(row, 'name')).filter((name) => !parents.has(name));
}

/** A code page does not name itself. Text in any but the Western one reads as gibberish in that. */
function checkWesternText(sheet: Sheet): string[] {
  let notice: string | undefined;
  const columns =
    sheet.header.subject === 'links' ? (['from', 'to'] as const) : (['parent'] as const);
  for (const row of sheet.rows) {
    for (const column of ['name', 'label', 'via', 'accept', ...columns] as const) {
      const cell = sheet.cell(row, column);
      if (!/[À-ÿ¡-¿\ufffd]/.test(cell)) continue;
      const reading = `${sheet.place(row, column)}: The file is not Unicode; in Windows-1252 this reads ${quote(cell)}.`;
      if (GIBBERISH.test(cell)) throw new AmbiguousInput({ option: 'encoding' }, reading);
      notice ??= `${reading} If that is wrong, save the sheet as UTF-8.`;
    }
  }
  return notice ? [notice] : [];
}
