// Which row the simplex method repairs next: the one whose basic variable is furthest outside its
// bounds, measured against the length of its row of the inverse. Devex weights estimate those (Harris 1973).
import { flags, floats, ints } from '../../scratch';
import type { Vector } from './vector';

/** A value may lie this far outside its bounds. */
export const TOLERANCE = 1e-7;
export const NO_ROW = -1;

export class Pricing {
  private readonly weight: Float64Array;
  private readonly urgency: Float64Array;
  /** The rows that need repair, and some that no longer do. */
  private readonly listed: Int32Array;
  private readonly isListed: Uint8Array;
  private count = 0;

  constructor(rowCount: number) {
    this.weight = floats(rowCount);
    this.urgency = floats(rowCount);
    this.listed = ints(rowCount);
    this.isListed = flags(rowCount);
  }

  resetWeights(): void {
    this.weight.fill(1);
  }

  /** `column` is the solved column of the variable that enters in this row. */
  updateWeights(pivotRow: number, { value, listed, count }: Vector): void {
    const { weight } = this;
    const own = weight[pivotRow] / (value[pivotRow] * value[pivotRow]);
    for (let place = 0; place < count; place++) {
      const row = listed[place];
      const through = own * value[row] * value[row];
      if (through > weight[row]) weight[row] = through;
    }
    weight[pivotRow] = Math.max(1, own);
  }

  /** How far the row's basic variable now lies outside its bounds. */
  setExcess(row: number, excess: number): void {
    this.urgency[row] = excess > TOLERANCE ? (excess * excess) / this.weight[row] : 0;
    if (this.urgency[row] === 0 || this.isListed[row]) return;
    this.isListed[row] = 1;
    this.listed[this.count++] = row;
  }

  /** NO_ROW if all are within their bounds. */
  mostUrgentRow(): number {
    const { urgency, listed, isListed } = this;
    let best = NO_ROW;
    let most = 0;
    let kept = 0;
    for (let place = 0; place < this.count; place++) {
      const row = listed[place];
      if (urgency[row] === 0) isListed[row] = 0;
      else listed[kept++] = row;
      if (urgency[row] <= most) continue;
      most = urgency[row];
      best = row;
    }
    this.count = kept;
    return best;
  }
}
