// The error whose message is meant for the user.

/** The input or the call is unusable. Each line names a cause, in words for the user. */
export class InputError extends Error {
  readonly lines: string[];

  constructor(...lines: string[]) {
    super(lines.join('\n'));
    this.lines = lines;
  }
}
