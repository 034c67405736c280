// Rates and chances, as people say them.
import type Fraction from 'fraction.js';
import { fractionToSource, toCount, toPercent } from '../model/quantity';

/** "once in 5 years", "twice a year", "2.5 times a year" or "3 times in 10 years". Each is exact. */
export function describeRate(rate: Fraction): string {
  if (rate.n === 0n) return 'never';
  if (rate.d === 1n) return `${times(rate.n)} a year`;
  const written = fractionToSource(rate);
  return rate.gt(1) && !written.includes('/')
    ? `${written} times a year`
    : `${times(rate.n)} in ${toCount(Number(rate.d))} years`;
}

function times(count: bigint): string {
  if (count === 1n) return 'once';
  return count === 2n ? 'twice' : `${toCount(Number(count))} times`;
}

/** A whole percentage. No rate makes a loss certain, though floating point may. */
export function describeChance(chance: number): string {
  return toPercent(Math.min(chance, 1 - Number.EPSILON), 1);
}
