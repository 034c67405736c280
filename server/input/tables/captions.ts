// What a number's format means for the amount, together with the title of its column.
import { quote } from '../../../grammar/phrasing';
import { isMoney } from '../../model/currency';
import type { Caption } from './grid';
import { readHeading, underCaption, type Heading } from './headings';
import { isCurrency } from './numerals';

export interface CellHeading extends Heading {
  /** What the number is divided by, to count in a unit that holds a scale of its own. */
  divisor?: bigint;
}

/** Before the number, one letter is a currency's sign and no scale: `K25`, `B/.25`. */
const SIGN = /^\p{L}[/.]*$/u;

/**
 * A word that is not known may be a scale, as in `千円` or `Md€`. It then stays in the unit,
 * and the number counts as it is shown. Where the title would displace that unit, there is a doubt.
 */
export function headingUnder(title: Heading, caption: Caption): CellHeading {
  const { suffix, divisor } = caption;
  const prefix = caption.text.slice(0, caption.text.length - suffix.length).trim();
  const sign = SIGN.test(prefix) ? prefix : undefined;
  const text = (sign ? suffix : caption.text).trim();
  const heading = underCaption(title, { ...caption, text });
  const own = readHeading(`(${text})`);
  const understood = { ...heading, unit: heading.unit ?? sign };
  if (heading.doubt !== undefined || own.factor > 1n) return understood;
  const unclear = (unit: string): CellHeading => ({
    ...understood,
    doubt: `The scale of ${quote(unit)} was not understood.`,
  });

  if (!own.unit || !mayOpenWithScale(suffix)) {
    const { unit = '', factor } = title;
    return divisor > factor && mayOpenWithScale(unit) ? unclear(unit) : understood;
  }
  const hasOtherUnit = title.unit !== undefined && title.unit !== own.unit;
  const isDisplaced =
    divisor > 1n ? hasOtherUnit || title.factor > 1n : hasOtherUnit && isMoney(title.unit);
  return isDisplaced ? unclear(own.unit) : { ...heading, divisor };
}

/** A scale is the first word after the number, as in `25 tys. zł`. */
function mayOpenWithScale(text: string): boolean {
  const [word] = text.trim().split(/[\s/]/);
  return /\p{L}/u.test(word) && word !== 'per' && !isCurrency(word);
}
