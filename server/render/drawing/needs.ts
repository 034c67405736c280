// The needs of a scene's edges, and the words that every picture gives them.
import { toCount } from '../../model/quantity';
import type { SceneEdge } from './scene';
import { MARKS } from './style';

/** A layer that the attacker must hold to use an edge. */
export interface Need {
  edge: SceneEdge;
  layer: number;
}

export const NEED = { symbol: '&', meaning: 'a need: a layer that must be held as well' };

const MOST_NAMED = 3;
/** British English puts no comma before the "and". */
const AND_LIST = new Intl.ListFormat('en-GB');

export function needsOf(edges: readonly SceneEdge[]): Need[] {
  return edges.flatMap((edge) => edge.needs?.map((layer) => ({ edge, layer })) ?? []);
}

/** An attack that uses an edge uses each of its needs. */
export function isUsed({ edge }: Need): boolean {
  return edge.marks.taken !== undefined;
}

/** What stands on an edge: "needs key and token". */
export function needsPhrase(needs: readonly number[], nameOf: (layer: number) => string): string {
  // "1 more" would take as much room as the name.
  const named = needs.length > MOST_NAMED + 1 ? needs.slice(0, MOST_NAMED) : needs;
  const rest = needs.length - named.length;
  const names = named.map(nameOf).concat(rest > 0 ? `${toCount(rest)} more` : []);
  return `needs ${AND_LIST.format(names)}`;
}

/** What stands on the line of a need. That ends at a layer, so it names the route that it is for. */
export function needCaption({ edge: { isRoute, name } }: Need, isMarked: boolean): string {
  return `${NEED.symbol} needed${isRoute ? ` for ${name}` : ''}${isMarked ? ` ${MARKS.taken.symbol}` : ''}`;
}
