// How the layers of a scene hang from each other. The outside is −1.
import { groupBy } from '../../model/group-by';
import type { SceneLayer, SceneEdge } from './scene';

/** A layer that lies deeper than this behind what is shown appears without the way to it. */
const LONGEST_WAY = 12;

export function childrenOf(layers: readonly SceneLayer[]): Map<number, number[]> {
  return groupBy([...layers.keys()], (index) => layers[index].parent);
}

/** The edges into each of these layers. */
export function waysInto(
  edges: readonly SceneEdge[],
  shown: readonly { layer: number }[],
): Map<number, SceneEdge[]> {
  const ways = new Map(shown.map(({ layer }): [number, SceneEdge[]] => [layer, []]));
  for (const edge of edges) ways.get(edge.to)?.push(edge);
  return ways;
}

/** Adds a layer, and the way to it, to those that are visible. These include the outside. */
export function reveal(layers: readonly SceneLayer[], visible: Set<number>, layer: number): void {
  const way = [];
  for (let at = layer; !visible.has(at) && way.length <= LONGEST_WAY; at = layers[at].parent)
    way.push(at);
  for (const step of way.length <= LONGEST_WAY ? way : [layer]) visible.add(step);
}
