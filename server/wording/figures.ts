// A system's amounts and edges, as every sentence about it writes them.
import { quote } from '../../grammar/mistake';
import { labelled, toDisplay, toPercent } from '../model/quantity';
import { isRoute, OUTSIDE, type Dimension, type Edge, type System } from '../model/system';
import { isExact, type Bounds, type Findings } from '../analysis/findings';

export class Figures {
  constructor(
    readonly system: System,
    readonly findings: Findings,
  ) {}

  /** "91", or "88 to 93" where that is all that was proven. */
  figure(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    const unit = this.system.units[dimension];
    if (typeof amount === 'number') return toDisplay(amount, unit);
    const lower = toDisplay(amount.lower, unit);
    return isExact(amount) ? lower : `${lower} to ${toDisplay(amount.upper, unit)}`;
  }

  /** As `figure`, with the unit's label. */
  amount(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    return labelled(this.figure(amount, dimension), this.system.units[dimension]);
  }

  /** What to call the loss to these attackers, where a sentence would not be true of every attacker's. */
  lossTo(attackers: readonly number[] = [...this.system.attackers.keys()]): string {
    if (attackers.length > 1) return 'the largest loss';
    return this.system.attackers.length > 1
      ? `the loss to ${quote(this.system.attackers[attackers[0]].name)}`
      : 'the loss';
  }

  share(prize: number): string {
    return toPercent(prize, this.system.totalPrize);
  }

  edge(edge: Edge): string {
    const { name, from, to, via } = edge;
    const { layers } = this.system;
    const ends = `${from === OUTSIDE ? 'outside' : layers[from].name} → ${layers[to].name}`;
    if (isRoute(edge)) return `route ${name} (${ends}${via ? `, ${via}` : ''})`;
    return via ? `${ends} (${via})` : ends;
  }
}
