// The ranges that are worth measuring, in words.
import type { Bounds } from '../analysis/findings';
import { difference, changeByRange } from '../analysis/losses/savings';
import { uncertaintiesOf, type Uncertainty } from '../model/ranges';
import type { Wording } from './wording';

export interface RankedRange extends Uncertainty {
  /** Its place among the system's ranges. */
  index: number;
  /** The loss if it turns out at its best end, and how much less that is than now. */
  loss: Bounds;
  saving: Bounds;
  /** The largest single loss then, whatever the objective. */
  largest: Bounds;
}

/** The ranges that have been tried, least loss first. */
export function rankedRanges({ system, findings }: Wording): RankedRange[] {
  if (findings.lossWithRange.length === 0) return [];
  return uncertaintiesOf(system)
    .flatMap((range, index) => {
      const change = changeByRange({ system, findings }, index);
      const largest = findings.lossWithRange[index]?.largest;
      if (!change || !largest) return [];
      return {
        ...range,
        index,
        largest,
        loss: change.after,
        saving: difference(change.before, change.after),
      };
    })
    .sort((a, b) => a.loss.upper - b.loss.upper || a.loss.lower - b.loss.lower);
}

export function titleOfRange({ of, owner }: Uncertainty): string {
  return of === 'estimate' ? `estimate ${owner.name}` : `${nounFor(of)} of ${owner.name}`;
}

export function nounFor(of: Uncertainty['of']): string {
  return of === 'adds' ? 'effect' : of;
}
