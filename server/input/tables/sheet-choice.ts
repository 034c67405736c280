// Which sheets of a workbook are meant: those named, or else one of layers, one of links, or both.
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';
import type { InputFile } from '../draft';
import { AmbiguousInput } from '../errors';
import { foldCase } from '../names';
import { counted, quotedList } from '../notices';
import type { TableOptions } from '../options';
import type { Grid } from './grid';
import { subjectOf, type Subject } from './header';
import { headerRowOf } from './sheet';
import { readWorkbook, type Worksheet } from './workbook';

interface Candidate extends Worksheet, Grid {
  subject?: Subject;
}

const isSameSheet = (first: string, second: string): boolean =>
  foldCase(first.trim()) === foldCase(second.trim());

/** A name that this workbook lacks may be meant for another. */
export function chooseSheets(
  file: InputFile,
  { sheets: names = [], columns = [] }: TableOptions,
  isOnlyWorkbook: boolean,
): { grids: Grid[]; sheetNames: string[]; notices: string[] } {
  const sheets = readWorkbook(file.bytes)
    .filter(({ rows }) => rows.length > 0)
    .map((sheet): Candidate => {
      const grid = { ...sheet, source: `${file.name}: sheet ${quote(sheet.name)}` };
      return { ...grid, subject: subjectOf(headerRowOf(grid, columns)?.cells ?? [], columns) };
    });
  if (sheets.length === 0) throw new InputError('The workbook has no cells.');
  if (isOnlyWorkbook) checkSheetNames(names, namesOf(sheets));
  const named = sheets.filter((sheet) => names.some((name) => isSameSheet(sheet.name, name)));
  const chosen = named.length === 0 ? evident(sheets) : withNamed(sheets, named);
  return {
    grids: chosen,
    sheetNames: namesOf(sheets),
    notices: [
      ...counted(
        namesOf(sheets.filter((sheet) => !chosen.includes(sheet))),
        'sheet was not read',
        'sheets were not read',
      ),
      ...counted(
        namesOf(chosen.filter(({ hasHiddenRows }) => hasHiddenRows)),
        'sheet has hidden rows, which were read too',
        'sheets have hidden rows, which were read too',
      ),
    ],
  };
}

const namesOf = (sheets: Candidate[]): string[] => sheets.map(({ name }) => name);

const listing = (sheets: Candidate[], subject: Subject): Candidate[] =>
  sheets.filter((sheet) => !sheet.isHidden && sheet.subject === subject);

function evident(sheets: Candidate[]): Candidate[] {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  if (visible.length === 1) return visible;
  const groups = [listing(sheets, 'layers'), listing(sheets, 'links')];
  const rivals = groups.filter(({ length }) => length > 1).flat();
  if (rivals.length === 0 && groups.flat().length > 0) return groups.flat();
  const choices = namesOf(rivals.length > 0 ? rivals : sheets);
  throw new AmbiguousInput(
    { option: 'sheet', choices },
    `Several sheets could be meant: ${quotedList(choices)}.`,
  );
}

/** A name that settles a choice among sheets of layers keeps the only sheet of links, and the other way round. */
function withNamed(sheets: Candidate[], named: Candidate[]): Candidate[] {
  const { subject } = named[0];
  if (!subject || listing(sheets, subject).length < 2) return named;
  const others = listing(sheets, subject === 'layers' ? 'links' : 'layers');
  return others.length === 1 ? [...new Set([...named, ...others])] : named;
}

export function checkSheetNames(names: string[], found: string[]): void {
  if (names.length > 0 && found.length === 0)
    throw new InputError('Only a workbook has sheets to name.');
  const stray = names.find((name) => !found.some((own) => isSameSheet(own, name)));
  if (stray !== undefined)
    throw new InputError(
      `There is no sheet ${quote(stray)} with cells, only ${quotedList(found)}.`,
    );
}
