export function sum(amounts: Float64Array): number {
  let total = 0;
  for (let index = 0; index < amounts.length; index++) total += amounts[index];
  return total;
}

/** The greatest common divisor, or 1 where all amounts are 0. */
export function commonFactor(amounts: Iterable<number>): number {
  let factor = 0;
  for (let amount of amounts) {
    while (amount !== 0) [factor, amount] = [amount, factor % amount];
    if (factor === 1) break;
  }
  return factor || 1;
}

/** Exact for safe integers, where `Math.floor(amount / unit)` may round up first. */
export function divideDown(amount: number, unit: number): number {
  return (amount - (amount % unit)) / unit;
}

export function divideUp(amount: number, unit: number): number {
  return divideDown(amount, unit) + (amount % unit === 0 ? 0 : 1);
}

/** The value that would stand at `rank` after sorting. Shuffles `values`; O(n) by quickselect. */
export function valueAtRank(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[(low + high) >>> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  return values[rank];
}

/** The index of the last of these ascending values that is at most `limit`, or 0 if none is. */
export function lastAtMost(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = values.length - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (values[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
