// Measures text without a font. The widths err on the wide side, so that nothing is ever clipped.
import { eastAsianWidth } from 'get-east-asian-width';

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 16;
const MOST_LINES = 8;

function emsOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < 128) {
    if (/[ijl .,:;'|!I]/.test(character)) return 0.42;
    return /[mwMW@%]/.test(character) ? 1.12 : /[A-Z&#+=<>^~]/.test(character) ? 0.86 : 0.72;
  }
  if (/\p{Mn}/u.test(character)) return 0;
  return eastAsianWidth(code) === 2 || code > 0x2fff ? 1.3 : 1;
}

const asciiEms = Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

export function widthOf(text: string): number {
  let ems = 0;
  for (const character of text) ems += asciiEms.at(character.charCodeAt(0)) ?? emsOf(character);
  return ems * FONT_SIZE;
}

const graphemes = new Intl.Segmenter();

/** Breaks between words where it can, and within them where it must. */
export function wrap(text: string, width: number): string[] {
  if (text.length * FONT_SIZE * 1.3 <= width || widthOf(text) <= width) return [text];
  const pieces = text
    .slice(0, 100 * MOST_LINES)
    .split(/(?<=[\s_-])/)
    .flatMap((word) =>
      widthOf(word) <= width ? word : Array.from(graphemes.segment(word), ({ segment }) => segment),
    );
  const lines = [''];
  for (const piece of pieces) {
    if (widthOf((lines[lines.length - 1] + piece).trimEnd()) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), '…'] : lines;
}
