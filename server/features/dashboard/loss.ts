// The panel's headline: what the attacker on show takes before and after a what-if, and who takes more.
import { isExact, strongestAttacker } from '../../analysis/findings';
import { toNumber } from '../../model/quantity';
import type { PlainLanguage } from '../../wording/plain-language';
import type { Wording } from '../../wording/wording';
import type { Situation } from './situation';

export interface Loss {
  /** Absent where nothing was solved. */
  headline?: { title: string; before?: string; now: string; trend: number };
  remark: string;
  /** Another attacker, who takes most. */
  rival?: string;
}

export function lossOf({ actual, supposed, attacker }: Situation, plain: PlainLanguage): Loss {
  const { system, findings } = supposed;
  const attack = findings.attackers.at(attacker)?.attack;
  if (!attack)
    return {
      remark: supposed.refusal() ?? 'This system has no attacker, so there is nothing to solve.',
    };
  const before = system === actual.system ? undefined : actual.findings.attackers[attacker].attack;
  const inUnits = ({ system: { units } }: Wording, steps: number): number =>
    toNumber(steps, units.prize);
  const isLower = before && inUnits(supposed, attack.upper) < inUnits(actual, before.lower);
  const isHigher = before && inUnits(supposed, attack.lower) > inUnits(actual, before.upper);
  const isProven = isExact(attack) && (!before || isExact(before));
  const headline = {
    title: `Loss to ${plain.attacker(attacker)}${isProven ? '' : ', not proven'}`,
    before: before && actual.figure(before),
    now: supposed.amount(attack),
    trend: isLower ? -1 : isHigher ? 1 : 0,
  };

  const strongest = strongestAttacker(findings);
  const most = findings.attackers[strongest].attack;
  if (most && most.lower > attack.lower) {
    const isNew = strongest !== strongestAttacker(actual.findings);
    const verb = most.lower > attack.upper ? 'takes most' : 'may take more';
    return {
      headline,
      remark: `${isNew ? 'Now' : 'But'} ${plain.attacker(strongest)} ${verb}: ${supposed.amount(most)}.`,
      rival: system.attackers[strongest].name,
    };
  }
  const leads = findings.attackers.every(
    (other, index) => index === attacker || (other.attack?.upper ?? Infinity) <= attack.lower,
  );
  const bestCase = supposed.bestCase(attacker);
  const remarks = [
    `${isExact(attack) ? '' : 'At least '}${supposed.share(attack.lower)} of all at stake.`,
    system.attackers.length > 1 && leads && 'No attacker takes more.',
    bestCase && `Best case ${supposed.figure(bestCase)}.`,
  ];
  return { headline, remark: remarks.filter(Boolean).join(' ') };
}
