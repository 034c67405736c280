// Turns a count of steps back into the file's own units. Only a yearly loss has a count that is not whole.
import Fraction from 'fraction.js';
import { nearestNumber } from './rates';
import { singular } from './singular';
import type { DividedUnit, Unit } from './system';

/** A lower bound is rounded with `floor` and an upper one with `ceil`, so that both stay true. */
export type Rounding = 'round' | 'floor' | 'ceil';

const RELIABLE_DIGITS = 15;
const SHOWN_DIGITS = 4;
const CENT_PLACES = 2;

/** The nearest floating-point number, for JSON. */
export function toNumber(steps: number, unit: DividedUnit): number {
  if (!Number.isFinite(steps) || (unit.scale === 1n && Number.isInteger(steps))) return steps;
  if (!Number.isInteger(steps) && !unit.partsPerStep) return steps / Number(unit.scale);
  const { s: sign, n: numerator, d: denominator } = toFraction(steps, unit);
  return Number(sign) * nearestNumber(numerator, denominator);
}

function toFraction(steps: number, { scale, partsPerStep }: DividedUnit): Fraction {
  if (Number.isInteger(steps)) return new Fraction(BigInt(steps), scale);
  const parts = partsPerStep ?? 10n ** BigInt(placesFor(steps, RELIABLE_DIGITS));
  return new Fraction(BigInt(Math.round(steps * Number(parts))), parts * scale);
}

/** How many decimal places show this many digits of a value that is not 0. */
function placesFor(value: number, digits: number): number {
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
}

/** Exactly, as the language writes it: `1250.5` or `1/3`. */
export function toSource(steps: number, { scale }: Unit): string {
  if (steps === Infinity) return 'infinity';
  return scale === 1n ? String(steps) : fractionToSource(new Fraction(BigInt(steps), scale));
}

export function fractionToSource(value: Fraction): string {
  return toDecimal(value) ?? value.toFraction();
}

/**
 * For people to read. Whole steps are exact: `1,250.5`, `4/3` or `1,250 1/3`. Others are rounded where
 * they have many digits: `about 18.33`, or with no such word if they are rounded as a bound.
 */
export function toDisplay(steps: number, unit: DividedUnit, rounding: Rounding = 'round'): string {
  if (Number.isNaN(steps)) return '?';
  if (steps === Infinity) return '∞';
  if (!Number.isInteger(steps)) return toRounded(toFraction(steps, unit), rounding);
  const source = toSource(steps, unit);
  if (!source.includes('/')) return withSeparators(source);
  const whole = Number(BigInt(steps) / unit.scale);
  return whole < 100
    ? source
    : `${toCount(whole)} ${toSource(steps - whole * Number(unit.scale), unit)}`;
}

function toRounded(value: Fraction, rounding: Rounding): string {
  if (value.round(CENT_PLACES).equals(value)) return withSeparators(fractionToSource(value));
  const shift = 10n ** BigInt(placesFor(nearestNumber(value.n, value.d), SHOWN_DIGITS));
  const rounded = value.mul(shift)[rounding]().div(shift);
  const digits = withSeparators(fractionToSource(rounded));
  return rounding === 'round' && !rounded.equals(value) ? `about ${digits}` : digits;
}

const ESTIMATE_DIGITS = 3;
const ROUNDING_MODES = { round: 'halfExpand', floor: 'floor', ceil: 'ceil' } as const;

/** A number in the file's units, to three significant digits. */
export function toEstimate(value: number, rounding: Rounding = 'round'): string {
  return value.toLocaleString('en-US', {
    maximumSignificantDigits: ESTIMATE_DIGITS,
    roundingMode: ROUNDING_MODES[rounding],
  });
}

function withSeparators(source: string): string {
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

/** "Loss (USD)" */
export function withUnitOf(title: string, { label }: Unit): string {
  return label ? `${title} (${label})` : title;
}
