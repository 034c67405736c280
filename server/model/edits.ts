// Changes to a model, as edits to its text. What they replace stays behind as a comment.
import { commentsIn } from '../../grammar/lexer';
import { quote, type Edit, type Fix } from '../../grammar/mistake';
import { clauseOf, type Atom, type Statement } from '../../grammar/syntax';
import { indentAt, lineEnd, newlineOf } from '../../grammar/text';
import { toSource } from './quantity';
import {
  isRoute,
  REASON_PLACEHOLDER,
  type Attacker,
  type Control,
  type Defense,
  type Edge,
  type Layer,
  type Named,
  type System,
} from './system';

export interface Purchases {
  seals: readonly Edge[];
  controls: readonly Control[];
}

/**
 * Seals the edges, and moves what each control adds into its edge's cost. What that uses is taken
 * off the limit of the `payer`, so that nothing is spent twice.
 */
export function purchaseEdits(
  text: string,
  system: System,
  { seals, controls }: Purchases,
  payer?: Defense,
): Edit[] {
  const added = new Map<Edge, number>(seals.map((edge) => [edge, Infinity]));
  for (const control of controls) {
    const edge = system.edges[control.edge];
    added.set(edge, (added.get(edge) ?? 0) + control.adds);
  }
  const newline = newlineOf(text);
  return [
    ...[...added].flatMap(([edge, adds]) =>
      adds === Infinity
        ? sealEdits(text, edge, newline)
        : costEdits(system, edge, edge.cost + adds, edge.bestCaseCost + adds),
    ),
    ...controls.map((control) => commentOut(text, control.syntax, newline)),
    ...(payer
      ? chargeEdits(
          system,
          payer,
          payer.kind === 'edges' ? seals.length : spentOn({ seals: [], controls }),
        )
      : []),
  ];
}

function chargeEdits(system: System, { kind, limit, syntax }: Defense, used: number): Edit[] {
  const left = Math.max(0, limit - used);
  if (left === limit) return [];
  return rewrite(
    clauseOf(syntax, kind)?.value,
    kind === 'edges' ? String(left) : toSource(left, system.units.price),
  );
}

export function planFix(
  text: string,
  system: System,
  defense: Defense,
  chosen: readonly number[],
): Fix {
  return {
    title: 'Apply this plan',
    edits: purchaseEdits(text, system, purchasesOf(system, defense, chosen), defense),
  };
}

export function sealFix(text: string, system: System, edge: Edge): Fix {
  const edits = purchaseEdits(text, system, { seals: [edge], controls: [] });
  return { title: `Seal the ${isRoute(edge) ? 'route' : 'edge into'} ${quote(edge.name)}`, edits };
}

export function purchaseFix(text: string, system: System, control: Control): Fix {
  const edits = purchaseEdits(text, system, { seals: [], controls: [control] });
  return { title: `Buy ${quote(control.name)}`, edits };
}

/** `chosen` holds edges for `defend edges`, and controls for `defend spend`. */
export function purchasesOf(
  system: System,
  defense: Defense,
  chosen: readonly number[],
): Purchases {
  return defense.kind === 'edges'
    ? { seals: chosen.map((index) => system.edges[index]), controls: [] }
    : { seals: [], controls: chosen.map((index) => system.controls[index]) };
}

/** In the unit of the plan's limit: a seal counts 1. */
export function spentOn({ seals, controls }: Purchases): number {
  return controls.reduce((total, control) => total + control.price, seals.length);
}

/** A range moves as a whole: a safeguard makes the estimate no more certain. */
export function raiseFix(system: System, raises: { edge: Edge; cost: number }[]): Fix {
  const highOf = ({ edge, cost }: (typeof raises)[number]): number =>
    edge.bestCaseCost + cost - edge.cost;
  const [first] = raises;
  const ends = [...new Set([first.cost, highOf(first)])].map((end) =>
    toSource(end, system.units.cost),
  );
  const whose = isRoute(first.edge) ? ` of ${quote(first.edge.name)}` : '';
  return {
    title:
      raises.length > 1
        ? `Raise the costs of these ${raises.length} ways in`
        : `Raise the cost${whose} to ${ends.join('..')}`,
    edits: raises.flatMap((raise) => costEdits(system, raise.edge, raise.cost, highOf(raise))),
  };
}

export function acceptFix(layer: Layer): Fix {
  const edit = propertyEdit(layer, `accept "${REASON_PLACEHOLDER}"`);
  return {
    title: 'Accept this risk, with a reason',
    edits: [{ ...edit, placeholder: REASON_PLACEHOLDER }],
  };
}

function costEdits(system: System, edge: Edge, low: number, high: number): Edit[] {
  const clause = clauseOf(edge.syntax, 'cost');
  return [
    ...(low === edge.cost ? [] : rewrite(clause?.value, toSource(low, system.units.cost))),
    ...(high === edge.bestCaseCost ? [] : rewrite(clause?.high, toSource(high, system.units.cost))),
  ];
}

export function budgetEdits(attacker: Attacker, amount: string): Edit[] {
  return rewrite(clauseOf(attacker.syntax, 'budget')?.value, amount);
}

export function propertyEdit({ syntax }: Named, property: string): Edit {
  const end = syntax.clauses.at(-1)?.end ?? syntax.headEnd;
  return { start: end, end, text: ` ${property}` };
}

/** Puts a statement first in a system's block. */
export function firstStatementEdit(text: string, system: System, statement: string): Edit {
  const { start, block } = system.syntax;
  const inside = (block?.start ?? start) + 1;
  const first = block?.statements.at(0);
  const isOneLine = lineEnd(text, inside) > (first?.start ?? system.syntax.end - 1);
  const indent = first ? indentAt(text, first.start) : `${indentAt(text, start)}  `;
  return {
    start: inside,
    end: inside,
    text: isOneLine ? ` ${statement} ` : newlineOf(text) + indent + statement,
  };
}

function rewrite(atom: Atom | undefined, text: string): Edit[] {
  return atom ? [{ start: atom.start, end: atom.end, text }] : [];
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

function commentOut(text: string, { start, end }: Statement, newline: string): Edit {
  const written = text.slice(start, end);
  const endsItsLine = /^[ \t]*(?:$|[\r\n#]|\/\/)/.test(text.slice(end, end + 200));
  if (!endsItsLine && !written.includes('*/'))
    return { start, end, text: `/* bought: ${written} */` };
  const commented = `// bought: ${written.replace(/\r\n|\r|\n/g, '$&// ')}`;
  return { start, end, text: endsItsLine ? commented : commented + newline };
}
