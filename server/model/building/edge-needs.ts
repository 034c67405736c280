// Resolves what an edge needs: the layers that an attacker must hold besides the edge's start.
import { isOutside } from '../../../grammar/keywords';
import { mistake, type Mistake } from '../../../grammar/mistake';
import { quote } from '../../../grammar/phrasing';
import { clauseOf, namesListed, type Atom, type Statement } from '../../../grammar/syntax';
import type { Scope } from '../names';
import type { Layer } from '../system';

const NO_NEEDS: readonly number[] = [];

export interface NeedSource {
  layerNamed(name: Atom): Layer | undefined;
  names: { layers: Scope };
  mistakes: Mistake[];
}

/** The edge's start is held anyway, so it is left out. So is a layer that is named again. */
export function resolveNeeds(
  source: NeedSource,
  edge: Statement,
  from: number,
  to: number,
): readonly number[] {
  if (!clauseOf(edge, 'needs')) return NO_NEEDS;
  const needs = new Set<number>();
  for (const name of namesListed(edge, 'needs')) {
    const needed = layerNeeded(source, name)?.index;
    if (needed === to) source.mistakes.push(needsItself(edge, name));
    else if (needed !== undefined && needed !== from) needs.add(needed);
  }
  return [...needs];
}

/** A layer that only routes enter takes no `needs`, since those would not apply to the routes. */
export function checkNoNeeds({ name, syntax }: Layer, mistakes: Mistake[]): void {
  const clause = clauseOf(syntax, 'needs');
  if (!clause || syntax.damaged) return;
  const message = `Only routes enter ${quote(name)}, so it has no edge of its own to need anything. Put 'needs' on each route into it.`;
  mistakes.push(mistake('misplaced-property', clause, message));
}

function layerNeeded(source: NeedSource, name: Atom): Layer | undefined {
  if (!isOutside(name.text) || source.names.layers.find(name.text) !== undefined)
    return source.layerNamed(name);
  const message = 'Every attacker holds the outside, so no edge needs it. Name a layer.';
  source.mistakes.push(mistake('unknown-name', name, message));
  return undefined;
}

function needsItself(edge: Statement, name: Atom): Mistake {
  const message =
    edge.keyword === 'route'
      ? `This route enters ${quote(name.text)}, so it cannot need it. Name another layer.`
      : `${quote(name.text)} cannot need itself. Name another layer.`;
  return mistake('needs-cycle', name, message);
}
