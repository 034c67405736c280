// Short-lived typed arrays. One with a buffer of its own takes microseconds to make and to free, which
// is more than most passes over it. So small ones are cut, zeroed and for one use, from shared slabs.
//
// Each keeps its whole slab alive, and sends it along to another thread. What is kept in numbers, or
// leaves the solver, needs a copy.

const SLAB_BYTES = 1 << 16;
const MOST_SHARED_BYTES = SLAB_BYTES / 4;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where so many bytes start in `slab`, which this may replace. */
function reserve(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const start = used;
  used += (bytes + 7) & ~7;
  return start;
}

export function floats(length: number): Float64Array {
  if (8 * length > MOST_SHARED_BYTES) return new Float64Array(length);
  const start = reserve(8 * length);
  return new Float64Array(slab, start, length);
}

export function ints(length: number): Int32Array {
  if (4 * length > MOST_SHARED_BYTES) return new Int32Array(length);
  const start = reserve(4 * length);
  return new Int32Array(slab, start, length);
}

export function flags(length: number): Uint8Array {
  if (length > MOST_SHARED_BYTES) return new Uint8Array(length);
  const start = reserve(length);
  return new Uint8Array(slab, start, length);
}

export function floatsFrom(values: ArrayLike<number>): Float64Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}

export function intsFrom(values: ArrayLike<number>): Int32Array {
  const copy = ints(values.length);
  copy.set(values);
  return copy;
}

export function flagsFrom(values: ArrayLike<number>): Uint8Array {
  const copy = flags(values.length);
  copy.set(values);
  return copy;
}
