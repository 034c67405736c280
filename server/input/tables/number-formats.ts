// A workbook's number as text: all its digits, and what its format says it is.
import type { Caption, CellKind } from './grid';

/** Excel shows no more, so the rest is the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;
const DAY = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);

export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
  const isDate = [
    [14, 22],
    [27, 36],
    [50, 58],
  ].some(([first, last]) => first <= id && id <= last);
  return isDate ? 'yyyy-mm-dd' : '';
}

export interface ShownCell {
  text: string;
  kind?: CellKind;
  caption?: Caption;
}

export function shownNumber(value: number, format: string): ShownCell {
  const digits = (number: number): string => String(Number(number.toPrecision(SIGNIFICANT_DIGITS)));
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  if (/[dmyhs]/i.test(codes)) {
    const date = new Date(EPOCH + Math.round(value * DAY));
    const part = /[dy]/i.test(codes) ? [0, 10] : [11, 19];
    return {
      text: Number.isNaN(date.getTime()) ? '###' : date.toISOString().slice(...part),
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
  return {
    text: currency ? `${padded} ${currency}` : padded,
    kind: 'number',
    caption: captionOf(format, codes),
  };
}

/** From the format's first section, which is for positive numbers. */
function captionOf(format: string, codes: string): Caption | undefined {
  const tokens: string[] = format.match(/"[^"]*"|[\\_*].|\[[^\]]*\]|;/g) ?? [];
  const text = tokens
    .slice(0, [...tokens, ';'].indexOf(';'))
    .map((token) => /^"(.*)"$|^\\(.)$/.exec(token)?.slice(1).join('') ?? '')
    .join('');
  const commas = /[0#?](,+)(?![0#?,])/.exec(codes.split(';')[0])?.[1].length ?? 0;
  const hasWords = /\p{L}/u.test(text);
  if (!hasWords && commas === 0) return undefined;
  return { text: hasWords ? text.trim() : '', divisor: 1000n ** BigInt(commas) };
}
