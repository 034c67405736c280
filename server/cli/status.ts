export const DONE = 0;
/** A check did not pass. */
export const FAILED = 1;
/** The input or the call is unusable. */
export const UNUSABLE = 2;
/** As a shell reports Ctrl-C. */
export const INTERRUPTED = 130;

export type ExitStatus = typeof DONE | typeof FAILED | typeof UNUSABLE | typeof INTERRUPTED;
