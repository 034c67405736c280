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
  const links = steps.flatMap(({ head, tails }) => tails.map((from) => ({ from, to: head })));
  const afterCycles = layersAfterCycles(links);
  const beforeCycles = layersAfterCycles(links.map(({ from, to }) => ({ from: to, to: from })));
  return new Set([...afterCycles].filter((layer) => beforeCycles.has(layer)));
}

/** The layers that a cycle leads to, which are those that a topological sort never reaches. */
function layersAfterCycles(links: readonly { from: number; to: number }[]): Set<number> {
  const linksIn = new Map<number, number>();
  const successors = new Map<number, number[]>();
  for (const { from, to } of links) {
    linksIn.set(to, (linksIn.get(to) ?? 0) + 1);
    if (!successors.has(from)) successors.set(from, []);
    successors.get(from)?.push(to);
  }
  const sorted = [...successors.keys()].filter((layer) => !linksIn.has(layer));
  // The loop also visits the layers that it adds.
  for (const layer of sorted) {
    for (const next of successors.get(layer) ?? []) {
      const left = (linksIn.get(next) ?? 0) - 1;
      linksIn.set(next, left);
      if (left === 0) sorted.push(next);
    }
  }
  return new Set([...linksIn.keys()].filter((layer) => linksIn.get(layer) !== 0));
}
