// The edges that an attacker may have a use for, in the form in which a diagram decides them.
import { hypergraphOf, listOf } from '../hypergraph/hypergraph';
import type { Threat } from '../threat';

export interface Step {
  edge: number;
  head: number;
  /** Its start and its needs, without the outside and what is held. */
  tails: number[];
}

/** The allowed edges that lead on to a prize. No cost matters here, so one diagram serves every plan. */
export function usefulSteps(
  { network, held }: Threat,
  isAllowed: (edge: number) => boolean = () => true,
): Step[] {
  const graph = hypergraphOf(network);
  const isHeld = new Set(held);
  const steps: Step[] = [];
  const useful = new Set<number>();
  for (let layer = 0; layer < graph.layerCount; layer++)
    if (network.prize[layer] > 0 && !isHeld.has(layer)) useful.add(layer);
  // The loop also visits the layers that it adds.
  for (const head of useful) {
    for (const edge of listOf(graph.edgesIn, head)) {
      if (!isAllowed(edge)) continue;
      const tails = [...listOf(graph.tails, edge)].filter((tail) => !isHeld.has(tail));
      steps.push({ edge, head, tails });
      for (const tail of tails) useful.add(tail);
    }
  }
  return steps.sort((a, b) => a.edge - b.edge);
}

export function layersOf({ head, tails }: Step): number[] {
  return [head, ...tails];
}

/** Every layer that lies on a cycle, and any on a path between two. */
export function layersAmongCycles(steps: readonly Step[]): Set<number> {
  let links = steps.flatMap(({ head, tails }) => tails.map((tail) => ({ tail, head })));
  for (;;) {
    const heads = new Set(links.map(({ head }) => head));
    const tails = new Set(links.map(({ tail }) => tail));
    const inner = links.filter(({ tail, head }) => heads.has(tail) && tails.has(head));
    if (inner.length === links.length) return heads;
    links = inner;
  }
}
