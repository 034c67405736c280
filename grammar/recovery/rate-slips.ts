// A rate is a bare number of attempts in a year. This reads the other ways in which people write one.
import Fraction from 'fraction.js';
import { mistake, replaceWith, type Mistake } from '../mistake';
import { quote } from '../phrasing';
import type { Span } from '../syntax';

const TIMES_A_YEAR: Record<string, number> = {
  year: 1,
  yr: 1,
  y: 1,
  quarter: 4,
  month: 12,
  week: 52,
  day: 365,
};
const NUMBER = String.raw`(\d*\.?\d+(?:/[1-9]\d*)?)`;
const PERCENTAGE = new RegExp(String.raw`^${NUMBER}\s*%`);
const PER_PERIOD = new RegExp(
  String.raw`^${NUMBER}\s*(?:times\s+)?(?:/|per\s|an?\s|each\s)\s*([a-z]+)$`,
  'i',
);
const ONCE_IN_YEARS = /^(\d+)\s*(?:\/|in\s|per\s|every\s)\s*([1-9]\d*)(?:\s*years?)?$/i;

/** `written` is the amount after `rate`, with the loose text that follows it. */
export function wordyRate(at: Span, written: string): Mistake {
  const meant = rateMeantBy(written);
  const cure = meant ? `Write ${quote(meant)}.` : 'Write it like 2, or 1/5 for once in 5 years.';
  const message = `A rate is one bare number: the attempts in a year. ${cure}`;
  return mistake('invalid-amount', at, message, ...(meant ? [replaceWith(at, meant)] : []));
}

function rateMeantBy(written: string): string | undefined {
  const years = ONCE_IN_YEARS.exec(written);
  if (years) return `${years[1]}/${years[2]}`;
  const percentage = PERCENTAGE.exec(written);
  if (percentage?.[0] === written) return multiplied(percentage[1], new Fraction(1, 100));
  const [, count, period = ''] = PER_PERIOD.exec(written) ?? [];
  if (!count || !Object.hasOwn(TIMES_A_YEAR, period.toLowerCase())) return undefined;
  const times = TIMES_A_YEAR[period.toLowerCase()];
  return times === 1 ? count : multiplied(count, new Fraction(times));
}

/** As a decimal where that is exact, and otherwise as a quotient. */
function multiplied(amount: string, factor: Fraction): string {
  const [dividend, divisor = '1'] = amount.split('/');
  const product = new Fraction(`0${dividend}`).div(divisor).mul(factor);
  const decimal = product.toString();
  return product.equals(decimal) && !decimal.includes('(') ? decimal : product.toFraction();
}
