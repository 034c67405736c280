// The loss that plans are chosen by, as the report and the panel look it up and name it. With rates
// that is the yearly loss, which must never be set against the loss in one attack.
import { isExact, type Bounds } from '../analysis/findings';
import { currentLoss, largestOf } from '../analysis/losses/objective';
import type { Plan } from '../analysis/plan';
import { sumOf } from '../analysis/losses/yearly-loss';
import type { PlainLanguage } from '../wording/plain-language';
import { RoundedWording } from '../wording/rounded';
import type { Wording } from '../wording/wording';

export const ROUNDING_NOTE = 'Yearly losses have three significant digits.';

export class ShownObjective {
  readonly isYearly: boolean;
  /** Its name where all attackers count. */
  readonly name: string;
  /** What follows each of its figures. */
  readonly period: string;
  /** What follows a single loss, where a reader might take it for a yearly one. */
  readonly inOneAttack: string;
  private readonly everyone: number[];
  /** A yearly loss rests on estimated rates, so it is shown to three significant digits. */
  private readonly figures: Wording;

  constructor(
    private readonly wording: Wording,
    private readonly plain: PlainLanguage,
  ) {
    this.isYearly = wording.isYearly;
    this.figures = this.isYearly ? new RoundedWording(wording.system, wording.findings) : wording;
    this.name = this.isYearly ? 'yearly loss' : 'largest loss';
    this.period = this.isYearly ? ' a year' : '';
    this.inOneAttack = this.isYearly ? ' in one attack' : '';
    this.everyone = [...wording.system.attackers.keys()];
  }

  /** What to call it for one attacker, or else for all. */
  lossTo(attacker?: number): string {
    const loss = this.isYearly ? 'the yearly loss' : 'the loss';
    if (this.everyone.length === 1) return loss;
    return attacker === undefined
      ? `the ${this.name}`
      : `${loss} to ${this.plain.attacker(attacker)}`;
  }

  today(attackers = this.everyone): Bounds | undefined {
    return currentLoss(this.wording.system, this.wording.findings, attackers);
  }

  /** A plan's own bounds are only of those whom it was chosen against. */
  under({ outcome }: Plan, attackers = this.everyone): Bounds | undefined {
    if (!outcome) return undefined;
    const { attacks, yearly } = outcome;
    if (!this.isYearly) return largestOf(attackers.map((attacker) => attacks[attacker]));
    return (
      yearly &&
      sumOf(
        this.wording.system,
        attackers.map((attacker) => yearly[attacker]),
      )
    );
  }

  /** For a table, whose heading names the unit and the period. */
  cell(loss: number | Bounds): string {
    return this.figures.figure(loss);
  }

  figure(loss: number | Bounds): string {
    return this.cell(loss) + this.period;
  }

  /** As `figure`, rounded up, to follow "at most". */
  upperFigure(loss: number): string {
    return this.figures.ceiling(loss) + this.period;
  }

  amount(loss: number | Bounds): string {
    return this.figures.amount(loss) + this.period;
  }

  /** As `amount`, with "about" where that is rounded. For a place where no note says so. */
  approximately(loss: number | Bounds): string {
    const { lower, upper } = typeof loss === 'number' ? { lower: loss, upper: loss } : loss;
    const isRounded = lower === upper && this.figures.floor(lower) !== this.figures.ceiling(upper);
    return (isRounded ? 'about ' : '') + this.amount(loss);
  }

  /** As `amount`, rounded down, to follow "at least". */
  floor(loss: number): string {
    return this.figures.withLabel(this.figures.floor(loss)) + this.period;
  }

  /** As `amount`, rounded up, to follow "at most". */
  ceiling(loss: number): string {
    return this.figures.withLabel(this.figures.ceiling(loss)) + this.period;
  }

  /** A saving, or the least that it is proven to be. */
  saving(saving: Bounds): string {
    return isExact(saving) ? this.amount(saving) : `at least ${this.floor(saving.lower)}`;
  }

  /** As `approximately`, and a figure that is not proven says so. */
  loss(bounds: Bounds): string {
    return this.approximately(bounds) + (isExact(bounds) ? '' : ' (not proven exactly)');
  }
}
