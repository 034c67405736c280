// What the user may say about an import.
import type { DecimalMark } from './tables/numerals';

export const ROLES = [
  'name',
  'parent',
  'cost',
  'prize',
  'label',
  'via',
  'fixed',
  'accept',
  'from',
  'to',
  'both-ways',
  'action',
  'enabled',
  'exposed',
  'cost-low',
  'cost-high',
  'prize-low',
  'prize-high',
] as const;
export type Role = (typeof ROLES)[number];

/** A table cannot do without these. Of any other, the user may say that no column plays it. */
export const NEEDED_ROLES: readonly Role[] = ['name', 'from', 'to'];

export interface TableOptions {
  decimal?: DecimalMark;
  /** The code page, for a file that is not Unicode. */
  encoding?: string;
  /** With several tables, a role may be named once for each. */
  columns?: { role: Role; header: string }[];
  /** Where no column is known to hold parents, costs or prizes, ask about the unused ones, and do not just name them. */
  asksForAmounts?: boolean;
  /** Each holds for the workbooks that have such a sheet. */
  sheets?: string[];
  /** Every link runs both ways. */
  bothWays?: boolean;
  /** For a part that will be imported again: no name depends on the order or number of rows. */
  part?: boolean;
}

export interface WritingOptions extends Pick<TableOptions, 'part'> {
  /** What to call a system that its source does not name. */
  name: string;
  /** A valid amount. A part has none. */
  budget?: string;
  /** Valid amounts or ranges. The name `*` stands for all that are left. */
  estimates?: { name: string; amount: string }[];
  /** The layers that the outside reaches. */
  entries?: string[];
}

export type ImportOptions = TableOptions & WritingOptions;

/** What only the user knows, and the option that says it. */
export type Doubt =
  | { option: 'decimal' | 'encoding' }
  | { option: 'sheet'; choices: string[] }
  | {
      option: 'column';
      role: Role;
      choices: string[];
      /** No title tells what the table lists, so it may need the ends of links instead. */
      mayListLinks?: boolean;
    };
