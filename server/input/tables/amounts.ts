// Reads a table's costs and prizes: numbers, ranges, low and high columns, and words.
import { quote } from '../../../grammar/phrasing';
import { meansInfinity } from '../../../grammar/spelling';
import { InputError } from '../../files/input-error';
import { doubtfulReadings, parseAmount } from '../../model/amount';
import { isMoney, mayBeSameCurrency } from '../../model/currency';
import { fractionToSource } from '../../model/quantity';
import type { Value } from '../draft';
import { AmbiguousInput } from '../errors';
import { headingUnder, type CellHeading } from './captions';
import { AMOUNT_COLUMNS, BOUND_WORDS, type AmountColumn, type Column } from './columns';
import type { Row } from './grid';
import { readHeading, scaled, type Heading } from './headings';
import { looksGrouped, markShownBy, readNumeral, type DecimalMark, type Numeral } from './numerals';
import type { Problems } from './problems';
import { quotientsFor } from './quotients';
import type { Sheet } from './sheet';

/** `High`, `AdminTo`, `S3`, `Tier 1` and `3 - Severe`, but not `about 5`. */
const WORD =
  /^(?:\d ?[-–:] ?)?\p{L}(?:[\p{L}\p{M} _/&'()-]|(?<=[\p{L}\d])\d)*$|^(?:tier|level|class) \d$/iu;
const PLACEHOLDER = /^(?:n\/?a|nan|null|nil|tb[acd]|todo|unknown|undefined|true|false)$/i;

const isWord = (cell: string): boolean =>
  WORD.test(cell) && !PLACEHOLDER.test(cell) && !meansInfinity(cell);

interface Source {
  column: Column;
  heading: Heading;
  holdsKinds: boolean;
}

export class AmountReader {
  private readonly cellUnits: Partial<Record<AmountColumn, string>> = {};
  private readonly divisors: Partial<Record<AmountColumn, bigint>> = {};
  private readonly quotients: Record<AmountColumn, Map<string, string>>;
  private readonly sources: Record<AmountColumn, Source[]>;
  private readonly numerals = new Map<string, Numeral>();
  private readonly mark: DecimalMark | undefined;
  /** The amounts that show no decimal mark of their own, and so borrow the other's. */
  private readonly borrowers: AmountColumn[];

  constructor(
    private readonly sheet: Sheet,
    decimal: DecimalMark | undefined,
    private readonly problems: Problems,
  ) {
    this.sources = { cost: this.sourcesOf('cost'), prize: this.sourcesOf('prize') };
    this.quotients = { cost: this.quotientsOf('cost'), prize: this.quotientsOf('prize') };
    const given = decimal ?? (sheet.isExport ? 'point' : undefined);
    this.mark = given ?? this.markShown(AMOUNT_COLUMNS);
    this.borrowers = given ? [] : AMOUNT_COLUMNS.filter((use) => !this.markShown([use]));
  }

  /** As the header names it, or else as the cells that were read do. */
  unit(use: AmountColumn): string | undefined {
    return (
      this.sources[use].find(({ heading }) => heading.unit)?.heading.unit ?? this.cellUnits[use]
    );
  }

  /** Nothing for an empty cell. */
  read(row: Row, use: AmountColumn): Value | undefined {
    const sources = this.sources[use];
    const ends = sources.map((source) => this.value(row, use, source));
    const [low, high] = [ends.at(0), ends.at(-1)];
    if (low === high) return low;
    const cells = sources.map(({ column }) => this.sheet.cell(row, column));
    if (cells[0] === cells[1] && typeof low === 'object') return low;
    const [least, most] = [low, high].map((end) =>
      typeof end === 'string' ? parseAmount(end) : undefined,
    );
    if (typeof low === 'string' && typeof high === 'string' && least && most?.gte(least))
      return `${low}..${high}`;
    this.report(
      row,
      sources[0].column,
      `A range needs two numbers from low to high, not ${cells.map((cell) => quote(cell)).join(' and ')}.`,
    );
    return '0';
  }

  private sourcesOf(use: AmountColumn): Source[] {
    const { sheet } = this;
    const sources = sheet.columnsOf(use).map((column): Source => {
      const title = sheet.title(column);
      const bound = column === `${use}-low` ? BOUND_WORDS.low : BOUND_WORDS.high;
      const holdsKinds = sheet.holdsKinds(column);
      const heading = readHeading(
        holdsKinds ? '' : column === use ? title : title.replace(bound, ''),
      );
      if (!heading.doubt) return { column, heading, holdsKinds };
      throw new InputError(
        `The title ${quote(title)} is unclear. ${heading.doubt} Write it out, as in '${use} (minutes)' or '${use} (million USD)'.`,
      );
    });
    const titles = sources.map(({ column }) => quote(sheet.title(column))).join(' and ');
    if (sources.length === 1 && sources[0].column !== use)
      throw new InputError(
        `${titles} is one end of a range. Name both '${use}-low' and '${use}-high', or only '${use}'.`,
      );
    if (sources.length === 2 && sources[0].heading.unit !== sources[1].heading.unit)
      throw new InputError(`${titles} are the ends of one range. Give them the same unit.`);
    return sources;
  }

  private quotientsOf(use: AmountColumn): Map<string, string> {
    const { sheet } = this;
    const decimals = this.sources[use].flatMap(({ column }) =>
      sheet.rows
        .filter((row) => sheet.kindOf(row, column))
        .flatMap((row) => this.numeral(sheet.cell(row, column)).point ?? []),
    );
    return quotientsFor(new Set(decimals));
  }

  private report(row: Row, column: Column, message: string): void {
    this.problems.report(this.sheet.fullPlace(row, column), message);
  }

  private numeral(cell: string): Numeral {
    const numeral = this.numerals.get(cell) ?? readNumeral(cell);
    this.numerals.set(cell, numeral);
    return numeral;
  }

  private markShown(uses: readonly AmountColumn[]): DecimalMark | undefined {
    const sources = uses
      .flatMap((use) => this.sources[use])
      .filter(({ holdsKinds }) => !holdsKinds);
    for (const row of this.sheet.rows) {
      for (const { column } of sources) {
        const cell = this.sheet.cell(row, column);
        const mark = !this.sheet.kindOf(row, column) && markShownBy(cell, this.numeral(cell));
        if (mark) return mark;
      }
    }
    return undefined;
  }

  private value(row: Row, use: AmountColumn, source: Source): Value | undefined {
    const { column, holdsKinds } = source;
    const cell = this.sheet.cell(row, column);
    if (cell === '') return undefined;
    const { point, comma } = this.numeral(cell);
    if (holdsKinds || ((point ?? comma) === undefined && isWord(cell)))
      return { word: cell.replace(/\s+/g, ' ') };
    const kind = this.sheet.kindOf(row, column);
    if (!kind) this.checkMark(row, use, column);
    const amount = kind
      ? (this.quotients[use].get(point ?? '') ?? point)
      : this.numeral(cell)[this.mark ?? 'point'];
    const caption = this.sheet.captionOf(row, column);
    const heading: CellHeading = caption ? headingUnder(source.heading, caption) : source.heading;
    // A unit that may hold a scale is more than its currency.
    const unit = heading.divisor
      ? heading.unit
      : (this.numeral(cell).currency ?? (caption && heading.unit));
    if (heading.doubt)
      this.report(
        row,
        column,
        `The number's format is unclear under ${quote(this.sheet.title(column))}. ${heading.doubt} Format the cell as a plain number.`,
      );
    const problem =
      kind === 'merged' && use === 'prize'
        ? 'This cell is merged with the one above, so its prize would count twice. Give each row its own.'
        : (this.problemWith(cell, amount, use) ??
          this.clashWithHeading(cell, amount ?? '', unit, use, source));
    if (problem) this.report(row, column, problem);
    else if (unit && (this.cellUnits[use] ??= unit) !== unit)
      this.report(
        row,
        column,
        `${quote(cell)} is in ${unit}, but an earlier ${use} is in ${this.cellUnits[use]}. Use one ${isMoney(unit) ? 'currency' : 'unit'}.`,
      );
    else if (!heading.doubt) this.checkDivisor(row, use, column, heading);
    const exact = scaled(amount ?? '0', heading);
    const { divisor = 1n } = heading;
    const shown = divisor > 1n ? parseAmount(exact)?.div(divisor) : undefined;
    return shown ? fractionToSource(shown) : exact;
  }

  private checkDivisor(
    row: Row,
    use: AmountColumn,
    column: Column,
    { divisor = 1n }: CellHeading,
  ): void {
    if (/^(?:0|inf.*|∞)$/i.test(this.sheet.cell(row, column))) return;
    if ((this.divisors[use] ??= divisor) === divisor) return;
    this.report(
      row,
      column,
      `This ${use} and an earlier one are shown on different scales, and one was not understood. Give them the same format.`,
    );
  }

  private checkMark(row: Row, use: AmountColumn, column: Column): void {
    const cell = this.sheet.cell(row, column);
    const numeral = this.numeral(cell);
    const { point, comma } = numeral;
    if (
      point === comma ||
      (this.mark && !(this.borrowers.includes(use) && looksGrouped(cell, numeral, this.mark)))
    )
      return;
    throw new AmbiguousInput(
      { option: 'decimal' },
      `${this.sheet.fullPlace(row, column)}: ${quote(cell)} is ${point} with a decimal point and ${comma} with a decimal comma, and no other ${use} tells which.`,
    );
  }

  private clashWithHeading(
    cell: string,
    amount: string,
    cellUnit: string | undefined,
    use: AmountColumn,
    { column, heading }: Source,
  ): string | undefined {
    const { unit, factor } = heading;
    const currency = this.numeral(cell).currency ?? (isMoney(cellUnit) ? cellUnit : undefined);
    const title = (): string => quote(this.sheet.title(column));
    if (factor > 1n && /\d[kmb]/i.test(amount))
      return `${quote(cell)} has a scale of its own, and so has ${title()}. Keep one of them.`;
    if (currency && unit && isMoney(unit) && !mayBeSameCurrency(currency, unit))
      return `${quote(cell)} is in ${currency}, but ${title()} is not. Use one currency.`;
    const readings = amount.split('..').map(doubtfulReadings).find(Boolean);
    if (!readings || use !== 'cost' || currency || isMoney(unit)) return undefined;
    return `${quote(cell)} may be millions, or minutes or months. Write ${quote(readings.millions)} or ${quote(readings.plain)}.`;
  }

  private problemWith(
    cell: string,
    amount: string | undefined,
    use: AmountColumn,
  ): string | undefined {
    if (amount === undefined) {
      const { point, comma } = this.numeral(cell);
      if (point ?? comma)
        return `${quote(cell)} does not fit the decimal ${this.mark} that this sheet uses.`;
      if (/^\D*[-−(]\D*\d/.test(cell)) return `${quote(cell)} is negative. An amount is 0 or more.`;
      return `${quote(cell)} is not an amount. Write a number such as 1250 or 2.5, or a range such as 10..20.`;
    }
    if (amount === 'infinity' && use === 'prize') return 'A prize cannot be infinite.';
    const ends = amount.split('..').map(parseAmount);
    return ends.length === 2 && ends[0]?.gt(ends[1] ?? 0)
      ? `The range ${quote(cell)} must run from low to high.`
      : undefined;
  }
}
