// What the title of an amount's column says besides its name: `(days)`, `[k€]`, `(in million $)`.
import { fractionToSource } from '../../model/quantity';
import { parseAmount } from '../../model/amount';
import { currencyCodes } from '../../model/currency';
import type { Caption } from './grid';

export interface Heading {
  unit?: string;
  /** What each cell is multiplied by. */
  factor: bigint;
  /** Why the title cannot be trusted to have been understood. */
  doubt?: string;
}

const CURRENCY = `\\p{Sc}|${currencyCodes().join('|')}`;
/** As a word, or joined to a currency, as in `k€`, `$M` and `MEUR`. */
const scaleWord = (words: string): RegExp =>
  new RegExp(
    `(?<=^|[^\\p{L}\\d]|\\b(?:${CURRENCY}))(?:${words})\\.?(?=$|[^\\p{L}\\d]|(?:${CURRENCY})\\b)`,
    'iu',
  );
const SCALES: [RegExp, bigint][] = [
  [scaleWord('billions?|bn|bln|b|mrd|milliard(?:s|en)?'), 10n ** 9n],
  [scaleWord('crores?'), 10n ** 7n],
  [scaleWord('millions?|millionen|millones|mio|mill?|mln|mn|mm|m'), 10n ** 6n],
  [scaleWord('lakhs?'), 10n ** 5n],
  [scaleWord("thousands?|tausend|milliers?|tsd|k|t(?=€|EUR|CHF)|['’]?000['’]?s?"), 1000n],
  [scaleWord('hundreds?'), 100n],
];
const POWER_OF_TEN =
  /(?:[x×*]\s*|^|\s|(?<=\p{Sc}))(10\^\d{1,2}|1e\d{1,2}|1(?:[,.'’ ]?0)+)s?(?![\d.,-])/iu;
const RATING = /^\d+\s*(?:[-–]|to|\.\.)\s*\d+$/;
const NO_UNIT = /\b(?:in|of|en|est(?:imated?)?|approx(?:imate)?|optional|required)\b\.?/gi;

export function readHeading(title: string): Heading {
  const notes = title.normalize('NFKC').match(/(?<=[([])[^)\]]*/g) ?? [];
  return readNote(notes.join(' ').trim());
}

/** The heading that holds for a cell whose format has a caption. A scale speaks of the number as shown. */
export function underCaption(heading: Heading, { text, divisor }: Caption): Heading {
  const own = readNote(text);
  const scales = new Set([heading.factor, own.factor].filter((factor) => factor > 1n));
  const [scale = divisor] = scales;
  const isClear = scales.size < 2 && scale >= divisor;
  return {
    unit: own.unit,
    factor: isClear ? scale / divisor : 1n,
    doubt: own.doubt ?? (isClear ? undefined : 'Its scales disagree.'),
  };
}

/** Whether a line of prose, such as a sheet's title, speaks of a scale. */
export function mentionsScale(text: string): boolean {
  return /\bin (?:thousands|millions|billions|k\p{Sc}|mio|tsd)|['’]000\b/iu.test(text);
}

function readNote(note: string): Heading {
  if (RATING.test(note)) return { factor: 1n };
  const power = POWER_OF_TEN.exec(note);
  let factor = power ? powerOfTen(power[1]) : 1n;
  let rest = power ? note.replace(power[0], ' ') : note;
  const scale = SCALES.find(([word]) => word.test(rest));
  if (scale) {
    factor *= scale[1];
    rest = rest.replace(scale[0], ' ');
  }
  const unit = rest.replace(NO_UNIT, ' ').replace(/^[\s,;:/]+|[\s,;:/]+$|(?<=\s)\s+/g, '');
  let doubt: string | undefined;
  if (/^(?:in )?m\.?$/.test(note)) doubt = "'m' may be millions, minutes or months.";
  else if (/^mil\b/i.test(note)) doubt = "'mil' may be thousands or millions.";
  else if (
    /\d/.test(unit.replace(/\b(?:19|20)\d\d\b/, '')) ||
    SCALES.some(([word]) => word.test(unit))
  )
    doubt = 'Its scale was not understood.';
  return { unit: unit || undefined, factor, doubt };
}

function powerOfTen(written: string): bigint {
  const exponent = /[e^](\d+)/i.exec(written)?.[1];
  return exponent ? 10n ** BigInt(exponent) : BigInt(written.replace(/\D/g, ''));
}

const SUFFIXES = new Map([
  [1000n, 'k'],
  [10n ** 6n, 'M'],
  [10n ** 9n, 'B'],
]);

/** An amount or range of the language, times the heading's factor. */
export function scaled(amount: string, { factor }: Heading): string {
  if (factor === 1n) return amount;
  const suffix = SUFFIXES.get(factor);
  const scaleEnd = (end: string): string => {
    const value = parseAmount(end);
    if (!value || value.n === 0n) return end;
    return suffix && /^[\d.]+$/.test(end) ? end + suffix : fractionToSource(value.mul(factor));
  };
  return amount.split('..').map(scaleEnd).join('..');
}
