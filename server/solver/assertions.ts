// Checks of the solver's own reasoning. They are off for users and on in every test.
import type { Bounds } from './answer';

let enabled = false;

/** Holds for this thread alone. */
export function enableAssertions(): void {
  enabled = true;
}

/** Guards a check whose arguments take work to prepare. */
export function assertionsEnabled(): boolean {
  return enabled;
}

/** A fault in the solver, never in the model. */
export class SolverAssertionError extends Error {}

/** The condition is evaluated only while assertions are on. */
export function assert(holds: () => boolean, claim: string): void {
  if (enabled && !holds()) throw new SolverAssertionError(`Assertion failed: ${claim}`);
}

/** Bounds that cross, or that are not numbers, mean that one of two proofs is wrong. */
export function assertBounds({ lower, upper }: Bounds, subject: string): void {
  if (!enabled || lower <= upper) return;
  throw new SolverAssertionError(`The bounds on ${subject} cross: ${lower} > ${upper}.`);
}
