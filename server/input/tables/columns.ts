// The columns of a spreadsheet of layers.

export const REQUIRED_COLUMNS = ['name', 'parent', 'cost', 'prize'] as const;
export const AMOUNT_COLUMNS = ['cost', 'prize'] as const;
export type AmountColumn = (typeof AMOUNT_COLUMNS)[number];
/** Only our own export has this column. It also tells that decimals are written with a point. */
export const SYSTEM_COLUMN = 'sectree system';
/** The ends of a route, in the export of a network. */
export const ROUTE_COLUMNS = ['from', 'to'] as const;
const OPTIONAL_COLUMNS = ['label', 'via', 'fixed', 'accept', SYSTEM_COLUMN] as const;
export type Column = (typeof REQUIRED_COLUMNS)[number] | (typeof OPTIONAL_COLUMNS)[number];

/** A cell that a spreadsheet would run, or that an export has already guarded with apostrophes. */
export const FORMULA_START = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

/** "Cost (days)" and " PRIZE " name columns too. */
export function columnTitled(title: string): Column | undefined {
  const plain = title
    .normalize('NFKC')
    .replace(/[([].*/s, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
  return [...REQUIRED_COLUMNS, ...OPTIONAL_COLUMNS].find((column) => column === plain);
}
