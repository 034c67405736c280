// The panel's what-ifs. One is solved by editing a copy of the text, and applied by making the same
// edits to the file, so what was shown is what the file then gives.
import type { Edit } from '../../../grammar/mistake';
import { parseAmount } from '../../model/amount';
import { budgetEdits, purchaseEdits } from '../../model/editing/edits';
import { controlsToBuy, priceOf, type Purchases } from '../../model/purchases';
import { isSealable, type Defense, type System } from '../../model/system';
import { labelled } from '../../model/quantity';
import { capitalized, PlainLanguage } from '../../wording/plain-language';
import type { Wording } from '../../wording/wording';
import { overspendingOf, type Overspending } from './overspending';
import { someNames } from '../../wording/lists';

const MOST_NAMED = 30;

/** By name, so that it outlives edits to the file. */
export interface WhatIf {
  /** An amount as the language writes it. */
  budget?: string;
  seals: string[];
  controls: string[];
  /** The `defend` whose plan is being tried, and which pays for what is bought. */
  defense?: number;
}

export function whatIfEdits(
  text: string,
  system: System,
  attacker: number,
  whatIf: WhatIf,
): Edit[] {
  const who = system.attackers.at(attacker);
  const budget =
    who && whatIf.budget !== undefined && parseAmount(whatIf.budget)
      ? budgetEdits(text, who, whatIf.budget)
      : [];
  const payer = payerOf(system, whatIf);
  return [...budget, ...purchaseEdits(text, system, purchasesIn(system, whatIf), payer)];
}

/** "Backups bought for 5,000 USD." Absent where nothing differs from the file. */
export function changesIn(actual: Wording, attacker: number, whatIf: WhatIf): string | undefined {
  const { system } = actual;
  const { seals, controls } = purchasesIn(system, whatIf);
  const hasPurchases = seals.length + controls.length > 0;
  if (!hasPurchases && whatIf.budget === undefined) return undefined;
  const plain = new PlainLanguage(actual);
  const ways = someNames(
    seals.map((edge) => ({ name: plain.way(edge) })),
    MOST_NAMED,
  );
  const price = actual.amount(priceOf(controls), 'price');
  const { budget, defense = -1 } = whatIf;
  const isCharged = defense in system.defenses && system.defenses[defense].kind !== 'given';
  return [
    controls.length > 0 && `${plain.names(controls, MOST_NAMED)} bought for ${price}.`,
    seals.length > 0 && `${capitalized(ways)} sealed.`,
    hasPurchases && isCharged && `Charged to “${plain.goal(defense)}”.`,
    budget !== undefined &&
      `A budget of ${labelled(budget, system.units.cost)} for ${plain.attacker(attacker)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function overspendingIn(actual: Wording, whatIf: WhatIf): Overspending | undefined {
  const { system } = actual;
  return overspendingOf(actual, purchasesIn(system, whatIf), payerOf(system, whatIf));
}

function payerOf(system: System, { defense }: WhatIf): Defense | undefined {
  return defense === undefined ? undefined : system.defenses.at(defense);
}

/** The file may have changed since the what-if was made, so its rules are applied afresh. */
export function purchasesIn(system: System, whatIf: WhatIf): Purchases {
  const seals = new Set(whatIf.seals);
  return {
    seals: system.edges.filter((edge) => seals.has(edge.name) && isSealable(edge)),
    controls: controlsToBuy(system, whatIf.controls),
  };
}
