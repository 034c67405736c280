// How an amount is spelled. Advice checks its own cures against this.

const DIGITS = String.raw`\d+(?:_\d+)*`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.${DIGITS})?|\.${DIGITS})`;
export const SCIENTIFIC = new RegExp(`^(${DECIMAL})(?:e([+-]?\\d+))?([kmb])?$`, 'i');
export const QUOTIENT = new RegExp(`^(${DECIMAL})/(${DECIMAL})$`);
/** Far past what can be summed exactly, and small enough that no amount is slow to read. */
export const MAX_DIGITS = 100;

export function isAmount(text: string): boolean {
  if (text.length > MAX_DIGITS) return false;
  const scientific = SCIENTIFIC.exec(text);
  if (scientific) return Math.abs(Number(scientific.at(2) ?? 0)) <= MAX_DIGITS;
  return /[1-9]/.test(QUOTIENT.exec(text)?.[2] ?? '');
}
