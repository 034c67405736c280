// Reads a sheet's rows as layers. What is wrong or ambiguous is reported by row and column.
import Fraction from 'fraction.js';
import { quote } from '../../../grammar/mistake';
import { closestSpelling } from '../../../grammar/spelling';
import { doubtfulReadings, parseAmount } from '../../model/amount';
import { isMoney, mayBeSameCurrency } from '../../model/currency';
import {
  AMOUNT_COLUMNS,
  FORMULA_START,
  SYSTEM_COLUMN,
  type AmountColumn,
  type Column,
} from './columns';
import { AmbiguousInput, InputError } from '../errors';
import { readHeading, scaled, type Heading } from './headings';
import { looksGrouped, markShownBy, readNumeral, type DecimalMark, type Numeral } from './numerals';
import type { Row, Sheet } from './sheet';

export interface LayerRecord {
  row: Row;
  system: string;
  /** As the sheet has it, which may be no legal name. */
  title: string;
  parent?: LayerRecord;
  cost: string;
  prize: string;
  label: string;
  via: string;
  accept: string;
  fixed: boolean;
}

const MOST_PROBLEMS = 20;
const NO = 'no|n|false|0|nein|falsch|non|faux|falso|não|nee|nej|nie|нет';
const PLAIN_NO = new RegExp(`^(?:${NO}|)\\.?$`, 'i');
/** None of these is a reason to accept a risk. */
const NOT_ACCEPTED =
  /^(?:[-–—?✗✘☐]+|none|null|#?n\/?a|not(?: yet)?(?: accepted)?|unaccepted|rejected|declined|denied|pending|open|tb[dc]|todo)\.?$/i;
const NO_WITH_REASON = new RegExp(`^(?:${NO}|not accepted|rejected)\\s*(?:[,;:(!]|[-–—.]\\s)`, 'i');

export class RecordReader {
  private readonly currencies: Partial<Record<AmountColumn, string>> = {};
  private readonly headings: Record<AmountColumn, Heading>;
  private readonly problems: string[] = [];
  private readonly numerals = new Map<string, Numeral>();
  private readonly mark: DecimalMark | undefined;
  /** The columns that show no decimal mark of their own, and so borrow the other's. */
  private readonly borrowers: AmountColumn[];

  constructor(
    private readonly sheet: Sheet,
    decimal: DecimalMark | undefined,
  ) {
    this.headings = { cost: this.heading('cost'), prize: this.heading('prize') };
    const given = decimal ?? (sheet.has(SYSTEM_COLUMN) ? 'point' : undefined);
    this.mark = given ?? this.markShown(AMOUNT_COLUMNS);
    this.borrowers = given ? [] : AMOUNT_COLUMNS.filter((column) => !this.markShown([column]));
  }

  /** Throws InputError. */
  read(): LayerRecord[] {
    const { sheet } = this;
    if (sheet.rows.length === 0) throw new InputError('There are no rows under the header.');
    const records = sheet.rows.map((row): LayerRecord => ({
      row,
      system: sheet.cell(row, SYSTEM_COLUMN),
      title: this.title(row, 'name'),
      cost: this.amount(row, 'cost'),
      prize: this.amount(row, 'prize'),
      label: this.text(row, 'label'),
      via: this.text(row, 'via'),
      accept: this.acceptance(row),
      fixed: this.isFixed(row),
    }));
    this.linkParents(records);
    this.checkCycles(records);
    this.checkTotalRow(records);
    if (this.problems.length > 0) throw new InputError(...this.problems);
    return records;
  }

  /** As the header names it, or else as the cells that were read do. */
  unit(column: AmountColumn): string | undefined {
    return this.headings[column].unit ?? this.currencies[column];
  }

  private heading(column: AmountColumn): Heading {
    const title = this.sheet.title(column);
    const heading = readHeading(title);
    if (!heading.doubt) return heading;
    throw new InputError(
      `The title ${quote(title)} is unclear. ${heading.doubt} Write it out, as in '${column} (minutes)' or '${column} (million USD)'.`,
    );
  }

  private report(row: Row, column: Column, message: string): void {
    if (this.problems.push(`${this.sheet.place(row, column)}: ${message}`) < MOST_PROBLEMS) return;
    throw new InputError(...this.problems, 'The rest was not checked.');
  }

  private numeral(cell: string): Numeral {
    const numeral = this.numerals.get(cell) ?? readNumeral(cell);
    this.numerals.set(cell, numeral);
    return numeral;
  }

  private markShown(columns: readonly AmountColumn[]): DecimalMark | undefined {
    for (const row of this.sheet.rows) {
      for (const cell of columns.map((column) => this.sheet.cell(row, column))) {
        const mark = markShownBy(cell, this.numeral(cell));
        if (mark) return mark;
      }
    }
    return undefined;
  }

  private amount(row: Row, column: AmountColumn): string {
    const cell = this.sheet.cell(row, column);
    if (cell === '') {
      if (column === 'cost')
        this.report(row, column, 'The cost is empty. Every layer needs one; 0 is allowed.');
      return '0';
    }
    const numeral = this.numeral(cell);
    const { point, comma, currency } = numeral;
    const amount = numeral[this.mark ?? 'point'];
    if (
      point !== comma &&
      (!this.mark || (this.borrowers.includes(column) && looksGrouped(cell, numeral, this.mark)))
    ) {
      const message = `${quote(cell)} is ${point} with a decimal point and ${comma} with a decimal comma, and no other ${column} tells which.`;
      throw new AmbiguousInput({ option: 'decimal' }, `${this.sheet.place(row, column)}: ${message}`);
    }
    const problem =
      this.problemWith(cell, amount, column) ?? this.clashWithHeading(cell, amount ?? '', column);
    if (problem) this.report(row, column, problem);
    else if (currency && (this.currencies[column] ??= currency) !== currency) {
      this.report(
        row,
        column,
        `${quote(cell)} is in ${currency}, but an earlier ${column} is in ${this.currencies[column]}. Use one currency.`,
      );
    }
    return scaled(amount ?? '0', this.headings[column]);
  }

  private clashWithHeading(cell: string, amount: string, column: AmountColumn): string | undefined {
    const { unit, factor } = this.headings[column];
    const { currency } = this.numeral(cell);
    const title = (): string => quote(this.sheet.title(column));
    if (factor > 1n && /\d[kmb]/i.test(amount))
      return `${quote(cell)} has a scale of its own, and so has ${title()}. Keep one of them.`;
    if (currency && unit && isMoney(unit) && !mayBeSameCurrency(currency, unit))
      return `${quote(cell)} is in ${currency}, but ${title()} is not. Use one currency.`;
    const readings = amount.split('..').map(doubtfulReadings).find(Boolean);
    if (!readings || column !== 'cost' || currency || isMoney(unit)) return undefined;
    return `${quote(cell)} may be millions, or minutes or months. Write ${quote(readings.millions)} or ${quote(readings.plain)}.`;
  }

  private acceptance(row: Row): string {
    const reason = this.text(row, 'accept');
    if (PLAIN_NO.test(reason.trim()) || NOT_ACCEPTED.test(reason.trim())) return '';
    if (NO_WITH_REASON.test(reason) && !this.sheet.has(SYSTEM_COLUMN)) {
      const cure = 'Leave the cell empty, or give only the reason for accepting the risk.';
      this.report(row, 'accept', `${quote(reason)} reads as a no. ${cure}`);
    }
    return reason;
  }

  private problemWith(
    cell: string,
    amount: string | undefined,
    column: AmountColumn,
  ): string | undefined {
    if (amount === undefined) {
      const { point, comma } = this.numeral(cell);
      if (point ?? comma)
        return `${quote(cell)} does not fit the decimal ${this.mark} that this sheet uses.`;
      if (/^\D*[-−(]\D*\d/.test(cell)) return `${quote(cell)} is negative. An amount is 0 or more.`;
      return `${quote(cell)} is not an amount. Write a number such as 1250 or 2.5, or a range such as 10..20.`;
    }
    if (amount === 'infinity' && column === 'prize') return 'A prize cannot be infinite.';
    const ends = amount.split('..').map(parseAmount);
    return ends.length === 2 && ends[0]?.gt(ends[1] ?? 0)
      ? `The range ${quote(cell)} must run from low to high.`
      : undefined;
  }

  private text(row: Row, column: Column): string {
    if (!this.sheet.has(SYSTEM_COLUMN)) return this.sheet.cell(row, column);
    const cell = this.sheet.rawCell(row, column);
    return cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;
  }

  private title(row: Row, column: Column): string {
    return this.sheet.cell(row, column).normalize('NFC').replace(/\s+/g, ' ');
  }

  private isFixed(row: Row): boolean {
    const cell = this.sheet.cell(row, 'fixed');
    if (/^(?:yes|y|true|x|1)$/i.test(cell)) return true;
    if (!PLAIN_NO.test(cell)) this.report(row, 'fixed', `${quote(cell)} is neither yes nor no.`);
    return false;
  }

  private linkParents(records: LayerRecord[]): void {
    const bySystem = new Map<string, Map<string, LayerRecord>>();
    for (const record of records) {
      const named = bySystem.get(record.system) ?? new Map<string, LayerRecord>();
      bySystem.set(record.system, named);
      const twin = named.get(record.title);
      if (record.title === '') this.report(record.row, 'name', 'The name is empty.');
      else if (!twin) named.set(record.title, record);
      else
        this.report(
          record.row,
          'name',
          `${quote(record.title)} is also in row ${twin.row.number}. A layer has one row.`,
        );
    }
    for (const record of records) {
      const title = this.title(record.row, 'parent');
      const named = bySystem.get(record.system);
      record.parent = named?.get(title);
      if (record.parent || /^(?:|-|outside)$/i.test(title)) continue;
      const meant = closestSpelling(title, named?.keys() ?? []);
      const cure = meant
        ? `Did you mean ${quote(meant)}?`
        : 'Leave the cell empty for a layer that is entered from outside.';
      this.report(record.row, 'parent', `No row is named ${quote(title)}. ${cure}`);
    }
  }

  private checkCycles(records: LayerRecord[]): void {
    const reachedFrom = new Map<LayerRecord, LayerRecord>();
    for (const start of records) {
      let at: LayerRecord | undefined = start;
      for (; at && !reachedFrom.has(at); at = at.parent) reachedFrom.set(at, start);
      if (at && reachedFrom.get(at) === start) {
        this.report(
          at.row,
          'parent',
          `${quote(at.title)} lies inside itself: its parents form a cycle.`,
        );
      }
    }
  }

  /** Read as a layer, a row of totals would double the prize. */
  private checkTotalRow(records: LayerRecord[]): void {
    const last = records[records.length - 1];
    if (last.parent || records.length < 3 || this.sheet.has(SYSTEM_COLUMN)) return;
    const isTotal = (column: AmountColumn): boolean =>
      records
        .slice(0, -1)
        .reduce((sum, record) => sum.add(parseAmount(record[column]) ?? 0), new Fraction(0))
        .equals(parseAmount(last[column]) ?? -1);
    if (/\b(?:totals?|sum|summe|gesamt)\b/i.test(last.title) && AMOUNT_COLUMNS.some(isTotal)) {
      this.report(
        last.row,
        'name',
        `${quote(last.title)} looks like the sum of the rows above, not a layer. Remove the row, or rename it.`,
      );
    }
  }
}
