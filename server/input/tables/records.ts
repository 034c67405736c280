// Reads a table's rows as layers and links. What is wrong or ambiguous is reported by row and column.
import Fraction from 'fraction.js';
import { quote } from '../../../grammar/phrasing';
import { parseAmount } from '../../model/amount';
import type { Value } from '../draft';
import type { AmountReader } from './amounts';
import {
  AMOUNT_COLUMNS,
  FORMULA_START,
  NEEDS_COLUMN,
  SYSTEM_COLUMN,
  titleWords,
  type AmountColumn,
  type Column,
} from './columns';
import type { Row } from './grid';
import type { Problems } from './problems';
import { allows, asksIfOff, chainOf, isOn } from './rules/words';
import type { Sheet } from './sheet';

export interface TableRecord {
  sheet: Sheet;
  row: Row;
  isLink: boolean;
  system: string;
  /** As the sheet has it, which may be no legal name. */
  title: string;
  id: string;
  kind: string;
  parent: string;
  from: string;
  to: string;
  needs: string[];
  isBothWays: boolean;
  allows: boolean;
  /** Undefined where an empty cell leaves it open. */
  isEnabled?: boolean;
  cost?: Value;
  prize?: Value;
  label: string;
  via: string;
  accept: string;
  fixed: boolean;
}

