// Finds the table in a CSV file: its delimiter, its header, and the rows under that.
import { CsvError, parse } from 'csv-parse/sync';
import { listOf, quote } from '../../../grammar/mistake';
import {
  AMOUNT_COLUMNS,
  columnTitled,
  REQUIRED_COLUMNS,
  ROUTE_COLUMNS,
  SYSTEM_COLUMN,
  type Column,
} from './columns';
import { SplitAmounts, swallowingCell } from './csv-slips';
import { InputError } from '../errors';

export interface Row {
  /** As the spreadsheet numbers it. */
  number: number;
  cells: string[];
}

const DELIMITERS = [',', ';', '\t'];
const ROWS_ABOVE_HEADER = 50;

export class Sheet {
  readonly rows: Row[];
  /** What stands above the header. */
  readonly preamble: string;
  private readonly titles: string[];
  private readonly positions = new Map<Column, number>();

  constructor(text: string) {
    const { delimiter, header } = findHeader(text);
    const records = readRecords(text, delimiter);
    records[header].forEach((title, position) => {
      const column = columnTitled(title);
      if (!column) return;
      if (this.positions.has(column)) {
        throw new InputError(
          `row ${header + 1}, column ${letterOf(position)}: There are two columns '${column}'. Rename one.`,
        );
      }
      this.positions.set(column, position);
    });
    this.titles = records[header];
    this.preamble = records.slice(0, header).flat().join(' ');
    const numbered = records.map((cells, index) => ({ number: index + 1, cells })).slice(header);
    this.checkQuotes(numbered, delimiter);
    this.rows = numbered
      .slice(1)
      .filter((row) => REQUIRED_COLUMNS.some((column) => this.cell(row, column) !== ''));
    this.checkWidths(delimiter);
    this.refuseRoutes();
  }

  private get amountPositions(): number[] {
    return AMOUNT_COLUMNS.flatMap((column) => this.positions.get(column) ?? []);
  }

  private checkQuotes(rows: Row[], delimiter: string): void {
    const { amountPositions } = this;
    for (const { number, cells } of rows) {
      const position = swallowingCell(cells, delimiter, amountPositions);
      if (position < 0) continue;
      throw new InputError(
        `row ${number}, column ${letterOf(position)}: A quote that opens here is never closed on its line, and swallows the rows after it.`,
      );
    }
  }

  private checkWidths(delimiter: string): void {
    const width = this.titles.length;
    const cure = `A cell that holds ${quote(delimiter)} needs quotes around it.`;
    const allCells = this.rows.map(({ cells }) => cells);
    const splitAmounts = new SplitAmounts(this.titles, allCells, this.amountPositions);
    for (const { number, cells } of this.rows) {
      if (cells.slice(width).some((cell) => cell.trim() !== '')) {
        throw new InputError(
          `row ${number}, column ${letterOf(width)}: This row has more cells than the header. ${cure}`,
        );
      }
      const split =
        delimiter === ',' && !this.has(SYSTEM_COLUMN) ? splitAmounts.in(cells) : undefined;
      if (split === undefined) continue;
      throw new InputError(
        `row ${number}, column ${letterOf(split)}: ${quote(cells.slice(split, split + 2).join(','))} looks like one amount, so this row has more cells than the header meant. ${cure}`,
      );
    }
  }

  /** Read as a layer, a route would make another system. Columns that name no layer are notes. */
  private refuseRoutes(): void {
    const titles = this.titles.map((title) => title.trim().toLowerCase());
    const [from, to] = ROUTE_COLUMNS.map((column) => titles.indexOf(column));
    if (from < 0 || to < 0) return;
    const names = new Set(this.rows.map((row) => this.cell(row, 'name')));
    const route = this.rows.find(({ cells }) => cells[to] && names.has(cells[to].trim()));
    if (!route) return;
    throw new InputError(
      `row ${route.number}, column ${letterOf(to)}: This row is a route, and only layers can be imported.`,
    );
  }

  title(column: Column): string {
    return this.titles[this.positions.get(column) ?? -1] ?? '';
  }

  has(column: Column): boolean {
    return this.positions.has(column);
  }

  /** As it stands, with any spaces around it. */
  rawCell({ cells }: Row, column: Column): string {
    return cells[this.positions.get(column) ?? -1] ?? '';
  }

  cell(row: Row, column: Column): string {
    return this.rawCell(row, column).trim();
  }

  /** "row 4, column C (cost)" */
  place({ number }: Row, column: Column): string {
    return `row ${number}, column ${letterOf(this.positions.get(column) ?? 0)} (${column})`;
  }
}

function findHeader(text: string): { delimiter: string; header: number } {
  let best = { delimiter: '', header: 0, missing: [...REQUIRED_COLUMNS] };
  for (const delimiter of DELIMITERS) {
    readRecords(text, delimiter, ROWS_ABOVE_HEADER).forEach((titles, header) => {
      const found = new Set(titles.map(columnTitled));
      const missing = REQUIRED_COLUMNS.filter((column) => !found.has(column));
      if (missing.length < best.missing.length) best = { delimiter, header, missing };
    });
  }
  if (best.missing.length === 0) return best;
  const needed = `A header names the columns ${listOf(REQUIRED_COLUMNS, 'and')}, set apart by commas, semicolons or tabs.`;
  if (best.delimiter === '') throw new InputError(`No header was found. ${needed}`);
  throw new InputError(
    `row ${best.header + 1}: The header has no column ${listOf(best.missing.map(quote), 'or')}. ${needed}`,
  );
}

/** With `most`, it only looks for a header, and keeps quiet about a delimiter that does not fit. */
function readRecords(text: string, delimiter: string, most?: number): string[][] {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ...(most && { to: most, skip_records_with_error: true }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = `row ${Number(error.records) + 1}, column ${letterOf(Number(error.index))}`;
    throw new InputError(`${place}: A quote that opens here is never closed.`);
  }
}

function letterOf(position: number): string {
  const letter = String.fromCharCode(65 + (position % 26));
  return position < 26 ? letter : letterOf(Math.floor(position / 26) - 1) + letter;
}
