// Gives a name to a cost, a prize or an `adds` that is written out.
import { BEFORE_ESTIMATE } from '../../grammar/keywords';
import type { Fix } from '../../grammar/mistake';
import {
  flatten,
  statementsAt,
  overlaps,
  type Clause,
  type Span,
  type Statement,
} from '../../grammar/syntax';
import { asRangeEnd } from '../../grammar/text';
import { firstStatementEdit } from '../model/editing/insertions';
import type { Model } from '../model/model';
import { freeName } from '../model/names';
import type { System } from '../model/system';

/** The estimate joins the system or part that uses it, so that a part still serves other systems. */
export function extractions({ text, statements }: Model, system: System, selected: Span): Fix[] {
  const path = statementsAt(statements, selected.start);
  const statement = path.at(-1);
  if (!statement) return [];
  const [body] = path;
  return estimableClauses(statement).flatMap((clause) => {
    const amount = overlaps(clause, selected) && amountIn(clause);
    if (!amount) return [];
    const { keyword } = clause;
    const noun = keyword === 'adds' ? 'added cost' : keyword;
    const owner = statement.name ?? statement.clauses[0].value;
    const name = freeName(`${owner?.text}-${keyword}`, (taken) =>
      system.estimates.some((own) => own.name === taken),
    );
    const fixFor = (title: string, clauses: Clause[]): Fix => ({
      title,
      edits: [
        firstStatementEdit(text, body, `estimate ${name} ${amount}`),
        ...clauses.flatMap(({ value, end }) =>
          value ? { start: value.start, end, text: name } : [],
        ),
      ],
    });
    const alike = flatten([body])
      .flatMap(estimableClauses)
      .filter((other) => other.keyword === keyword && amountIn(other) === amount);
    return [
      fixFor(`Extract this ${noun} as a named estimate`, [clause]),
      ...(alike.length > 1
        ? [fixFor(`Extract all ${alike.length} ${noun}s of ${amount} as a named estimate`, alike)]
        : []),
    ];
  });
}

function estimableClauses({ keyword, clauses }: Statement): Clause[] {
  if (keyword === 'units' || keyword === 'require') return [];
  return clauses.filter((clause) => BEFORE_ESTIMATE.includes(clause.keyword));
}

function amountIn({ value, high }: Clause): string | undefined {
  if (!value || value.isName || value.text === 'infinity') return undefined;
  return high ? `${value.text}..${asRangeEnd(high.text)}` : value.text;
}
