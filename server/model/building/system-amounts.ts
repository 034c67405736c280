// A system's amounts, in its three units, and the named estimates that stand for some of them.
import type Fraction from 'fraction.js';
import { isReserved } from '../../../grammar/keywords';
import { mistake, replaceWith, type Mistake } from '../../../grammar/mistake';
import { quote } from '../../../grammar/phrasing';
import { meansInfinity } from '../../../grammar/spelling';
import {
  estimateNamedBy,
  mayBecomeRange,
  type Atom,
  type Clause,
  type Statement,
} from '../../../grammar/syntax';
import { asRangeEnd } from '../../../grammar/text';
import { explainBadAmount, parseAmount } from '../amount';
import { firstStatementEdit } from '../editing/insertions';
import { AmountScaler } from './amount-scaler';
import { declareNames, type Scope } from '../names';
import { DIMENSION_OF, type Dimension, type Estimate } from '../system';

export interface Range {
  low: number;
  high: number;
  estimate?: Estimate;
}

const isInfinite = ({ value }: Clause): boolean => value?.text === 'infinity';

export class SystemAmounts implements Record<Dimension, AmountScaler> {
  readonly cost: AmountScaler;
  readonly prize: AmountScaler;
  readonly price: AmountScaler;
  readonly estimates: Estimate[];
  private readonly estimateNames: Scope;

  constructor(
    private readonly text: string,
    private readonly system: Statement,
    estimates: Statement[],
    private readonly mistakes: Mistake[],
  ) {
    this.cost = new AmountScaler('cost', mistakes);
    this.prize = new AmountScaler('prize', mistakes);
    this.price = new AmountScaler('price', mistakes);
    this.estimateNames = declareNames('estimate', estimates, mistakes);
    this.estimates = estimates.map((syntax) => {
      this.checkEstimate(syntax);
      return {
        name: syntax.name?.text ?? '',
        label: syntax.label?.text,
        syntax,
        low: NaN,
        high: NaN,
      };
    });
  }

  /** Every statement is entered before any amount is read. */
  enter(statement: Statement): void {
    if (statement.keyword === 'units' || statement.keyword === 'require') return;
    for (const clause of statement.clauses) {
      const dimension = DIMENSION_OF[clause.keyword];
      if (!dimension) continue;
      const name = estimateNamedBy(clause);
      if (name) this.enterUse(name, dimension === 'cost' ? 'cost' : 'prize');
      else {
        this[dimension].enter(clause.value, mayBecomeRange(statement, clause));
        this[dimension].enter(clause.high);
      }
    }
  }

  /** What a cut leaves of a prize must be a whole number of steps too. */
  enterCut(prize: Clause | undefined, remaining: Fraction, cut: Atom): void {
    const { value, high } = (prize && this.sourceOf(prize).clause) ?? {};
    for (const end of [value, high]) {
      const amount = end && parseAmount(end.text);
      if (amount) this.prize.makeRoomFor(amount.mul(remaining), cut);
    }
  }

  /** Both ends of a cost, a prize or what a control adds, which are the same where it is no range. */
  range(use: Clause, dimension: Dimension): Range {
    const { clause, estimate } = this.sourceOf(use);
    if (!clause || (estimate && estimate.dimension !== dimension)) return { low: NaN, high: NaN };
    const scaler = this[dimension];
    const high = scaler.summand(clause.high ?? clause.value);
    const low = clause.high ? scaler.single(clause.value) : high;
    if (estimate) Object.assign(estimate, { low, high });
    else if (low > high) this.reportReversed(clause);
    return { low, high, estimate };
  }

  /** Both ends of a budget. It is added to nothing, so it does not count towards the costs' total. */
  budget(clause: Clause | undefined): Range {
    const low = this.cost.single(clause?.value);
    const high = clause?.high ? this.cost.single(clause.high) : low;
    if (clause && low > high) this.reportReversed(clause);
    return { low, high };
  }

  /** An amount that is only compared, and so need not share a scale. */
  unscaled(atom: Atom | undefined, mayBeRange = false): Fraction | undefined {
    const value = atom && parseAmount(atom.text);
    if (atom && !value) this.mistakes.push(explainBadAmount(atom, mayBeRange));
    return value;
  }

  /** The clause that holds the amounts: this one, or that of the estimate that it names. */
  private sourceOf(use: Clause): { clause?: Clause; estimate?: Estimate } {
    const name = estimateNamedBy(use);
    if (!name) return { clause: use };
    const position = this.estimateNames.find(name.text);
    const estimate = position === undefined ? undefined : this.estimates[position];
    return { clause: estimate?.syntax.clauses[0], estimate };
  }

  private enterUse(name: Atom, dimension: 'cost' | 'prize'): void {
    if (
      dimension === 'cost' &&
      this.estimateNames.find(name.text) === undefined &&
      meansInfinity(name.text)
    ) {
      const message = `${quote(name.text)} is not a keyword. Did you mean 'infinity'?`;
      this.mistakes.push(mistake('unknown-keyword', name, message, replaceWith(name, 'infinity')));
      return;
    }
    if (name.text.includes('..') && this.estimateNames.find(name.text) === undefined) {
      const message =
        "Both ends of a range are amounts. An estimate can stand for the whole range, as in 'estimate hard 3..5'.";
      this.mistakes.push(mistake('invalid-amount', name, message));
      return;
    }
    const position = this.estimateNames.resolve(name, () => ({
      title: `Declare the estimate ${quote(name.text)}`,
      edits: [
        {
          ...firstStatementEdit(this.text, this.system, `estimate ${name.text} 1`),
          placeholder: '1',
        },
      ],
    }));
    if (position === undefined) return;
    const estimate = this.estimates[position];
    if (dimension === 'prize' && isInfinite(estimate.syntax.clauses[0])) {
      const message = `${quote(name.text)} is infinity, which only a cost can be. Give this prize an amount, or another estimate.`;
      this.mistakes.push(mistake('mixed-estimate', name, message));
    } else if (estimate.dimension === undefined) {
      estimate.dimension = dimension;
      const [{ value, high }] = estimate.syntax.clauses;
      for (const end of [value, high]) if (end && parseAmount(end.text)) this[dimension].enter(end);
    } else if (estimate.dimension !== dimension) {
      const message = `${quote(name.text)} is a ${estimate.dimension} elsewhere, and costs and prizes have different units. Declare another estimate for this ${dimension}.`;
      this.mistakes.push(mistake('mixed-estimate', name, message));
    }
  }

  private checkEstimate(statement: Statement): void {
    const {
      name,
      clauses: [clause],
    } = statement;
    if (name && isReserved(name.text)) {
      const message = `${quote(name.text)} is a keyword, and could not be told from one after 'cost'. Give the estimate another name.`;
      this.mistakes.push(mistake('invalid-name', name, message));
    } else if (name && !clause.value && !statement.damaged) {
      const message = `${quote(name.text)} has no value yet. Write an amount or a range after it, as in 'estimate ${name.text} 3..5'.`;
      this.mistakes.push(mistake('missing-estimate', name, message));
    }
    if (isInfinite(clause)) return;
    const low = this.unscaled(clause.value, !clause.high);
    const high = this.unscaled(clause.high);
    if (high && low?.gt(high)) this.reportReversed(clause);
  }

  private reportReversed({ value, high }: Clause): void {
    if (!value || !high) return;
    const at = { start: value.start, end: high.end };
    const turned = `${high.text}..${asRangeEnd(value.text)}`;
    const message = `A range runs from low to high. Write ${quote(turned)}.`;
    this.mistakes.push(mistake('reversed-range', at, message, replaceWith(at, turned)));
  }
}
