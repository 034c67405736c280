// Gives a name to a cost or prize that is written out.
import type { Fix } from '../../grammar/mistake';
import { flatten, isEdge, statementsAt, type Clause, type Span } from '../../grammar/syntax';
import { asRangeEnd } from '../../grammar/text';
import { firstStatementEdit } from '../model/insertions';
import { freeName } from '../model/names';
import type { System } from '../model/system';
import { overlaps } from './snapshot';

export function extractions(text: string, system: System, selected: Span): Fix[] {
  const statement = statementsAt([system.syntax], selected.start).at(-1);
  if (!statement || !isEdge(statement)) return [];
  return statement.clauses.flatMap((clause) => {
    const amount = overlaps(clause, selected) && amountIn(clause);
    if (!amount) return [];
    const { keyword } = clause;
    const name = freeName(`${statement.name?.text}-${keyword}`, (taken) =>
      system.estimates.some((own) => own.name === taken),
    );
    const fixFor = (title: string, clauses: Clause[]): Fix => ({
      title,
      edits: [
        firstStatementEdit(text, system.syntax, `estimate ${name} ${amount}`),
        ...clauses.flatMap(({ value, end }) =>
          value ? { start: value.start, end, text: name } : [],
        ),
      ],
    });
    const alike = flatten([system.syntax])
      .flatMap((other) => (isEdge(other) ? other.clauses : []))
      .filter((other) => other.keyword === keyword && amountIn(other) === amount);
    return [
      fixFor(`Extract this ${keyword} as a named estimate`, [clause]),
      ...(alike.length > 1
        ? [
            fixFor(
              `Extract all ${alike.length} ${keyword}s of ${amount} as a named estimate`,
              alike,
            ),
          ]
        : []),
    ];
  });
}

function amountIn({ keyword, value, high }: Clause): string | undefined {
  if (
    (keyword !== 'cost' && keyword !== 'prize') ||
    !value ||
    value.isName ||
    value.text === 'infinity'
  )
    return undefined;
  return high ? `${value.text}..${asRangeEnd(high.text)}` : value.text;
}
