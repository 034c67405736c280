// Losses to three significant digits, for the report and the panel, where more would overstate their precision.
import { isExact, type Bounds } from '../analysis/findings';
import { toEstimate } from '../model/quantity';
import type { Dimension } from '../model/system';
import { Wording } from './wording';

/** Prices and efforts stay exact, and bounds are rounded outwards. */
export class RoundedWording extends Wording {
  override figure(amount: number | Bounds, dimension: Dimension = 'prize'): string {
    if (dimension !== 'prize') return super.figure(amount, dimension);
    if (typeof amount === 'number') return toEstimate(this.number(amount));
    return isExact(amount)
      ? this.figure(amount.lower)
      : `${this.floor(amount.lower)} to ${this.ceiling(amount.upper)}`;
  }

  override floor(loss: number): string {
    return toEstimate(this.number(loss), 'floor');
  }

  override ceiling(loss: number): string {
    return toEstimate(this.number(loss), 'ceil');
  }
}
