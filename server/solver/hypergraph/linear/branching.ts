// Where to split a program in two.
import { FREE, type Fixings } from './program';
import type { Simplex } from './simplex';

/** A value this near to 0 or 1 is whole. */
const NEARLY_WHOLE = 1e-6;

/**
 * The fractional variable that weighs most, or undefined if all are whole. A decision changes most
 * where large multipliers meet, as on a layer that many edges need, and where the value is near a half.
 */
export function weightiestFraction(simplex: Simplex, fixings: Fixings): number | undefined {
  const { first, index, value } = simplex.program.columns;
  let best: number | undefined;
  let most = -1;
  for (let variable = 0; variable < fixings.length; variable++) {
    const doubt = simplex.value[variable] * (1 - simplex.value[variable]);
    if (fixings[variable] !== FREE || doubt < NEARLY_WHOLE) continue;
    let charge = 0;
    for (let entry = first[variable]; entry < first[variable + 1]; entry++)
      charge += Math.abs(value[entry] * simplex.multiplierOf(index[entry]));
    const weight = doubt * charge * charge;
    if (weight > most) [best, most] = [variable, weight];
  }
  return best;
}
