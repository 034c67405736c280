import { InputError } from '../files/input-error';
import type { Doubt } from './options';

/** The input can be read in more than one way, and only the user knows which. */
export class AmbiguousInput extends InputError {
  constructor(
    readonly doubt: Doubt,
    line: string,
  ) {
    super(line);
  }
}

/** Starts each line of an error with its source. */
export function within<Result>(source: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof AmbiguousInput)
      throw new AmbiguousInput(error.doubt, `${source}: ${error.message}`);
    throw error instanceof InputError
      ? new InputError(...error.lines.map((line) => `${source}: ${line}`))
      : error;
  }
}
