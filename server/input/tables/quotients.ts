// A workbook stores `=1000/3` as 333.333333333333, which has too many decimals to be added exactly.
import Fraction from 'fraction.js';
import { parseAmount } from '../../model/amount';

/** The last of Excel's 15 digits is rounded. */
const TOLERANCE = new Fraction(1n, 10n ** 14n);
/** A quotient that has more may match those 15 digits by chance. */
const MOST_DIGITS = 12;

/** The quotients that these decimals stand for, unless the decimals are the easier to add up. */
export function quotientsFor(decimals: Iterable<string>): Map<string, string> {
  const quotients = new Map<string, string>();
  let asDecimals = new Fraction(1);
  let asQuotients = new Fraction(1);
  for (const decimal of decimals) {
    const value = parseAmount(decimal);
    if (!value) continue;
    const quotient = decimal.length > MOST_DIGITS ? quotientNear(value) : undefined;
    if (quotient && quotient.d < value.d) quotients.set(decimal, quotient.toFraction());
    asDecimals = asDecimals.lcm(value.d);
    asQuotients = asQuotients.lcm((quotient ?? value).d);
  }
  return asQuotients.lt(asDecimals) ? quotients : new Map<string, string>();
}

/** Tries the convergents of the continued fraction, which are the best for their size. */
function quotientNear(value: Fraction): Fraction | undefined {
  let [n, d, earlierN, earlierD] = [1n, 0n, 0n, 1n];
  for (const term of value.toContinued()) {
    [n, d, earlierN, earlierD] = [term * n + earlierN, term * d + earlierD, n, d];
    if (`${n}${d}`.length > MOST_DIGITS) return undefined;
    const quotient = new Fraction(n, d);
    if (quotient.sub(value).abs().lte(value.mul(TOLERANCE))) return quotient;
  }
  return undefined;
}
