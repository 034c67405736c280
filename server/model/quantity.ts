// Turns a count of steps back into the file's own units.
import Fraction from 'fraction.js';
import { singular } from './singular';
import type { Unit } from './system';

const ROUNDED = new Intl.NumberFormat('en-US', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
});

/** The nearest floating-point number, for JSON. */
export function toNumber(steps: number, { scale }: Unit): number {
  if (scale === 1n || !Number.isFinite(steps)) return steps;
  if (!Number.isInteger(steps)) return steps / Number(scale);
  const value = new Fraction(BigInt(steps), scale);
  return Number(toDecimal(value) ?? value.valueOf());
}

/** Exactly, as the language writes it: `1250.5` or `1/3`. */
export function toSource(steps: number, { scale }: Unit): string {
  if (steps === Infinity) return 'infinity';
  return scale === 1n ? String(steps) : fractionToSource(new Fraction(BigInt(steps), scale));
}

export function fractionToSource(value: Fraction): string {
  return toDecimal(value) ?? value.toFraction();
}

/** Exactly, for people to read: `1,250.5`, `4/3` or `1,250 1/3`. */
export function toDisplay(steps: number, unit: Unit): string {
  if (Number.isNaN(steps)) return '?';
  if (steps === Infinity) return '∞';
  // A yearly loss need not be a whole number of steps.
  if (!Number.isInteger(steps)) return ROUNDED.format(toNumber(steps, unit));
  const source = toSource(steps, unit);
  if (source.includes('/')) {
    const whole = Number(BigInt(steps) / unit.scale);
    return whole < 100
      ? source
      : `${toCount(whole)} ${toSource(steps - whole * Number(unit.scale), unit)}`;
  }
  const point = source.includes('.') ? source.indexOf('.') : source.length;
  let grouped = source.slice(0, ((point - 1) % 3) + 1);
  for (let start = ((point - 1) % 3) + 1; start < point; start += 3)
    grouped += `,${source.slice(start, start + 3)}`;
  return grouped + source.slice(point);
}

export function toCount(count: number): string {
  return toDisplay(count, { scale: 1n });
}

/** As `toDisplay`, followed by the unit's label if it has one. */
export function withUnit(steps: number, unit: Unit): string {
  return labelled(toDisplay(steps, unit), unit);
}

export function labelled(amount: string, { label }: Unit): string {
  if (!label) return amount;
  return `${amount} ${amount === '1' ? singular(label) : label}`;
}

/** A whole percentage that never rounds to nothing or to everything. */
export function toPercent(part: number, whole: number): string {
  if (part === 0) return '0%';
  const percent = Math.round((100 * part) / whole);
  if (percent === 0) return '<1%';
  return percent === 100 && part < whole ? '>99%' : `${percent}%`;
}

/** The digits of a fraction, if they end. */
function toDecimal({ n: numerator, d: denominator }: Fraction): string | undefined {
  const mostPlaces = denominator.toString(2).length;
  for (let places = 0, power = 1n; places <= mostPlaces; places++, power *= 10n) {
    if (power % denominator !== 0n) continue;
    const digits = ((numerator * power) / denominator).toString().padStart(places + 1, '0');
    return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
  return undefined;
}
