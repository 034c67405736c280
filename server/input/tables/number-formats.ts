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
    caption: captionOf(sectionFor(value, format)),
  };
}

// Some writers save `General` in its local form, such as `G/標準`.
const TOKEN = /"[^"]*"|[\\_*!].|\[[^\]]*\]|General|G\/\p{L}+|E[+-]|./giu;
const DIGIT = /^(?:[0#?]|General|G\/.+)$/i;
const CONDITION = /^\[([<>=]+)\s*(-?[\d.]+(?:E[+-]?\d+)?)\]$/i;

/** The tokens of the first section whose condition, such as `[>=1000]`, does not rule the value out. */
function sectionFor(value: number, format: string): string[] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  const admits = (token: string): boolean => {
    const condition = CONDITION.exec(token);
    if (!condition) return true;
    const limit = Number(condition[2]);
    return condition[1].includes(value < limit ? '<' : value > limit ? '>' : '=');
  };
  return sections.find((tokens) => tokens.every(admits)) ?? [];
}

/** What a token shows as it stands. With a locale, as in `[$K-455]`, it is only a currency. */
function literalOf(token: string): string {
  const literal = /^"(.*)"$|^[\\!](.)$|^\[\$([^-]*)\]$|^([\p{L}\p{M} ])$/u.exec(token);
  return literal?.slice(1).join('') ?? '';
}

function captionOf(tokens: string[]): Caption | undefined {
  const literals = tokens.map((token) => (DIGIT.test(token) ? '' : literalOf(token)));
  const start = tokens.findIndex((token) => DIGIT.test(token));
  const end = tokens.findLastIndex((token) => DIGIT.test(token)) + 1;
  const suffix = literals.slice(end).join('');
  const text = literals.slice(0, Math.max(start, 0)).join('') + suffix;
  const divisor = divisorOf(tokens);
  if (/\p{L}|000/u.test(text)) return { text, suffix, divisor };
  return divisor > 1n ? { text: '', suffix: '', divisor } : undefined;
}

function divisorOf(tokens: string[]): bigint {
  const shape = tokens
    .map((token) => (DIGIT.test(token) ? '0' : literalOf(token) === '.' ? '·' : token[0]))
    .join('');
  const commas = /0(,+)(?![0,])/.exec(shape)?.[1].length ?? 0;
  // A point that is only text, as in `0"."0,"万"`, moves digits behind it. Before three, it groups them.
  const moved = /0·(0+)[^0]*$/.exec(shape)?.[1].length ?? 0;
  return 1000n ** BigInt(commas) * 10n ** BigInt(moved === 3 ? 0 : moved);
}
