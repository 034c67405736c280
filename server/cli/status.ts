export const DONE = 0;
/** A check did not pass. */
export const FAILED = 1;
/** The input or the call is unusable. */
export const UNUSABLE = 2;

export type Status = typeof DONE | typeof FAILED | typeof UNUSABLE;
