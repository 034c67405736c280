// The total rows of a workbook's sheet, which its formulas give away in any language.
import { isFilled, columnLetter, type Row } from './grid';

export interface Formula {
  position: number;
  /** In English, whatever language the spreadsheet shows. A shared one has text only in its first cell. */
  text: string;
  sharedId?: string;
}

const AGGREGATE = /^(?:SUM|AVERAGE|COUNTA?|MIN|MAX|SUBTOTAL|AGGREGATE)\((?:\d+,)*(.+)\)$/;
const TABLE_COLUMN = /^[^[\](),]*\[[^[\]@#]+\]$/;
const CELLS = /^([A-Z]+)(\d+)(?::\1(\d+))?$/;

/** Is given the filled rows of one sheet, from the top. */
export class TotalFinder {
  private lastDataRow = 0;
  private readonly sharedTotals = new Set<string | undefined>();

  /** A total has one label at most, and a formula that sums up the column above it. */
  isTotal(row: Row, formulas: Formula[]): boolean {
    const totals = formulas.filter((formula) => this.sumsUp(formula, row));
    for (const { sharedId } of totals) if (sharedId) this.sharedTotals.add(sharedId);
    const isTotal = totals.length > 0 && hasOnlyLabel(row, formulas);
    if (!isTotal) this.lastDataRow = row.number;
    return isTotal;
  }

  private sumsUp({ position, text, sharedId }: Formula, row: Row): boolean {
    if (text === '') return this.sharedTotals.has(sharedId);
    const formula = text.replace(/^[=+]+|[$\s]/g, '').toUpperCase();
    const aggregated = AGGREGATE.exec(formula)?.[1];
    if (aggregated && TABLE_COLUMN.test(aggregated)) return true;
    const terms = (aggregated ?? formula).split(/[,+]/);
    if (!aggregated && terms.length < 2) return false;
    const ends = terms.map((term) => {
      const cells = CELLS.exec(term);
      return cells?.[1] === columnLetter(position) ? Number(cells.at(3) ?? cells[2]) : Infinity;
    });
    return ends.every((end) => end < row.number) && ends.some((end) => end >= this.lastDataRow);
  }
}

function hasOnlyLabel({ cells }: Row, formulas: Formula[]): boolean {
  const calculated = new Set(formulas.map(({ position }) => position));
  return cells.filter((cell, position) => isFilled(cell) && !calculated.has(position)).length <= 1;
}
