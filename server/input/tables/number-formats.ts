// A workbook's number as text: all its digits, and what its format says it is.
import type { CellKind } from './grid';

/** Excel shows no more, so the rest is the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;
const DAY = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);

export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  const isDate = [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([first, last]) => first <= id && id <= last);
  return isDate ? 'yyyy-mm-dd' : '';
}

export function shownNumber(value: number, format: string): { text: string; kind: CellKind } {
  const digits = (number: number): string => String(Number(number.toPrecision(SIGNIFICANT_DIGITS)));
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  if (/[dmyhs]/i.test(codes)) {
    const date = new Date(EPOCH + value * DAY);
    return {
      text: Number.isNaN(date.getTime()) ? '###' : date.toISOString().slice(0, 10),
      kind: 'date',
    };
  }
  if (codes.includes('%')) return { text: `${digits(value * 100)}%`, kind: 'number' };
  // In `[$€-407]`, the dollar sign only opens the code.
  const currency = /\p{Sc}|(?<=\[)[A-Z]{3}(?=[\]-])/u.exec(
    format.replace(/\[(?!\$)[^\]]*\]|_./g, '').replaceAll('[$', '['),
  )?.[0];
  const padded =
    /^0+$/.test(format) && Number.isInteger(value) && value >= 0
      ? digits(value).padStart(format.length, '0')
      : digits(value);
  return { text: currency ? `${padded} ${currency}` : padded, kind: 'number' };
}
