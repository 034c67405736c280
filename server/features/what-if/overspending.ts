// Whether a what-if buys more than the file's `defend` statements allow.
import { priceOf, type Purchases } from '../../model/purchases';
import type { Defense } from '../../model/system';
import type { Wording } from '../../wording/wording';
import { plural } from '../../wording/lists';

export interface Overspending {
  /** Short enough to stay in sight in a narrow panel. */
  summary: string;
  /** What Apply would do to the limit. */
  consequence: string;
}

/** Absent where the purchases are within every limit that applies to them. */
export function overspendingOf(
  wording: Wording,
  { seals, controls }: Purchases,
  payer?: Defense,
): Overspending | undefined {
  const { defenses } = wording.system;
  const price = priceOf(controls);
  const inMoney = (steps: number): string => wording.amount(steps, 'price');
  const inEdges = (count: number): string => plural(count, 'edge');
  const accounts = [
    { kind: 'spend', verb: 'Spends', used: price, show: inMoney },
    { kind: 'edges', verb: 'Seals', used: seals.length, show: inEdges },
  ] as const;

  const excesses = accounts.flatMap(({ kind, verb, used, show }) => {
    const { most, isCharged } = limitOn(kind, defenses, payer);
    if (used <= most) return [];
    return {
      summary: `${verb} ${show(used - most)} more than the ${show(most)} that 'defend ${kind}' allows.`,
      consequence: isCharged
        ? `Applying it leaves 'defend ${kind} 0', and the file does not record the excess.`
        : `Applying it leaves 'defend ${kind}' as it is.`,
    };
  });
  if (excesses.length === 0) return undefined;
  return {
    summary: excesses.map(({ summary }) => summary).join(' '),
    consequence: excesses.map(({ consequence }) => consequence).join(' '),
  };
}

/** Purchases that no plan pays for are held to the most generous limit of their kind, if any. */
export function limitOn(
  kind: 'spend' | 'edges',
  defenses: readonly Defense[],
  payer: Defense | undefined,
): { most: number; isCharged: boolean } {
  const isCharged = payer !== undefined && (payer.kind === 'edges') === (kind === 'edges');
  const limits = isCharged ? [payer] : defenses.filter((defense) => defense.kind === kind);
  const most = limits.length === 0 ? Infinity : Math.max(...limits.map(({ limit }) => limit));
  return { most, isCharged };
}
