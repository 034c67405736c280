// A system's amounts, in its three units.
import { mistake, quote, replaceWith, type Mistake } from '../../grammar/mistake';
import { isEdge, type Clause, type Statement } from '../../grammar/syntax';
import { asRangeEnd } from '../../grammar/text';
import { Ledger } from './ledger';
import { DIMENSION_OF, type Dimension } from './system';

export class Books implements Record<Dimension, Ledger> {
  readonly cost: Ledger;
  readonly prize: Ledger;
  readonly price: Ledger;

  constructor(private readonly mistakes: Mistake[]) {
    this.cost = new Ledger('cost', mistakes);
    this.prize = new Ledger('prize', mistakes);
    this.price = new Ledger('price', mistakes);
  }

  /** Every statement is entered before any amount is read. */
  enter(statement: Statement): void {
    if (statement.keyword === 'units' || statement.keyword === 'require') return;
    for (const clause of statement.clauses) {
      const dimension = DIMENSION_OF[clause.keyword];
      if (!dimension) continue;
      this[dimension].enter(clause.value, isEdge(statement) && !clause.high);
      this[dimension].enter(clause.high);
    }
  }

  /** Both ends of a cost or prize, which are the same where it is no range. */
  range(clause: Clause, dimension: Dimension): { low: number; high: number } {
    const ledger = this[dimension];
    const high = ledger.summand(clause.high ?? clause.value);
    if (!clause.high || !clause.value) return { low: high, high };
    const low = ledger.single(clause.value);
    if (low > high) {
      const at = { start: clause.value.start, end: clause.high.end };
      const turned = `${clause.high.text}..${asRangeEnd(clause.value.text)}`;
      const message = `A range runs from low to high. Write ${quote(turned)}.`;
      this.mistakes.push(mistake('reversed-range', at, message, replaceWith(at, turned)));
    }
    return { low, high };
  }
}
