// Changes to a model, as edits to its text. The cost of a sealed edge stays behind as a comment.
import { commentsIn } from '../../../grammar/lexer';
import type { Edit, Fix } from '../../../grammar/mistake';
import { quote } from '../../../grammar/phrasing';
import { clauseOf, type Atom, type Clause } from '../../../grammar/syntax';
import { newlineOf, toStringLiteral } from '../../../grammar/text';
import { controlsToBuy, purchasesOf, priceOf, type Purchases } from '../purchases';
import { isGenerated } from './generated';
import { lastStatementEdit } from './insertions';
import { freeName } from '../names';
import { inNotationOf } from './notation';
import { toSource } from '../quantity';
import {
  isRoute,
  REASON_PLACEHOLDER,
  statedCost,
  type Attacker,
  type Control,
  type Defense,
  type Edge,
  type Layer,
  type Named,
  type System,
} from '../system';
import { type Selection } from '../selection';

/**
 * Seals the edges, and marks the controls as bought, as far as the rules between them allow. What
 * that uses is taken off the limit of the `payer`, so that nothing is spent twice.
 */
export function purchaseEdits(
  text: string,
  system: System,
  { seals, controls: wanted }: Purchases,
  payer?: Defense,
): Edit[] {
  const newline = newlineOf(text);
  const controls = controlsToBuy(
    system,
    wanted.map(({ name }) => name),
  );
  const used = payer?.kind === 'edges' ? seals.length : priceOf(controls);
  return [
    ...seals
      .filter(({ syntax }) => !isGenerated(system, syntax))
      .flatMap((edge) => sealEdits(text, edge, newline)),
    ...sealingControlEdits(
      text,
      system,
      seals.filter(({ syntax }) => isGenerated(system, syntax)),
    ),
    ...controls.map((control) => propertyEdit(control, 'bought')),
    ...(payer ? chargeEdits(system, payer, used) : []),
  ];
}

function chargeEdits(system: System, { kind, limit, syntax }: Defense, used: number): Edit[] {
  const left = Math.max(0, limit - used);
  if (left === limit || kind === 'given') return [];
  return rewrite(
    clauseOf(syntax, kind)?.value,
    kind === 'edges' ? String(left) : toSource(left, system.units.price),
  );
}

/** Adds `defend "…" with …` after every other plan, so that those keep their letters. */
export function givenPlanEdit(
  text: string,
  system: System,
  label: string,
  controls: readonly Control[],
): Edit {
  const title = label === '' ? '' : `${toStringLiteral(label)} `;
  const names = controls.map(({ name }) => name).join(' and ');
  return lastStatementEdit(text, system.syntax, `defend ${title}with ${names}`);
}

export function planFix(text: string, system: System, defense: Defense, selection: Selection): Fix {
  return {
    title: 'Apply this plan',
    edits: purchaseEdits(text, system, purchasesOf(system, selection), defense),
  };
}

export function sealFix(text: string, system: System, edge: Edge): Fix {
  const edits = purchaseEdits(text, system, { seals: [edge], controls: [] });
  return { title: `Seal the ${isRoute(edge) ? 'route' : 'edge into'} ${quote(edge.name)}`, edits };
}

export function purchaseFix(text: string, system: System, ...controls: Control[]): Fix {
  const edits = purchaseEdits(text, system, { seals: [], controls });
  const bought =
    controls.length === 1 ? quote(controls[0].name) : `these ${controls.length} controls`;
  const needed = controlsToBuy(
    system,
    controls.map(({ name }) => name),
  ).filter((control) => !controls.includes(control));
  const extras = needed.length === 1 ? quote(needed[0].name) : `${needed.length} other controls`;
  const withExtras = `, and ${extras} that ${controls.length === 1 ? 'it needs' : 'they need'}`;
  return { title: `Buy ${bought}${needed.length > 0 ? withExtras : ''}`, edits };
}

