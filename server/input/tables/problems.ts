// What is wrong with a table's cells, gathered so that one run reports many.
import { InputError } from '../../files/input-error';

const MOST_PROBLEMS = 20;

export class Problems {
  private readonly lines: string[] = [];

  report(place: string, message: string): void {
    if (this.lines.push(`${place}: ${message}`) === MOST_PROBLEMS) this.refuse();
  }

  /** Throws InputError if any was reported. */
  check(): void {
    if (this.lines.length > 0) throw new InputError(...this.lines);
  }

  private refuse(): never {
    throw new InputError(...this.lines, 'The rest was not checked.');
  }
}
