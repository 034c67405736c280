// Phrases that say no more about a plan than was found.
import { isExact } from '../../analysis/findings';
import type { Chapter, Proposal } from '../chapter';

/** What a plan was chosen to lower: it may well leave more than another to any other attacker. */
export function targetOf(chapter: Chapter, { defense: { attackers } }: Proposal): string {
  return lossTo(chapter, attackers.length === 1 ? attackers[0] : undefined);
}

/** What to call the loss to one attacker, or else to the worst of all. */
export function lossTo({ wording, plain }: Chapter, attacker: number | undefined): string {
  if (wording.system.attackers.length === 1) return 'the loss';
  return attacker === undefined ? 'the largest loss' : `the loss to ${plain.attacker(attacker)}`;
}

/** What the worst of all attackers takes under a plan, to follow the word "leaves". */
export function leftBy({ wording }: Chapter, { largestLoss }: Proposal): string {
  if (!largestLoss) return 'a loss that is not known';
  return `${isExact(largestLoss) ? '' : 'at most '}${wording.figure(largestLoss.upper)}`;
}
