// Amounts as spreadsheets show them: `$1,250.50`, `1.250,50 €`, `1 250`, `1,5E+06`.
import { parseAmount } from '../../model/amount';
import { currencyCodes, isMoney } from '../../model/currency';

export type DecimalMark = 'point' | 'comma';

/** A cell's amount in the language's own notation, under each decimal mark that it can be read with. */
export interface Numeral extends Partial<Record<DecimalMark, string>> {
  currency?: string;
}

/** Only real codes: in `2 MIO`, the letters are part of the amount. */
const CURRENCY_WORDS = [...currencyCodes(), 'kr\\.?', 'zł', 'Kč', 'Ft', 'Fr\\.', 'lei'];
const CURRENCY = new RegExp(
  `(?:\\b(?:US|CA?|AU?|NZ|HK|R))?\\p{Sc}|(?<![A-Za-z])(?:${CURRENCY_WORDS.join('|')})(?![A-Za-z])`,
  'u',
);
const LOCAL_CURRENCY = /^(?:円|元|원|руб|р|грн|лв|din|kn|Rs|Rp|TL|đ|บาท)\.?$/iu;
const MARKS = { point: { decimal: '\\.', group: ',' }, comma: { decimal: ',', group: '.' } };

const patternFor = ({ decimal, group }: (typeof MARKS)[DecimalMark]): RegExp =>
  new RegExp(
    // Groups are of three digits, or of two before the last three, as in India.
    `^(\\d*|[1-9]\\d{0,2}(?:[${group} '’_]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:${decimal}(\\d+))?(e[+-]?\\d+| ?[kmb]|/\\d+)?$`,
    'i',
  );
const PATTERNS = { point: patternFor(MARKS.point), comma: patternFor(MARKS.comma) };

/** Whether a word names a currency and nothing more, as `€` and `euros` do, but not `Md€`. */
export function isCurrency(word: string): boolean {
  if (CURRENCY.test(word)) return !/\p{L}/u.test(word.replace(CURRENCY, ''));
  return LOCAL_CURRENCY.test(word) || (/^[a-z.]+$/i.test(word) && isMoney(word));
}

export function readNumeral(cell: string): Numeral {
  if (/^(?:inf|infinity|∞)$/i.test(cell)) return { point: 'infinity', comma: 'infinity' };
  const currency = CURRENCY.exec(cell)?.[0];
  // Full-width digits are digits, but a superscript is not.
  const bare = cell
    .replace(CURRENCY, '')
    .replace(/[！-～]+/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim();
  // The accounting format shows zero as a dash.
  if (currency && /^[-–]$/.test(bare)) return { point: '0', comma: '0', currency };
  const reading = (mark: DecimalMark): string | undefined => {
    const ends = bare.split('..').map((end) => plain(end.trim(), mark));
    return ends.length <= 2 && ends.every((end) => end !== undefined) ? ends.join('..') : undefined;
  };
  return { point: reading('point'), comma: reading('comma'), currency };
}

function plain(written: string, mark: DecimalMark): string | undefined {
  const match = PATTERNS[mark].exec(written);
  if (!match) return undefined;
  const decimals = match.at(2)?.replace(/0+$/, '');
  const whole = match[1].replace(/\D/g, '') || (match.at(2) === undefined ? '' : '0');
  const amount = whole + (decimals ? `.${decimals}` : '') + (match.at(3)?.trim() ?? '');
  return parseAmount(amount) ? amount : undefined;
}

/** The decimal mark that this cell shows its sheet to use, if it does. */
export function markShownBy(cell: string, { point, comma }: Numeral): DecimalMark | undefined {
  if (point !== undefined && comma === undefined) return 'point';
  if (comma !== undefined && point === undefined) return 'comma';
  // Wherever these signs stand right before the digits, the decimal mark is a point.
  return point !== comma && /^[$£¥₹]\d{1,3},/.test(cell) ? 'point' : undefined;
}

/** Whether this mark would read three decimals where people write thousands, as in `2.000` or `2.125 €`. */
export function looksGrouped(cell: string, { currency }: Numeral, mark: DecimalMark): boolean {
  return new RegExp(`${MARKS[mark].decimal}\\d\\d${currency ? '\\d' : '0'}(?!\\d)`).test(cell);
}
