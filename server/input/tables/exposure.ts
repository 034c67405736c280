// Reads the column that says which layers face the outside.
import type { TableRecord } from './records';

const EXPOSED =
  /^(?:yes|y|true|x|1|ja|wahr|oui|vrai|s[ií]|sim|tak|да|[✓✔☑]|public|external|exposed|internet(?:[ -]facing)?)\.?$/i;
const SHIELDED =
  /^(?:no|n|false|0|nein|falsch|non|faux|falso|não|nee|nej|nie|нет|[-–—✗✘☐]|none|n\/a|private|internal(?:[ -]only)?|not (?:exposed|public)|)\.?$/i;

export type Exposure = 'exposed' | 'shielded' | 'unclear';

/** Undefined where the table has no such column. */
export function exposureOf({ sheet, row }: TableRecord): Exposure | undefined {
  if (!sheet.has('exposed')) return undefined;
  const cell = sheet.cell(row, 'exposed');
  if (EXPOSED.test(cell)) return 'exposed';
  return SHIELDED.test(cell) ? 'shielded' : 'unclear';
}
