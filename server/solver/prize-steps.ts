// Every attack takes a multiple of the prizes' common factor. So a search may round its bounds down to
// one, and need only look for attacks that are a whole step better than its best.
import type { Goal } from './answer';

type Precision = Pick<Goal, 'atLeast' | 'tolerance'>;

export function roundDownToStep(prize: number, step: number): number {
  if (!Number.isFinite(prize)) return prize;
  const whole = Math.floor(prize);
  return whole - (whole % step);
}

/** By how much an attack must beat the best so far to be worth finding. */
export function leastImprovement(step: number, { tolerance = 0 }: Precision): number {
  return step + roundDownToStep(tolerance, step);
}

/** The least prize that is still worth finding. */
export function targetAfter(bestPrize: number, step: number, goal: Precision): number {
  const wanted = Math.max(bestPrize + leastImprovement(step, goal), goal.atLeast ?? 0);
  const toNextStep = (step - (wanted % step)) % step;
  return wanted + toNextStep;
}