const PLAIN_YES = /^(?:yes|y|true|x|1|ja|wahr|oui|vrai|sí)$/i;
const NO = 'no|n|false|0|nein|falsch|non|faux|falso|não|nee|nej|nie|нет';
const PLAIN_NO = new RegExp(`^(?:${NO}|)\\.?$`, 'i');
/** None of these is a reason to accept a risk. */
const NOT_ACCEPTED =
  /^(?:[-–—?✗✘☐]+|none|null|#?n\/?a|not(?: yet)?(?: accepted)?|unaccepted|rejected|declined|denied|pending|open|tb[dc]|todo)\.?$/i;
const NO_WITH_REASON = new RegExp(`^(?:${NO}|not accepted|rejected)\\s*(?:[,;:(!]|[-–—.]\\s)`, 'i');

const BOTH_WAYS =
  /^(?:both(?: ways| directions)?|(?:two|2) ?way|bi ?(?:directional|di)?|undirected|<[ =]?>|↔|⇄)$/;
const ONE_WAY = /^(?:(?:one|1) ?way|uni ?(?:directional)?|directed|forward|=?>|→|)$/;

/** Where a record has an amount, or should have. */
export function placeOfAmount({ sheet, row }: TableRecord, amount: AmountColumn): string {
  return sheet.place(row, sheet.columnsOf(amount).at(0) ?? amount);
}

export class RecordReader {
  constructor(
    private readonly sheet: Sheet,
    private readonly amounts: AmountReader,
    private readonly problems: Problems,
  ) {}

  read(): TableRecord[] {
    const { sheet, amounts } = this;
    const records = sheet.rows.map((row): TableRecord => {
      this.checkFormulas(row);
      const isEnabled = this.isEnabled(row);
      return {
        sheet,
        row,
        isLink: sheet.isLink(row),
        system: sheet.cell(row, SYSTEM_COLUMN),
        title: this.title(row, 'name'),
        id: this.title(row, 'id'),
        kind: this.title(row, 'kind'),
        parent: this.title(row, 'parent'),
        from: this.title(row, 'from'),
        to: this.title(row, 'to'),
        needs: this.needs(row),
        isBothWays: this.isBothWays(row),
        allows: isEnabled !== false && this.allows(row),
        isEnabled,
        cost: amounts.read(row, 'cost'),
        prize: amounts.read(row, 'prize'),
        label: this.text(row, 'label'),
        via: this.text(row, 'via'),
        accept: this.acceptance(row),
        fixed: this.isFixed(row),
      };
    });
    this.checkTotalRow(records.filter(({ isLink }) => !isLink));
    return records;
  }

  private report(row: Row, column: Column, message: string): void {
    this.problems.report(this.sheet.fullPlace(row, column), message);
  }

  private checkFormulas(row: Row): void {
    if (!row.kinds) return;
    for (const column of this.sheet.header.positions.keys()) {
      const kind = this.sheet.kindOf(row, column);
      if (kind === 'uncalculated')
        this.report(
          row,
          column,
          'This formula was saved without its value. Open the workbook in a spreadsheet program, and save it again.',
        );
      if (kind === 'error' && !/^(?:cost|prize)/.test(column))
        this.report(
          row,
          column,
          `The cell holds the error ${quote(this.sheet.cell(row, column))}.`,
        );
    }
  }

  private allows(row: Row): boolean {
    if (!this.sheet.has('action') || !this.sheet.isLink(row)) return true;
    const cell = this.title(row, 'action');
    const verdict = allows(cell);
    if (verdict === undefined)
      this.report(
        row,
        'action',
        `${cell ? quote(cell) : 'An empty cell'} neither allows nor denies. Write 'allow' or 'deny', or give --column 'action=' if these are no rules.`,
      );
    return verdict ?? false;
  }

  private isEnabled(row: Row): boolean | undefined {
    if (!this.sheet.has('enabled')) return true;
    const cell = this.sheet.cell(row, 'enabled');
    const yesMeansOff = asksIfOff(this.sheet.title('enabled'));
    if (cell === '') return yesMeansOff || undefined;
    if (PLAIN_YES.test(cell) || PLAIN_NO.test(cell)) return PLAIN_YES.test(cell) !== yesMeansOff;
    const state = isOn(cell);
    if (state === undefined)
      this.report(
        row,
        'enabled',
        `${quote(cell)} is neither on nor off. Write 'enabled' or 'disabled', or give --column 'enabled=' to read every row.`,
      );
    return state;
  }

  private isBothWays(row: Row): boolean {
    const cell = this.sheet.cell(row, 'both-ways');
    const words = cell
      .toLowerCase()
      .replace(/[\s_-]+/g, ' ')
      .trim();
    if (ONE_WAY.test(words) || chainOf(words)) return false;
    if (BOTH_WAYS.test(words)) return true;
    // Under "Direction" or "One-way", a yes does not say both.
    const asksIfBoth = !/\b(?:direction|directed|one ?way|uni)/.test(
      titleWords(this.sheet.title('both-ways')).replace('bi d', 'bid'),
    );
    if (asksIfBoth && (PLAIN_YES.test(cell) || PLAIN_NO.test(cell))) return PLAIN_YES.test(cell);
    this.report(
      row,
      'both-ways',
      `${quote(cell)} does not tell which way the link goes. Write 'one-way' or 'both'.`,
    );
    return false;
  }

  private acceptance(row: Row): string {
    const reason = this.text(row, 'accept');
    if (PLAIN_NO.test(reason.trim()) || NOT_ACCEPTED.test(reason.trim())) return '';
    if (NO_WITH_REASON.test(reason) && !this.sheet.isExport) {
      const cure = 'Leave the cell empty, or give only the reason for accepting the risk.';
      this.report(row, 'accept', `${quote(reason)} reads as a no. ${cure}`);
    }
    return reason;
  }

  private text(row: Row, column: Column): string {
    if (!this.sheet.isExport) return this.sheet.cell(row, column);
    const cell = this.sheet.rawCell(row, column);
    return cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;
  }

  private title(row: Row, column: Column): string {
    return this.sheet.cell(row, column).normalize('NFC').replace(/\s+/g, ' ');
  }

  private needs(row: Row): string[] {
    const names = this.text(row, NEEDS_COLUMN).normalize('NFC').split(',');
    return names.map((name) => name.trim().replace(/\s+/g, ' ')).filter((name) => name !== '');
  }

  private isFixed(row: Row): boolean {
    const cell = this.sheet.cell(row, 'fixed');
    if (PLAIN_YES.test(cell)) return true;
    if (!PLAIN_NO.test(cell)) this.report(row, 'fixed', `${quote(cell)} is neither yes nor no.`);
    return false;
  }

  /** Read as a layer, a row of totals would double the prize. */
  private checkTotalRow(records: TableRecord[]): void {
    const last = records.at(-1);
    if (!last || records.length < 3 || this.sheet.isExport) return;
    if (
      !/\b(?:totals?|sum|summe|gesamt)\b/i.test(last.title) ||
      records.some(({ title }) => title === last.parent)
    )
      return;
    const lowEnd = (value: Value = '0'): Fraction | undefined =>
      typeof value === 'string'
        ? parseAmount(this.sheet.header.isInOwnTerms ? value : value.split('..')[0])
        : undefined;
    const isTotal = (amount: AmountColumn): boolean =>
      this.sheet.columnsOf(amount).length > 0 &&
      records
        .slice(0, -1)
        .reduce((sum, record) => sum.add(lowEnd(record[amount]) ?? 0), new Fraction(0))
        .equals(lowEnd(last[amount]) ?? -1);
    if (AMOUNT_COLUMNS.some(isTotal))
      this.report(
        last.row,
        'name',
        `${quote(last.title)} looks like the sum of the rows above, not a layer. Remove the row, or rename it.`,
      );
  }
}
