// A vector that lists where it is not 0, so that work on it grows with those places alone.
import { floats, ints } from '../../scratch';
import type { Matrix } from './matrix';

/** Stands for a sum that has cancelled, which must not look as if it were not listed. */
const CANCELLED = 1e-50;

export class Vector {
  readonly value: Float64Array;
  readonly listed: Int32Array;
  count = 0;

  constructor(length: number) {
    this.value = floats(length);
    this.listed = ints(length);
  }

  clear(): void {
    const { value, listed, count } = this;
    for (let place = 0; place < count; place++) value[listed[place]] = 0;
    this.count = 0;
  }

  set(index: number, amount: number): void {
    if (this.value[index] === 0) this.listed[this.count++] = index;
    this.value[index] = amount === 0 ? CANCELLED : amount;
  }

  add(index: number, amount: number): void {
    this.set(index, this.value[index] + amount);
  }

  addLine({ first, index, value }: Matrix, line: number, factor: number): void {
    for (let entry = first[line], end = first[line + 1]; entry < end; entry++)
      this.add(index[entry], factor * value[entry]);
  }
}
