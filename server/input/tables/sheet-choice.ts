// Which sheets of a workbook are meant: one of layers, one of links, or both.
import { quote } from '../../../grammar/mistake';
import type { SourceFile } from '../draft';
import { AmbiguousInput, InputError } from '../errors';
import { folded } from '../estimates';
import { counted, someOf } from '../notices';
import type { TableOptions } from '../options';
import type { Grid } from './grid';
import { subjectOf, type Subject } from './header';
import { headerRowOf } from './sheet';
import { readWorkbook, type Worksheet } from './workbook';

interface Candidate extends Worksheet, Grid {
  subject?: Subject;
}

export function chooseSheets(
  file: SourceFile,
  { sheet: named, columns = [] }: TableOptions,
): { grids: Grid[]; notices: string[] } {
  const sheets = readWorkbook(file.bytes)
    .filter(({ rows }) => rows.length > 0)
    .map((sheet): Candidate => {
      const grid = { ...sheet, source: `${file.name}: sheet ${quote(sheet.name)}` };
      return { ...grid, subject: subjectOf(headerRowOf(grid, columns)?.cells ?? [], columns) };
    });
  if (sheets.length === 0) throw new InputError('The workbook has no cells.');
  const chosen = named === undefined ? evident(sheets) : withNamed(sheets, named);
  return {
    grids: chosen,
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
  const rivals = groups.find(({ length }) => length > 1);
  if (!rivals && groups.flat().length > 0) return groups.flat();
  const choices = namesOf(rivals ?? sheets);
  throw new AmbiguousInput(
    { option: 'sheet', choices },
    `Several sheets could be meant: ${someOf(choices)}.`,
  );
}

/** A name that settles a choice among sheets of layers keeps the only sheet of links, and the other way round. */
function withNamed(sheets: Candidate[], name: string): Candidate[] {
  const sheet = sheets.find((own) => folded(own.name.trim()) === folded(name.trim()));
  if (!sheet)
    throw new InputError(
      `There is no sheet ${quote(name)} with cells. The workbook has ${someOf(namesOf(sheets))}.`,
    );
  if (!sheet.subject || listing(sheets, sheet.subject).length < 2) return [sheet];
  const others = listing(sheets, sheet.subject === 'layers' ? 'links' : 'layers');
  return others.length === 1 ? [sheet, ...others] : [sheet];
}
