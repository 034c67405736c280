// Slips that leave a CSV file well formed, so that no parser objects, and yet change what it says.
import { readNumeral } from './numerals';

/** The first cell that has swallowed later rows, because its quote was closed only in one of them. */
export function swallowingCell(
  cells: readonly string[],
  delimiter: string,
  amountPositions: readonly number[],
): number {
  const isRow = (line: string): boolean => {
    const parts = line.split(delimiter);
    return amountPositions.some((position) => {
      const { point, comma } = readNumeral(parts.at(position)?.trim() ?? '');
      return position > 0 && (point ?? comma) !== undefined;
    });
  };
  return cells.findIndex((cell, position) => {
    const [, ...later] = cell.split(/\r\n|\r|\n/);
    if (later.length === 0) return false;
    // Two stray quotes in one column leave exactly the cells before it on the last line.
    const endsInOwnColumn =
      position > 0 &&
      cell.endsWith(delimiter) &&
      later.at(-1)?.split(delimiter).length === position + 1;
    // The parser hands back the opening quote of a cell that was not closed at its end.
    const wasForcedShut = cell.startsWith('"') && later.some((line) => line.includes(delimiter));
    return wasForcedShut || endsInOwnColumn || later.some(isRow);
  });
}

const LEADING_PART = /^\D{0,4}\d+$/;
const TRAILING_PART = /^\d+(?:\.\d+)?(?:[kMB]|\s?\p{Sc}|\s[A-Z]{3})?$/u;
const GROUP = /^\d{3}(?!\d)/;
const TITLE_OF_TEXT = /label|via|accept|note|comment|remark|descri|owner|reason|source/i;
const TITLE_OF_NUMBERS = /port|\bid\b|vlan|year|count|number|\bno\b|#|score|rank|qty|size|level/i;

/** Finds amounts that a comma has cut in two, as `250,000` without quotes is. */
export class SplitAmounts {
  private readonly shortestRow: number;
  private readonly numbersAt = new Map<number, boolean>();

  constructor(
    private readonly titles: readonly string[],
    private readonly rows: readonly (readonly string[])[],
    private readonly amountPositions: readonly number[],
  ) {
    const shortest = rows.reduce((least, { length }) => Math.min(least, length), Infinity);
    this.shortestRow = rows.length > 1 ? shortest : 0;
  }

  /** The position of the amount whose end has slid into the next cell of this row. */
  in(cells: readonly string[]): number | undefined {
    return this.amountPositions.find((position) => {
      const next = cells.at(position + 1) ?? '';
      if (!LEADING_PART.test(cells.at(position)?.trim() ?? '') || !TRAILING_PART.test(next))
        return false;
      if (!this.amountPositions.includes(position + 1)) return !this.belongsAt(position + 1, next);
      return GROUP.test(next) && (next.startsWith('0') || this.isLongerThanUsual(cells));
    });
  }

  private isLongerThanUsual(cells: readonly string[]): boolean {
    return cells.length > this.titles.length && cells.length > this.shortestRow;
  }

  /** Whether digits are what this column is for. */
  private belongsAt(position: number, digits: string): boolean {
    const title = this.titles.at(position) ?? '';
    if (TITLE_OF_NUMBERS.test(title)) return !digits.startsWith('000');
    if (GROUP.test(digits) && digits.startsWith('0')) return false;
    if (TITLE_OF_TEXT.test(title)) return !/^\d{1,3}(?!\d)/.test(digits);
    return this.holdsNumbers(position) || !GROUP.test(digits);
  }

  private holdsNumbers(position: number): boolean {
    const count = (): number =>
      this.rows.filter((cells) => /^\d/.test(cells.at(position) ?? '')).length;
    const holds = this.numbersAt.get(position) ?? count() > Math.max(1, this.rows.length / 2);
    this.numbersAt.set(position, holds);
    return holds;
  }
}
