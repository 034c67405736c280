// Reads amounts as exact fractions.
import Fraction from 'fraction.js';
import { listOf, quote } from '../../grammar/phrasing';
import { spelledRange } from '../../grammar/recovery/advice';
import { isAmount, MAX_DIGITS, QUOTIENT, SCIENTIFIC } from '../../grammar/amounts';
import { mistake, replaceWith, type Mistake } from '../../grammar/mistake';
import type { Atom } from '../../grammar/syntax';

const SUFFIX_EXPONENTS: Partial<Record<string, number>> = { k: 3, m: 6, b: 9 };

/** The exact value of `12`, `.5`, `1/3`, `1_000`, `1e6` or `40k`; undefined for anything else. */
export function parseAmount(text: string): Fraction | undefined {
  if (!isAmount(text)) return undefined;
  const scientific = SCIENTIFIC.exec(text);
  if (scientific) {
    const suffix = SUFFIX_EXPONENTS[scientific.at(3)?.toLowerCase() ?? ''] ?? 0;
    return decimal(scientific[1], Number(scientific.at(2) ?? 0) + suffix);
  }
  const [dividend, divisor] = text.split('/');
  return decimal(dividend, 0).div(decimal(divisor, 0));
}

/** `30m` is read as 30 million, but as a cost it may have meant minutes or months. */
export function doubtfulReadings(text: string): { millions: string; plain: string } | undefined {
  const plain = text.slice(0, -1);
  return text.endsWith('m') && isAmount(plain) ? { millions: `${plain}M`, plain } : undefined;
}

function decimal(written: string, exponent: number): Fraction {
  const [whole, decimals = ''] = written.replaceAll('_', '').split('.');
  const digits = BigInt(whole + decimals);
  const power = BigInt(exponent - decimals.length);
  return power < 0n ? new Fraction(digits, 10n ** -power) : new Fraction(digits * 10n ** power);
}

/** Says why `parseAmount` refused this text. */
export function explainBadAmount(atom: Atom, mayBeRange = false): Mistake {
  const { text } = atom;
  const fixTo = (...cures: string[]): Mistake['fixes'] =>
    cures.map((cure) => replaceWith(atom, cure));
  const ifValid = (cure: string): string[] => (parseAmount(cure) ? [cure] : []);

  if (text.length > MAX_DIGITS || SCIENTIFIC.test(text)) {
    const message = `${quote(text)} is past the limit of ${MAX_DIGITS} digits for an amount. Use another unit.`;
    return mistake('limit-exceeded', atom, message);
  }
  if (QUOTIENT.test(text)) {
    const message = `${quote(text)} divides by zero. For an edge that cannot be passed, write 'cost infinity'.`;
    return mistake('division-by-zero', atom, message);
  }
  if (/^\p{Sc}?[-−]/u.test(text)) {
    const message = `An amount cannot be negative, but ${quote(text)} is. Write 0 or more.`;
    return mistake('negative-amount', atom, message, ...fixTo(...ifValid(text.slice(1))));
  }
  if (/\p{Sc}/u.test(text)) {
    const bare = text.replace(/\p{Sc}/gu, '');
    const cures = [...ifValid(bare), ...readingsOf(bare)];
    const cure = cures.length > 0 ? `Write ${listOf(cures.map(quote), 'or')}` : 'Leave it out';
    const message = `An amount takes no currency sign. ${cure}, and name the currency once, as in units prize "USD".`;
    return mistake('currency-sign', atom, message, ...fixTo(...cures));
  }
  const readings = readingsOf(text);
  if (readings.length > 0) {
    const message = `${quote(text)} is read differently around the world. Write ${listOf(readings.map(quote), 'or')}.`;
    return mistake('ambiguous-amount', atom, message, ...fixTo(...readings));
  }
  const ends = text.split(/[-–]/);
  if (mayBeRange && ends.length === 2 && ends.every(isAmount))
    return spelledRange(atom, ends[0], ends[1]);
  const message = `${quote(text)} is not an amount. Write one like 12, 2.5, 1/3, 1_000, 1e6, 40k, 1.5M or 2B.`;
  return mistake('invalid-amount', atom, message, ...fixTo(...ifValid(text.replace(/^\+/, ''))));
}

/** What an amount with commas or repeated points may mean: as thousands, then as decimals. */
function readingsOf(text: string): string[] {
  const asThousands = text.replace(/[,'’]/g, '_');
  const asDecimals = text.replace(/[.'’]/g, '_').replace(',', '.');
  const hasFullGroups = (reading: string): boolean =>
    !/_(?!\d{3}(?!\d))/.test(reading.replace(/_\d\d(?=_)/g, ''));
  const readings = [asThousands, asDecimals].filter(
    (reading) =>
      reading !== text && parseAmount(reading) && hasFullGroups(reading) && !/\..*_/.test(reading),
  );
  // `25.000` would look like thousands to the very reader who wrote `25,000` as a decimal.
  const shortest = readings.map((reading) =>
    reading.replace(/\.0+(?!\d)|(?<=\.\d*[1-9])0+(?!\d)/, ''),
  );
  return /[,'’]|\..*\./.test(text) ? [...new Set(shortest)] : [];
}
