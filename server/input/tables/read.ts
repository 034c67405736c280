// Tables of layers and lists of links, in any order, as drafts.
import { LIMIT_MESSAGES, MAX_LAYERS, MAX_ROUTES } from '../../../grammar/limits';
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';
import { groupBy } from '../../model/group-by';
import type { Draft, Reading, InputFile } from '../draft';
import { within } from '../errors';
import { foldCase } from '../names';
import { counted, quotedList } from '../notices';
import type { TableOptions, WritingOptions } from '../options';
import { AmountReader } from './amounts';
import { isWorkbook } from './archive';
import type { AmountColumn } from './columns';
import { readCsv } from './csv';
import { isFilled, type Grid } from './grid';
import { positionsTitled, type NamedColumns } from './header';
import { Layers } from './layers';
import { readLinks } from './links';
import { Problems } from './problems';
import { RecordReader, type TableRecord } from './records';
import { readingNotices } from './reading-notices';
import { arrowOf } from './rules/explanation';
import { headerRowOf, Sheet } from './sheet';
import { checkSheetNames, chooseSheets } from './sheet-choice';
import { withOneHeaderRow } from './subtitles';

/** Each error and notice starts with the name of its file. Throws InputError. */
export function readTables(
  files: InputFile[],
  options: TableOptions & Pick<WritingOptions, 'entries'>,
): Reading {
  const { columns = [], entries = [], bothWays = false, part = false } = options;
  const notices: string[] = [];
  const tell = (source: string, told: string[]): void => {
    notices.push(...told.map((notice) => `${source}: ${notice}`));
  };
  const everyFile = files.map(({ name }) => name).join(', ');

  const workbooks = files.filter(({ bytes }) => isWorkbook(bytes));
  const sheetNames: string[] = [];
  const grids = files
    .flatMap((file) =>
      within(file.name, () => {
        if (!workbooks.includes(file)) return readCsv(file, options);
        const chosen = chooseSheets(file, options, workbooks.length === 1);
        sheetNames.push(...chosen.sheetNames);
        tell(file.name, chosen.notices);
        return chosen.grids;
      }),
    )
    .map((grid) => withOneHeaderRow(grid, columns));
  within(everyFile, () => {
    checkSheetNames(options.sheets ?? [], sheetNames);
    checkNamedColumns(grids, columns);
  });

  const problems = new Problems();
  const tables = grids.map((grid) =>
    within(grid.source, () => {
      const sheet = new Sheet(grid, columns, grids.length === 1);
      checkSize(sheet);
      if (options.asksForAmounts) sheet.header.askForAmounts();
      tell(grid.source, readingNotices(sheet));
      return { sheet, amounts: new AmountReader(sheet, options.decimal, problems) };
    }),
  );
  const records = tables.flatMap(({ sheet, amounts }) => {
    const all = new RecordReader(sheet, amounts, problems).read();
    const off = all.filter(({ isEnabled }) => isEnabled === false).map(nameOf);
    tell(
      sheet.grid.source,
      counted(
        off,
        'row is switched off, and was left out',
        'rows are switched off, and were left out',
      ),
    );
    return all.filter(({ isEnabled }) => isEnabled !== false);
  });
  const readers = tables.map(({ amounts }) => amounts);
  const units = within(everyFile, () => ({
    cost: commonUnit(readers, 'cost'),
    prize: commonUnit(readers, 'prize'),
  }));

  const drafts = [...bySystem(records)].map(([title, own]): Draft => {
    const links = own.filter(({ isLink }) => isLink);
    const rows = own.filter(({ isLink }) => !isLink);
    const layers = new Layers(rows, links.length > 0, problems);
    const names = [...rows.flatMap(({ title, id, label }) => [title, id, label]), ...entries];
    const declared = new Set(names.map(foldCase));
    const network = readLinks(links, layers, { declared, bothWays, part });
    const { routes, junctions, comment } = network;
    tell(sourcesOf(rows), layers.notices);
    tell(sourcesOf(links), network.notices);
    return {
      title,
      comment,
      units,
      layers: [...layers.all, ...junctions],
      routes: [...layers.entries, ...routes],
    };
  });
  problems.check();
  return { drafts, notices };
}

function checkNamedColumns(grids: Grid[], columns: NamedColumns): void {
  const titles = grids.flatMap((grid) => headerRowOf(grid, columns)?.cells ?? []);
  const stray = columns.find(
    ({ header }) => header !== '' && positionsTitled(titles, header).length === 0,
  );
  if (stray)
    throw new InputError(
      `There is no column ${quote(stray.header)}. The headers are ${quotedList(titles.filter(isFilled)) || 'empty'}.`,
    );
}

function checkSize(sheet: Sheet): void {
  if (sheet.rows.length === 0) throw new InputError('There are no rows under the header.');
  const links = sheet.rows.filter((row) => sheet.isLink(row)).length;
  if (links > MAX_ROUTES) throw new InputError(LIMIT_MESSAGES.routes);
  if (sheet.rows.length - links > MAX_LAYERS) throw new InputError(LIMIT_MESSAGES.layers);
}

function commonUnit(readers: AmountReader[], amount: AmountColumn): string | undefined {
  const units = [...new Set(readers.flatMap((reader) => reader.unit(amount) ?? []))];
  if (units.length > 1)
    throw new InputError(`The tables give the ${amount} in ${quotedList(units)}. Use one unit.`);
  return units.at(0);
}

/** A table beside the export of one system adds to that system. */
function bySystem(records: TableRecord[]): Map<string, TableRecord[]> {
  const named = [...new Set(records.map(({ system }) => system).filter(isFilled))];
  return groupBy(records, ({ system, sheet }) =>
    !sheet.isExport && named.length === 1 ? named[0] : system,
  );
}

function nameOf(record: TableRecord): string {
  return record.isLink ? arrowOf(record) : record.title;
}

function sourcesOf(records: TableRecord[]): string {
  return [...new Set(records.map(({ sheet }) => sheet.grid.source))].join(', ');
}
