// A system's amounts and edges, as every sentence about it writes them.
import { quote } from '../../grammar/phrasing';
import { labelled, toDisplay, toNumber, toPercent } from '../model/quantity';
import { hasRates, unitOfLosses } from '../model/rates';
import {
  isRoute,
  OUTSIDE,
  type Dimension,
  type DividedUnit,
  type Edge,
  type System,
} from '../model/system';
import { isExact, type Bounds, type Findings } from '../analysis/findings';

export class Figures {
  /** Whether advice goes by the yearly loss, and not by the largest. */
  readonly isYearly: boolean;
  private readonly units: Record<Dimension, DividedUnit>;

  constructor(
    readonly system: System,
    readonly findings: Findings,
  ) {
    this.isYearly = hasRates(system);
    this.units = this.isYearly ? { ...system.units, prize: unitOfLosses(system) } : system.units;
  }

  /** "91", or "88 to 93" where that is all that was proven. A yearly loss may be "about 18.33". */
  figure(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    const unit = this.units[dimension];
    if (typeof amount === 'number') return toDisplay(amount, unit);
    return isExact(amount)
      ? toDisplay(amount.lower, unit)
      : `${toDisplay(amount.lower, unit, 'floor')} to ${toDisplay(amount.upper, unit, 'ceil')}`;
  }

  /** As `figure`, with the unit's label. */
  amount(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    return labelled(this.figure(amount, dimension), this.units[dimension]);
  }

  /** The figure of a loss that follows "at least". It is rounded down. */
  floor(loss: number): string {
    return toDisplay(loss, this.units.prize, 'floor');
  }

  /** The figure of a loss that follows "at most". It is rounded up. */
  ceiling(loss: number): string {
    return toDisplay(loss, this.units.prize, 'ceil');
  }

  /** The figure of a loss, with the unit's label. */
  withLabel(figure: string): string {
    return labelled(figure, this.units.prize);
  }

  /** A loss or a saving by the objective: "91 EUR", or with rates "18.57 EUR a year". */
  loss(amount: number | Bounds): string {
    return this.amount(amount) + this.period;
  }

  /** What follows the figure of such a loss. */
  get period(): string {
    return this.isYearly ? ' a year' : '';
  }

  /** The nearest floating-point number in the file's units. */
  number(steps: number, dimension: Dimension = 'prize'): number {
    return toNumber(steps, this.units[dimension]);
  }

  /** What to call the loss that advice goes by, where a sentence would not be true of every attacker's. */
  lossTo(attackers: readonly number[] = [...this.system.attackers.keys()]): string {
    if (!this.isYearly) return this.singleLossTo(attackers);
    return `the yearly loss${attackers.length === 1 ? this.toWhom(attackers[0]) : ''}`;
  }

  /** What to call the most that one attempt by these attackers takes. */
  singleLossTo(attackers: readonly number[] = [...this.system.attackers.keys()]): string {
    const toWhom = attackers.length === 1 ? this.toWhom(attackers[0]) : '';
    if (this.isYearly) return `the largest single loss${toWhom}`;
    return attackers.length > 1 ? 'the largest loss' : `the loss${toWhom}`;
  }

  private toWhom(attacker: number): string {
    const { attackers } = this.system;
    return attackers.length > 1 ? ` to ${quote(attackers[attacker].name)}` : '';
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
