// Phrases about a plan that several sections share.
import { isExact } from '../../analysis/findings';
import type { Chapter, Proposal } from '../chapter';

export const GIVEN_PLAN =
  'The plan was given, not searched for, so another may do better for the money.';

/** What a plan was asked to do, beside a table that lists what it buys. */
export function termsOf({ defense, terms }: Proposal): string {
  return defense.kind === 'given' ? 'A plan of our own' : terms;
}

/** What a plan was chosen to lower: it may well leave more than another to any other attacker. */
export function targetOf({ objective }: Chapter, { defense: { attackers } }: Proposal): string {
  return objective.lossTo(attackers.length === 1 ? attackers[0] : undefined);
}

/** What a plan leaves to all attackers, by the objective, to follow the word "leaves". */
export function leftBy({ objective }: Chapter, { plan }: Proposal): string {
  const loss = objective.under(plan);
  if (!loss) return 'a loss that is not known';
  return isExact(loss) ? objective.figure(loss) : `at most ${objective.upperFigure(loss.upper)}`;
}
