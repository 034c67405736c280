// Changes to a model, as edits to its text. The cost of a sealed edge stays behind as a comment.
import { commentsIn } from '../../grammar/lexer';
import { quote, type Edit, type Fix } from '../../grammar/mistake';
import { clauseOf, type Atom } from '../../grammar/syntax';
import { newlineOf } from '../../grammar/text';
import { inNotationOf } from './notation';
import { toSource } from './quantity';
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
} from './system';
import { type Selection } from './selection';

export interface Purchases {
  seals: readonly Edge[];
  controls: readonly Control[];
}

/**
 * Seals the edges, and marks the controls as bought. What that uses is taken off the limit of the
 * `payer`, so that nothing is spent twice.
 */
export function purchaseEdits(
  text: string,
  system: System,
  { seals, controls }: Purchases,
  payer?: Defense,
): Edit[] {
  const newline = newlineOf(text);
  const used = payer?.kind === 'edges' ? seals.length : spentOn({ seals: [], controls });
  return [
    ...seals.flatMap((edge) => sealEdits(text, edge, newline)),
    ...controls.filter(({ bought }) => !bought).map((control) => propertyEdit(control, 'bought')),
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
  return { title: `Buy ${bought}`, edits };
}

/** `chosen` holds edges for `defend edges`, and otherwise controls. */
export function purchasesOf(system: System, selection: Selection | undefined): Purchases {
  if (!selection) return { seals: [], controls: [] };
  return selection.kind === 'seals'
    ? { seals: selection.edges.map((edge) => system.edges[edge]), controls: [] }
    : { seals: [], controls: selection.controls.map((control) => system.controls[control]) };
}

/** In the unit of the plan's limit: a seal counts 1. */
export function spentOn({ seals, controls }: Purchases): number {
  return controls.reduce((total, control) => total + control.price, seals.length);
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

function raisedEnds({ units }: System, edge: Edge, by: number): string[] {
  const written = clauseOf(edge.syntax, 'cost')?.value?.text ?? '';
  return [...new Set([edge.cost, edge.bestCaseCost])].map((end) =>
    inNotationOf(written, toSource(statedCost(edge, end) + by, units.cost)),
  );
}

export function budgetEdits(attacker: Attacker, amount: string): Edit[] {
  return rewrite(clauseOf(attacker.syntax, 'budget')?.value, amount);
}

export function propertyEdit({ syntax }: Named, property: string): Edit {
  const end = syntax.clauses.at(-1)?.end ?? syntax.headEnd;
  return { start: end, end, text: ` ${property}` };
}

function rewrite(atom: Atom | undefined, text: string): Edit[] {
  return atom ? [{ start: atom.start, end: atom.end, text: inNotationOf(atom.text, text) }] : [];
}

function sealEdits(text: string, edge: Edge, newline: string): Edit[] {
  const { value, high } = clauseOf(edge.syntax, 'cost') ?? {};
  if (!value || edge.cost === Infinity) return [];
  const within = high ? commentsIn(text, { start: value.end, end: high.start }) : [];
  const kept = within.map(({ start, end }) => ` ${text.slice(start, end)}${newline}`).join('');
  const was = high ? `${value.text}..${high.text}` : value.text;
  return [
    { start: value.start, end: (high ?? value).end, text: `infinity /* was ${was} */${kept}` },
  ];
}