/** A range moves as a whole: a safeguard makes the estimate no more certain. */
export function raiseFix(system: System, raises: { edge: Edge; cost: number }[]): Fix {
  const [first] = raises;
  const ends = raisedEnds(system, first.edge, first.cost - first.edge.cost);
  const whose = isRoute(first.edge) ? ` of ${quote(first.edge.name)}` : '';
  return {
    title:
      raises.length > 1
        ? `Raise the costs of these ${raises.length} ways in`
        : `Raise the cost${whose} to ${ends.join('..')}`,
    edits: raises.flatMap(({ edge, cost }) => raiseEdits(system, edge, cost - edge.cost)),
  };
}

export function acceptFix(layer: Layer): Fix {
  const edit = propertyEdit(layer, `accept "${REASON_PLACEHOLDER}"`);
  return {
    title: 'Accept this risk, with a reason',
    edits: [{ ...edit, placeholder: REASON_PLACEHOLDER }],
  };
}

/** `by` is added to the cost as it is written. A named estimate serves other edges too, so it is replaced. */
function raiseEdits(system: System, edge: Edge, by: number): Edit[] {
  const { value, high } = clauseOf(edge.syntax, 'cost') ?? {};
  const ends = raisedEnds(system, edge, by);
  return high
    ? [...rewrite(value, ends[0]), ...rewrite(high, ends.at(-1) ?? '')]
    : rewrite(value, ends.join('..'));
}

function raisedEnds({ units, controls }: System, edge: Edge, by: number): string[] {
  const written = clauseOf(edge.syntax, 'cost')?.value?.text ?? '';
  // What a bought control adds may be a range too, whose high end is no part of the written cost.
  const mostAdded = controls
    .flatMap(({ bought, raises }) => (bought ? raises : []))
    .reduce((sum, raise) => sum + (raise.edge === edge.index ? raise.bestCaseAdds : 0), 0);
  return [...new Set([statedCost(edge, edge.cost), edge.bestCaseCost - mostAdded])].map((end) =>
    inNotationOf(written, toSource(end + by, units.cost)),
  );
}

/** The amount takes the place of both ends of a range. */
export function budgetEdits(text: string, attacker: Attacker, amount: string): Edit[] {
  const clause = clauseOf(attacker.syntax, 'budget');
  if (!clause?.value) return [];
  return replaceValue(text, clause, inNotationOf(clause.value.text, amount), newlineOf(text));
}

export function propertyEdit({ syntax }: Named, property: string): Edit {
  const end = syntax.clauses.at(-1)?.end ?? syntax.headEnd;
  return { start: end, end, text: ` ${property}` };
}

function rewrite(atom: Atom | undefined, text: string): Edit[] {
  return atom ? [{ start: atom.start, end: atom.end, text: inNotationOf(atom.text, text) }] : [];
}

function sealEdits(text: string, edge: Edge, newline: string): Edit[] {
  const clause = clauseOf(edge.syntax, 'cost');
  if (!clause?.value || edge.cost === Infinity) return [];
  const was = clause.value.text + (clause.high ? `..${clause.high.text}` : '');
  return replaceValue(text, clause, `infinity /* was ${was} */`, newline);
}

/** Seals edges without touching them, by bought controls in the system's own file. */
function sealingControlEdits(text: string, system: System, edges: readonly Edge[]): Edit[] {
  if (edges.length === 0) return [];
  const taken = new Set(system.controls.map(({ name }) => name));
  return edges
    .filter(({ cost }) => cost !== Infinity)
    .map((edge) => {
      const name = freeName(`seal-${edge.name}`, (wanted) => taken.has(wanted));
      taken.add(name);
      const control = `control ${name} bought { on ${edge.name} adds infinity }`;
      return lastStatementEdit(text, system.syntax, control);
    });
}

/** Replaces a value or a whole range. Comments between the ends of the range are kept. */
function replaceValue(
  text: string,
  { value, high }: Clause,
  replacement: string,
  newline: string,
): Edit[] {
  if (!value) return [];
  const within = high ? commentsIn(text, { start: value.end, end: high.start }) : [];
  const kept = within.map(({ start, end }) => ` ${text.slice(start, end)}${newline}`).join('');
  return [{ start: value.start, end: (high ?? value).end, text: replacement + kept }];
}
