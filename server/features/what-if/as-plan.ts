// A what-if as a plan: what `defend with` can hold of it, and how an export sets it beside today.
import type { System } from '../../model/system';
import { ShownObjective } from '../../render/objective';
import { PlainLanguage } from '../../wording/plain-language';
import type { Wording } from '../../wording/wording';
import { changesIn, overspendingIn, purchasesIn, type WhatIf } from './what-if';

/** The label of an exported what-if's plan. */
export const WHAT_IF_LABEL = 'What-if';

/** What no plan can hold of a what-if, and why. Absent where it only buys controls. */
export function omissionFrom(system: System, whatIf: WhatIf): string | undefined {
  const reasons = [
    purchasesIn(system, whatIf).seals.length > 0 && 'a seal has no price',
    whatIf.budget !== undefined && 'a budget is an assumption about the attacker',
  ].filter(Boolean);
  if (reasons.length === 0) return undefined;
  return `A plan of your own holds only controls to buy: ${reasons.join(', and ')}.`;
}

/** For an export: the changes, by how much they overspend, and the loss without and with them. */
export function suppositionOf(
  today: Wording,
  supposed: Wording,
  attacker: number,
  whatIf: WhatIf,
): string {
  return [
    changesIn(today, attacker, whatIf),
    overspendingIn(today, whatIf)?.summary,
    attacksCompared(today, supposed, attacker),
    yearlyLossesCompared(today, supposed),
    leftOutOfFigures(today.system, whatIf),
  ]
    .filter(Boolean)
    .join(' ');
}

function attacksCompared(today: Wording, supposed: Wording, attacker: number): string | undefined {
  const [before, after] = [today, supposed].map(
    ({ findings }) => findings.attackers.at(attacker)?.attack,
  );
  if (!before || !after) return undefined;
  const plain = new PlainLanguage(today);
  const { inOneAttack } = new ShownObjective(today, plain);
  return `As the file stands, ${plain.attacker(attacker)} takes ${plain.loss(before)}${inOneAttack}; with the what-if, ${new PlainLanguage(supposed).loss(after)}.`;
}

function yearlyLossesCompared(today: Wording, supposed: Wording): string | undefined {
  const [before, after] = [today, supposed].map((wording) => {
    const objective = new ShownObjective(wording, new PlainLanguage(wording));
    const loss = objective.isYearly ? objective.today() : undefined;
    return loss && objective.loss(loss);
  });
  return before && after && `The yearly loss to all attackers goes from ${before} to ${after}.`;
}

function leftOutOfFigures(system: System, whatIf: WhatIf): string | undefined {
  const { seals } = purchasesIn(system, whatIf);
  const parts = [
    seals.length > 0 && (seals.length === 1 ? 'the seal' : 'the seals'),
    whatIf.budget !== undefined && 'the changed budget',
  ].filter(Boolean);
  if (parts.length === 0) return undefined;
  return `Every other figure leaves out ${parts.join(' and ')}, which no plan can buy.`;
}
