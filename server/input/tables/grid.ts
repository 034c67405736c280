// Cells as a CSV file or a workbook's sheet holds them, before any has a meaning.

/** What a workbook knows about a cell besides its text. A `merged` one repeats a number from above. */
export type CellKind = 'number' | 'merged' | 'date' | 'error' | 'uncalculated';

/** What a number's format says about it in words, as `0 "k€"` does. */
export interface Caption {
  text: string;
  /** The part of the text that follows the number. */
  suffix: string;
  /** The number is shown divided by this. */
  divisor: bigint;
}

export interface Row {
  /** As the spreadsheet numbers it. */
  number: number;
  cells: string[];
  kinds?: (CellKind | undefined)[];
  captions?: (Caption | undefined)[];
  /** One of its cells is merged with text in the row above. */
  continuesAbove?: boolean;
  /** The positions between which a workbook shows it to be a total. */
  total?: { first: number; last: number };
}

export interface Grid {
  /** What its messages start with. */
  source: string;
  rows: Row[];
  /** Only a CSV file has one. */
  delimiter?: string;
  /** It is not Unicode, and its code page was assumed. */
  isCodePageAssumed?: boolean;
}

export const isFilled = (cell: string): boolean => cell.trim() !== '';

export function columnLetter(position: number): string {
  const letter = String.fromCharCode(65 + (position % 26));
  return position < 26 ? letter : columnLetter(Math.floor(position / 26) - 1) + letter;
}
