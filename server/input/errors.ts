/** The input or the call is unusable. Each line names a cause, in words for the user. */
export class InputError extends Error {
  readonly lines: string[];

  constructor(...lines: string[]) {
    super(lines.join('\n'));
    this.lines = lines;
  }
}

/** The input can be read in more than one way, and only the user knows which. */
export class AmbiguousInput extends InputError {
  constructor(
    readonly option: 'decimal' | 'encoding',
    line: string,
  ) {
    super(line);
  }
}
