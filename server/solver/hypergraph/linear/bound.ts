// The bound that any multipliers prove. Charge each row's multiplier for each unit by which the row
// is exceeded, and drop the rows. Each variable is then best at the value that its reduced prize favors.
import { floatsFrom } from '../../scratch';
import { leastSum } from './matrix';
import { FREE, type Fixings } from './program';
import type { Simplex } from './simplex';

export interface Proof {
  /** Without what is banked. It is raised to cover all rounding, in it and in any one reduced prize. */
  bound: number;
  /** A solution loses this much against the bound for each free variable that goes against its sign. */
  reducedPrize: Float64Array;
}

export function proofFrom(simplex: Simplex, fixings: Fixings): Proof {
  const { prize, limit, rows } = simplex.program;
  const { first, index, value } = rows;
  const reducedPrize = floatsFrom(prize);
  let bound = 0;
  let magnitude = 0;
  for (let row = 0; row < limit.length; row++) {
    const multiplier = simplex.multiplierOf(row);
    if (multiplier === 0) continue;
    // A negative multiplier applies to what holds anyway: that the row is no less than its least sum.
    const charge = multiplier * (multiplier > 0 ? limit[row] : leastSum(rows, row));
    bound += charge;
    magnitude += Math.abs(charge);
    for (let entry = first[row]; entry < first[row + 1]; entry++) {
      reducedPrize[index[entry]] -= multiplier * value[entry];
      magnitude += Math.abs(multiplier * value[entry]);
    }
  }
  for (let variable = 0; variable < prize.length; variable++) {
    magnitude += prize[variable];
    if (fixings[variable] === 1 || (fixings[variable] === FREE && reducedPrize[variable] > 0))
      bound += reducedPrize[variable];
  }
  bound += 4 * Number.EPSILON * (prize.length + limit.length + 1) * magnitude;
  return { bound: Number.isNaN(bound) ? Infinity : bound, reducedPrize };
}

/** Fixes each variable whose other value would lose more than the gap. Returns how many. */
export function fixBeyondGap({ reducedPrize }: Proof, gap: number, fixings: Fixings): number {
  let count = 0;
  for (let variable = 0; variable < fixings.length; variable++) {
    if (fixings[variable] !== FREE || !(Math.abs(reducedPrize[variable]) > gap)) continue;
    fixings[variable] = reducedPrize[variable] > 0 ? 1 : 0;
    count++;
  }
  return count;
}
