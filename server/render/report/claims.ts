// Phrases that say no more about a plan than was found.
import { isExact } from '../../analysis/findings';
import type { Chapter, Proposal } from '../chapter';

/** What a plan was chosen to lower: it may well leave more than another to any other attacker. */
export function targetOf({ wording, plain }: Chapter, { defense }: Proposal): string {
  if (wording.system.attackers.length === 1) return 'the loss';
  return defense.attackers.length === 1
    ? `the loss to ${plain.attacker(defense.attackers[0])}`
    : 'the largest loss';
}

/** What the worst of all attackers takes under a plan, to follow the word "leaves". */
export function leftBy({ wording }: Chapter, { largestLoss }: Proposal): string {
  if (!largestLoss) return 'a loss that is not known';
  return `a loss of ${isExact(largestLoss) ? '' : 'at most '}${wording.amount(largestLoss.upper)}`;
}
