// Where names are declared and used. It reads the syntax alone, so it serves half-typed files too.
import { mistake, quote, replaceWith, type Mistake } from '../../grammar/mistake';
import { closestSpelling } from '../../grammar/spelling';
import { keywordSpan, type Atom, type Statement } from '../../grammar/syntax';

export type NameKind = 'system' | 'layer' | 'attacker' | 'control';

/** The name of the attacker that a plain `budget` declares. */
export const DEFAULT_ATTACKER = 'attacker';

const DECLARES: Partial<Record<string, NameKind>> = {
  system: 'system',
  layer: 'layer',
  attacker: 'attacker',
  budget: 'attacker',
  control: 'control',
};
const REFERS_TO: Partial<Record<string, NameKind>> = {
  in: 'layer',
  inside: 'layer',
  safe: 'layer',
  for: 'attacker',
};

export function kindDeclaredBy(statement: Statement): NameKind | undefined {
  return DECLARES[statement.keyword];
}

export function kindNamedAfter(keyword: string): NameKind | undefined {
  return REFERS_TO[keyword];
}

export function declaredName(statement: Statement): string | undefined {
  return statement.keyword === 'budget' ? DEFAULT_ATTACKER : statement.name?.text;
}

/** Looking for a near name reads every name, so only the first few mistakes get a suggestion. */
const MOST_SUGGESTIONS = 20;

/** Reports the names that are declared twice, and returns all for looking up. */
export function declareNames(
  kind: NameKind,
  declarations: readonly Statement[],
  mistakes: Mistake[],
): Scope {
  const positions = new Map<string, number>();
  declarations.forEach((statement, position) => {
    const name = declaredName(statement);
    if (name === undefined) return;
    if (!positions.has(name)) positions.set(name, position);
    else if (!statement.damaged) mistakes.push(duplicate(kind, statement, name));
  });
  return new Scope(kind, positions, mistakes);
}

function duplicate(kind: NameKind, statement: Statement, name: string): Mistake {
  let message = `Another ${kind} is already named ${quote(name)}. Give this one another name.`;
  if (kind === 'layer')
    message += ' A layer stands only once, because the model allows one route to it.';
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
    private readonly kind: NameKind,
    private readonly positions: Map<string, number>,
    private readonly mistakes: Mistake[],
  ) {}

  /** The position of the declaration that a name refers to. */
  resolve(name: Atom | undefined): number | undefined {
    if (!name) return undefined;
    const position = this.positions.get(name.text);
    if (position === undefined) this.reportUnknown(name);
    return position;
  }

  private reportUnknown(name: Atom): void {
    const meant =
      this.suggestions++ < MOST_SUGGESTIONS
        ? closestSpelling(name.text, this.positions.keys())
        : undefined;
    const cure = meant ? `Did you mean ${quote(meant)}?` : 'Declare it, or name another.';
    const message = `This system has no ${this.kind} named ${quote(name.text)}. ${cure}`;
    this.mistakes.push(
      mistake('unknown-name', name, message, ...(meant ? [replaceWith(name, meant)] : [])),
    );
  }
}
