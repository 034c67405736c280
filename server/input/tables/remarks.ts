// What the user should know about how a table was read.
import { listOf, quote } from '../../../grammar/mistake';
import { AmbiguousInput } from '../errors';
import { counted } from '../notices';
import { plainTitle } from './columns';
import { isFilled, type Row } from './grid';
import { mentionsScale } from './headings';
import type { Sheet } from './sheet';

const GIBBERISH =
  /[À-ÿ]{4}|(?<!\p{L})[À-ÿ]{2,}(?!\p{L})|\ufffd|[ÃÂ][¡-¿]|\p{L}[¡-¬¯-³µ¶¸-¿×÷]\p{L}/u;

/** Throws AmbiguousInput. */
export function remarksOn(sheet: Sheet): string[] {
  const preamble = sheet.preamble.flatMap(({ cells }) => cells).join(' ');
  return [
    ...(sheet.grid.isCodePageAssumed ? checkWesternText(sheet) : []),
    ...(mentionsScale(preamble)
      ? [
          "The text above the header speaks of a scale, which was not applied. Name it in the column's title, as in 'prize (thousands)'.",
        ]
      : []),
    ...(sheet.header.isInOwnTerms ? [] : assumptions(sheet)),
  ];
}

function assumptions({ header, preamble, remarks }: Sheet): string[] {
  const readings = [...header.positions]
    .filter(([column, position]) => plainTitle(header.titles[position]) !== column)
    .map(([column, position]) => `${quote(header.titles[position].trim())} as ${column}`);
  const textOf = ({ cells }: Row): string => cells.filter(isFilled).join(', ');
  return [
    ...(readings.length > 0 ? [`Read ${listOf(readings, 'and')}.`] : []),
    ...counted(header.unused, 'column was not used', 'columns were not used'),
    ...counted([...preamble, ...remarks].map(textOf), 'row was left out', 'rows were left out'),
  ];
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
