// Where names are declared and used. It reads the syntax alone, so it serves half-typed files too.
import { isInList, isOutside, type Keyword } from '../../grammar/keywords';
import { mistake, replaceWith, type Fix, type Mistake } from '../../grammar/mistake';
import { quote } from '../../grammar/phrasing';
import { closestSpelling } from '../../grammar/spelling';
import {
  estimateNamedBy,
  keywordSpan,
  type Atom,
  type Clause,
  type Statement,
} from '../../grammar/syntax';

/** Routes share the names of layers. */
export type NameKind = 'system' | 'layer' | 'attacker' | 'control' | 'estimate';

/** The name of the attacker that a plain `budget` declares. */
export const DEFAULT_ATTACKER = 'attacker';

const DECLARES: Partial<Record<string, NameKind>> = {
  system: 'system',
  layer: 'layer',
  route: 'layer',
  attacker: 'attacker',
  budget: 'attacker',
  control: 'control',
  estimate: 'estimate',
};
const REFERS_TO: Partial<Record<string, NameKind>> = {
  in: 'layer',
  from: 'layer',
  to: 'layer',
  on: 'layer',
  safe: 'layer',
  for: 'attacker',
};
/** All lists of one statement hold the same kind of name. */
const LISTED_IN: Partial<Record<string, NameKind>> = {
  layer: 'layer',
  route: 'layer',
  attacker: 'layer',
  control: 'control',
  defend: 'control',
};

export function kindDeclaredBy(statement: Statement): NameKind | undefined {
  return DECLARES[statement.keyword];
}

export function kindNamedAfter(keyword: Keyword, within: Statement): NameKind | undefined {
  return isInList(keyword) ? LISTED_IN[within.keyword] : REFERS_TO[keyword];
}

/** The name that a clause refers to, if any. `from outside` names nothing. */
export function nameUsedBy(
  clause: Clause,
  within: Statement,
): { kind: NameKind; name: Atom } | undefined {
  const { keyword, value } = clause;
  const kind = estimateNamedBy(clause) ? 'estimate' : kindNamedAfter(keyword, within);
  if (!kind || !value || (keyword === 'from' && isOutside(value.text))) return undefined;
  return { kind, name: value };
}

export function declaredName(statement: Statement): string | undefined {
  return statement.keyword === 'budget' ? DEFAULT_ATTACKER : statement.name?.text;
}

/** Looking for a near name reads every name, so only the first few mistakes get a suggestion. */
const MOST_SUGGESTIONS = 20;

/** Reports the names that are declared twice, here or among the `rivals`, and returns all for looking up. */
export function declareNames(
  noun: string,
  declarations: readonly Statement[],
  mistakes: Mistake[],
  rivals?: Scope,
): Scope {
  const positions = new Map<string, number>();
  const scope = new Scope(noun, declarations, positions, mistakes);
  declarations.forEach((statement, position) => {
    const name = declaredName(statement);
    if (name === undefined) return;
    const holder = rivals?.find(name) === undefined ? scope : rivals;
    const rival = holder.declarationOf(name);
    if (!rival) positions.set(name, position);
    else if (!statement.damaged)
      mistakes.push({ ...duplicate(holder.noun, statement, name), rival: rival.start });
  });
  return scope;
}

function duplicate(noun: string, statement: Statement, name: string): Mistake {
  const article = noun === statement.keyword ? 'Another' : 'A';
  let message = `${article} ${noun} is already named ${quote(name)}. Give this one another name.`;
  if (statement.keyword === 'layer') message += ' For a second way into a layer, write a route.';
  if (statement.keyword === 'budget') {
    message =
      "This system already has a budget. For a second attacker, write 'attacker NAME budget 10'.";
  }
  return mistake('duplicate-name', statement.name ?? keywordSpan(statement), message);
}

/** The names of one kind in one system. */
export class Scope {
  private suggestions = 0;

  constructor(
    readonly noun: string,
    private readonly declarations: readonly Statement[],
    private readonly positions: Map<string, number>,
    private readonly mistakes: Mistake[],
  ) {}

  /** The position of a name's declaration. */
  find(name: string): number | undefined {
    return this.positions.get(name);
  }

  declarationOf(name: string): Statement | undefined {
    const position = this.positions.get(name);
    return position === undefined ? undefined : this.declarations[position];
  }

  /** As `find`, and a name that is not declared is a mistake. */
  resolve(name: Atom | undefined, otherCure?: () => Fix): number | undefined {
    if (!name) return undefined;
    const position = this.positions.get(name.text);
    if (position === undefined) this.reportUnknown(name, otherCure);
    return position;
  }

  /** The positions of those that are declared, each once. The others are mistakes. */
  resolveAll(names: Atom[]): number[] {
    return [...new Set(names.flatMap((name) => this.resolve(name) ?? []))];
  }

  private reportUnknown(name: Atom, otherCure?: () => Fix): void {
    const isAdvised = this.suggestions++ < MOST_SUGGESTIONS;
    const meant = isAdvised ? closestSpelling(name.text, this.positions.keys()) : undefined;
    const cure = meant ? `Did you mean ${quote(meant)}?` : 'Declare it, or name another.';
    const message = `This system has no ${this.noun} named ${quote(name.text)}. ${cure}`;
    this.mistakes.push(
      mistake(
        'unknown-name',
        name,
        message,
        ...(meant ? [replaceWith(name, meant)] : []),
        ...(isAdvised && otherCure ? [otherCure()] : []),
      ),
    );
  }
}

/** The wanted name, or else that with the first number that makes it free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${wanted}-${copy}`;
  return name;
}
