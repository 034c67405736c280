import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 100;

/** The candidate that `word` is most likely a slip of the fingers for, if any is close. */
export function closestSpelling<T extends string>(
  word: string,
  candidates: Iterable<T>,
): T | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const typed = word.toLowerCase();
  let closest: T | undefined;
  let tolerated = Math.max(1, Math.floor((typed.length + 1) / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) > tolerated) continue;
    const slips = slipsBetween(typed, candidate.toLowerCase());
    if (slips <= tolerated && slips < Math.min(typed.length, candidate.length)) {
      closest = candidate;
      tolerated = slips - 1;
    }
  }
  return closest;
}

export function meansInfinity(word: string): boolean {
  return /^inf(?:in|$)/i.test(word) || closestSpelling(word, ['infinity']) !== undefined;
}

/** Edit distance, except that two swapped letters are one slip. */
function slipsBetween(typed: string, candidate: string): number {
  const edits = distance(typed, candidate);
  const letters = (word: string): string => Array.from(word).sort().join('');
  return edits === 2 && letters(typed) === letters(candidate) ? 1 : edits;
}
