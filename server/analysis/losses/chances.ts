// The chances of large losses, today and under a plan.
import type { System } from '../../model/system';
import { isExact } from '../findings';
import type { AnalysedSystem } from './savings';
import { chancesOf, sumOf, type YearlyLoss } from './yearly-loss';

export interface Chances {
  steps: ReturnType<typeof chancesOf>;
  /** Otherwise the true chances may be higher. */
  isExact: boolean;
}

/** The chances of each loss as things stand, once every attacker's yearly loss is known. */
export function chancesToday({ system, findings }: AnalysedSystem): Chances | undefined {
  const losses = findings.attackers.map(({ yearly }) => yearly);
  return chancesAmong(system, losses, [...system.attackers.keys()]);
}

/** The same under a plan, from the attackers that it is made against. */
export function chancesUnder(
  { system, findings }: AnalysedSystem,
  index: number,
): Chances | undefined {
  const losses = findings.plans[index]?.outcome?.yearly ?? [];
  return chancesAmong(system, losses, system.defenses[index].attackers);
}

/** The same from some attackers, given the yearly loss to each. */
export function chancesAmong(
  system: System,
  losses: readonly (YearlyLoss | undefined)[],
  attackers: readonly number[],
): Chances | undefined {
  const known = attackers.map((attacker) => losses[attacker]);
  if (known.length === 0 || !known.every((loss) => loss !== undefined)) return undefined;
  const isCounted = new Set(attackers);
  const counted = losses.map((loss, attacker) => (isCounted.has(attacker) ? loss : undefined));
  return {
    steps: chancesOf(system, counted),
    isExact: isExact(sumOf(system, known)) && !known.some((loss) => loss.areOutcomesTooLow),
  };
}
