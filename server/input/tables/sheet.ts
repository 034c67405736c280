// A table: its header, and the rows under that, by column.
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';
import { nonDataRowsAmong } from './non-data-rows';
import {
  AMOUNT_COLUMNS,
  isTitled,
  OWN_COLUMNS,
  ROUTE_COLUMNS,
  SYSTEM_COLUMN,
  titleWords,
  type AmountColumn,
  type Column,
} from './columns';
import { SplitAmounts, swallowingCell } from './csv-slips';
import { isFilled, columnLetter, type Caption, type CellKind, type Grid, type Row } from './grid';
import { Header, likeliestHeader, ROWS_ABOVE_HEADER, type NamedColumns } from './header';

const SERVICES =
  /^(?:(?:d|dst|dest|destination|target) ?)?(?:port|service)s?(?: ?(?:number|range)s?)?$/;

export function headerRowOf({ rows }: Grid, named: NamedColumns): Row | undefined {
  return likeliestHeader(rows.slice(0, ROWS_ABOVE_HEADER), named);
}

export class Sheet {
  readonly header: Header;
  readonly rows: Row[];
  /** What stands above the header. */
  readonly preamble: Row[];
  /** Rows under the header that hold neither a layer nor a link. */
  readonly nonDataRows: Row[];
  private readonly titles: string[];
  /** Whether rows of routes stand among the layers, as in our export of a network. */
  private readonly isMixed: boolean;

  constructor(
    readonly grid: Grid,
    named: NamedColumns,
    isAlone: boolean,
  ) {
    const top = headerRowOf(grid, named);
    if (!top) throw new InputError('No header was found: there are no cells.');
    const body = grid.rows.filter(({ number }) => number > top.number);
    this.header = new Header(top, body, named, isAlone);
    this.titles = top.cells;
    this.preamble = grid.rows.filter(({ number }) => number < top.number);
    const telling: Column[] = [
      ...(this.header.subject === 'links' ? ROUTE_COLUMNS : OWN_COLUMNS),
      ...AMOUNT_COLUMNS.flatMap((amount) => this.columnsOf(amount)),
    ];
    // A row that only draws a line has neither letters nor digits.
    const content = this.header.isInOwnTerms ? /./s : /[\p{L}\p{N}]/u;
    const tells = (row: Row): boolean =>
      telling.some((column) => content.test(this.cell(row, column)));
    const skipped = nonDataRowsAmong(body.filter(tells), this);
    const isData = (row: Row): boolean => tells(row) && !skipped.has(row);
    this.rows = body.filter(isData);
    this.nonDataRows = body.filter((row) => !isData(row) && row.cells.some(isFilled));
    if (grid.delimiter) {
      this.checkQuotes([top, ...body], grid.delimiter);
      this.checkWidths(grid.delimiter);
    }
    // Columns `from` and `to` that name no layer are notes.
    const names = new Set(this.rows.map((row) => this.cell(row, 'name')).filter(isFilled));
    this.isMixed = this.has('from') && this.rows.some((row) => names.has(this.cell(row, 'to')));
  }

  get isExport(): boolean {
    return this.has(SYSTEM_COLUMN);
  }

  isLink(row: Row): boolean {
    return this.header.subject === 'links' || (this.isMixed && this.cell(row, 'to') !== '');
  }

  /** The one column that holds this amount, or those of its low and high ends, or none. */
  columnsOf(amount: AmountColumn): Column[] {
    const bounds = ([`${amount}-low`, `${amount}-high`] as const).filter((bound) =>
      this.has(bound),
    );
    return bounds.length > 0 ? bounds : [amount].filter((column) => this.has(column));
  }

  /** In a column of protocols, types, services or ports, even digits are a word. */
  holdsKinds(column: Column): boolean {
    const title = this.title(column);
    return isTitled(title, 'kind') || SERVICES.test(titleWords(title));
  }

  kindOf({ kinds }: Row, column: Column): CellKind | undefined {
    return kinds?.[this.header.positions.get(column) ?? -1];
  }

  captionOf({ captions }: Row, column: Column): Caption | undefined {
    return captions?.[this.header.positions.get(column) ?? -1];
  }

  private get amountPositions(): number[] {
    return AMOUNT_COLUMNS.flatMap((amount) => this.columnsOf(amount)).flatMap(
      (column) => this.header.positions.get(column) ?? [],
    );
  }

  private checkQuotes(rows: Row[], delimiter: string): void {
    const { amountPositions } = this;
    for (const { number, cells } of rows) {
      const position = swallowingCell(cells, delimiter, amountPositions);
      if (position < 0) continue;
      throw new InputError(
        `row ${number}, column ${columnLetter(position)}: A quote that opens here is never closed on its line, and swallows the rows after it.`,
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
          `row ${number}, column ${columnLetter(width)}: This row has more cells than the header. ${cure}`,
        );
      }
      const split = delimiter === ',' && !this.isExport ? splitAmounts.in(cells) : undefined;
      if (split === undefined) continue;
      throw new InputError(
        `row ${number}, column ${columnLetter(split)}: ${quote(cells.slice(split, split + 2).join(','))} looks like one amount, so this row has more cells than the header meant. ${cure}`,
      );
    }
  }

  title(column: Column): string {
    return this.titles[this.header.positions.get(column) ?? -1] ?? '';
  }

  has(column: Column): boolean {
    return this.header.positions.has(column);
  }

  /** As it stands, with any spaces around it. */
  rawCell({ cells }: Row, column: Column): string {
    return cells[this.header.positions.get(column) ?? -1] ?? '';
  }

  cell(row: Row, column: Column): string {
    return this.rawCell(row, column).trim();
  }

  /** "row 4, column C (cost)" */
  place({ number }: Row, column: Column): string {
    return `row ${number}, column ${columnLetter(this.header.positions.get(column) ?? 0)} (${column})`;
  }

  /** With the file's name before it. */
  fullPlace(row: Row, column: Column): string {
    return `${this.grid.source}: ${this.place(row, column)}`;
  }
}
