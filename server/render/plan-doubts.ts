// Why a plan cannot exist, or what is not proven about it, in the model's own labels.
import { isExact } from '../analysis/findings';
import { minimisesPrice, proofGapOf, statusOf, type Plan } from '../analysis/plan';
import { namesControls, hasTerms, type Defense } from '../model/system';
import { plural } from '../wording/lists';
import { capitalized, type PlainLanguage } from '../wording/plain-language';
import type { Wording } from '../wording/wording';
import { isAimedAt } from './focus';
import type { ShownObjective } from './objective';

interface Words {
  wording: Wording;
  plain: PlainLanguage;
  objective: ShownObjective;
}

/** Why there is nothing to carry out, as a clause. Absent where there is. */
export function obstacleTo(
  { wording, plain }: Pick<Words, 'wording' | 'plain'>,
  defense: Defense,
  plan: Plan,
): string | undefined {
  const choice = `${defense.kind === 'edges' ? 'choice of ways to close' : 'purchase'}${namesControls(defense) ? ' on its terms' : ''}`;
  const status = statusOf(plan);
  if (status === 'undecided')
    return `time ran out before it was known whether any ${choice}${defense.limit < Infinity ? ' within its limit' : ''} meets every requirement`;
  if (status !== 'impossible') return undefined;
  const nameOf = (control: number): string => plain.names([wording.system.controls[control]]);
  const { obstacle = { reason: 'requirements' } } = plan;
  switch (obstacle.reason) {
    case 'exclusion':
      return `${obstacle.controls.map(nameOf).join(' and ')} cannot both be in place`;
    case 'forbidden':
      return `it must both buy ${nameOf(obstacle.control)} and do without it`;
    case 'limit': {
      const { lower } = obstacle.least;
      const least =
        defense.kind === 'edges'
          ? `closing ${plural(lower, 'way')} in`
          : wording.amount(lower, 'price');
      return `its limit is too low, as it takes ${isExact(obstacle.least) ? '' : 'at least '}${least}`;
    }
    case 'requirements':
      return `no ${choice} meets every requirement`;
  }
}

export function doubtsAbout(
  words: Words,
  { plan, defense, name }: { plan: Plan; defense: Defense; name: string },
): string | undefined {
  const { wording, plain, objective } = words;
  const obstacle = obstacleTo(words, defense, plan);
  if (obstacle) return `${capitalized(name)}: ${obstacle}.`;
  if (defense.kind === 'given')
    return isExact(plan) ? undefined : `What ${name} leaves is not proven exactly.`;
  const gap = proofGapOf(plan);
  if (gap?.about === 'price')
    return `${capitalized(name)} is not proven cheapest: it takes at least ${wording.amount(gap.atLeast, 'price')}.`;
  if (gap?.about === 'loss' && plan.lower === 0)
    return `${capitalized(name)} is not proven best, and it is not known how much less another may leave.`;
  if (gap?.about === 'loss') {
    const rivals = minimisesPrice(plan)
      ? `${namesControls(defense) ? 'on its terms ' : ''}that meets the requirements as cheaply`
      : hasTerms(defense)
        ? 'on its terms'
        : 'within its limit';
    const whom = isAimedAt(wording.system, defense)
      ? ''
      : ` to ${plain.attacker(defense.attackers[0])}`;
    return `${capitalized(name)} is not proven best, but none ${rivals} leaves less than ${objective.floor(plan.lower)}${whom}.`;
  }
  if (plan.isCheapest === true) return undefined;
  return `${defense.kind === 'edges' ? 'A smaller' : 'A cheaper'} plan may do as well as ${name}.`;
}
