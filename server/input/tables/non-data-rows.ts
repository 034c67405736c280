// Rows under a header that are not data: totals, footers, and the header again.
import { foldCase } from '../names';
import type { Column } from './columns';
import { isFilled, type Row } from './grid';
import type { Header } from './header';

/** What of a sheet is needed to judge its rows. */
interface SheetCells {
  header: Header;
  isExport: boolean;
  cell(row: Row, column: Column): string;
}

const SUBTOTAL = /^(?:grand |sub[ -]?)totals?:?$/i;
const TOTAL =
  /^(?:totals?|sum|summe|gesamt)(?: (?:assets|hosts|items|records|rows|loss|value))?(?:\s*[:(].*)?$/i;
/** As a spreadsheet titles the sum of a group: "Office Total". */
const GROUP_TOTAL = /^(?:sub)?total:? (.+)$|^(.+) (?:sub)?total:?$/i;
const FOOTER = new RegExp(
  `^(?:${[
    '(?:report |last |data )?(?:exported|generated|printed|created|updated|prepared)(?::| (?:on|at|by|from|with)\\b| \\d)',
    '(?:sources?|notes?|legend): ',
    'as of |©|end of (?:report|list)',
    'page \\d+ ?(?:of|/) ?\\d',
    '\\(?\\d+ (?:rows?|records?|items?)\\b',
  ].join('|')})`,
  'i',
);

const firstFilledCell = ({ cells }: Row): string => cells.find(isFilled)?.trim() ?? '';

export const isLone = ({ cells }: Row): boolean => cells.filter(isFilled).length === 1;

export function nonDataRowsAmong(rows: Row[], sheet: SheetCells): Set<Row> {
  if (sheet.isExport) return new Set();
  const { titles, isInOwnTerms } = sheet.header;
  const parents = new Set(rows.map((row) => foldCase(sheet.cell(row, 'parent'))));
  // In our own terms, whatever has a cost is a layer.
  const isInDoubt = (row: Row): boolean => !isInOwnTerms || sheet.cell(row, 'cost') === '';
  const nonDataRows = new Set(
    rows.filter(
      (row) =>
        repeats(row, titles) ||
        isWorkbookTotal(row, sheet, parents) ||
        (isInDoubt(row) &&
          (isTotal(row, sheet, parents) || (isLone(row) && FOOTER.test(firstFilledCell(row))))),
    ),
  );

  const isFooter = (row: Row): boolean =>
    nonDataRows.has(row) || (isInDoubt(row) && FOOTER.test(firstFilledCell(row)));
  const last = rows.findLastIndex((row) => !isLone(row) && !isFooter(row));
  if (last < 0) return nonDataRows;
  // Some files have an empty line after every row.
  const spacing = rows[last].number - (last > 0 ? rows[last - 1] : sheet.header.row).number;
  let hasEnded = false;
  for (let at = last + 1; at < rows.length; at++) {
    const row = rows[at];
    hasEnded ||= isFooter(row) || row.number - rows[at - 1].number > spacing;
    if (isInOwnTerms ? isFooter(row) : hasEnded) nonDataRows.add(row);
  }
  return nonDataRows;
}

function repeats(row: Row, titles: string[]): boolean {
  return (
    !isLone(row) && titles.every((title, at) => title.trim() === (row.cells.at(at) ?? '').trim())
  );
}

/** The total of a table beside this one does not count, nor does a layer that holds others. */
function isWorkbookTotal(row: Row, sheet: SheetCells, parents: Set<string>): boolean {
  const { total } = row;
  if (!total) return false;
  const name = sheet.cell(row, 'name');
  return (
    [...sheet.header.positions.values()].some((at) => total.first <= at && at <= total.last) &&
    !(name && parents.has(foldCase(name)))
  );
}

function isTotal(row: Row, sheet: SheetCells, parents: Set<string>): boolean {
  if (sheet.header.subject === 'links')
    return (
      [TOTAL, SUBTOTAL].some((title) => title.test(firstFilledCell(row))) &&
      !/\p{L}/u.test(sheet.cell(row, 'to'))
    );
  const name = sheet.cell(row, 'name');
  const title = name || firstFilledCell(row);
  if (SUBTOTAL.test(title)) return true;
  if (name && (sheet.cell(row, 'parent') || parents.has(foldCase(name)))) return false;
  const group = GROUP_TOTAL.exec(title);
  return TOTAL.test(title) || (group !== null && parents.has(foldCase(group[1] || group[2])));
}
