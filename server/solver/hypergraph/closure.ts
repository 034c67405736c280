// Which layers a set of edges leads to, where an edge can be passed only once all its tails are held.
import { flags, ints } from '../scratch';
import type { Hypergraph } from './hypergraph';

export class Closure {
  readonly isReached: Uint8Array;
  /** For each edge, how many of its tails are not reached yet. */
  private readonly missing: Int32Array;
  /** The edges whose last tail has been reached, and that have not been handed out. */
  private readonly ready: number[] = [];

  constructor(
    private readonly graph: Hypergraph,
    isHeld: Uint8Array,
  ) {
    const { first, items } = graph.tails;
    this.isReached = flags(graph.layerCount);
    this.isReached.set(isHeld);
    this.missing = ints(graph.head.length);
    for (let edge = graph.head.length - 1; edge >= 0; edge--) {
      let missing = 0;
      for (let entry = first[edge]; entry < first[edge + 1]; entry++)
        missing += 1 - isHeld[items[entry]];
      this.missing[edge] = missing;
      if (missing === 0) this.ready.push(edge);
    }
  }

  isPassable(edge: number): boolean {
    return this.missing[edge] === 0;
  }

  /** Hands out each passable edge once, the latest first. */
  nextEdge(): number | undefined {
    return this.ready.pop();
  }

  reach(layer: number): void {
    const { first, items } = this.graph.edgesOut;
    this.isReached[layer] = 1;
    for (let entry = first[layer + 1] - 1; entry >= first[layer]; entry--)
      if (--this.missing[items[entry]] === 0) this.ready.push(items[entry]);
  }

  /** Follows every edge that `isOpen` allows, and returns those that entered a layer, in order. */
  spread(isOpen: (edge: number) => boolean): number[] {
    const { head } = this.graph;
    const entries: number[] = [];
    for (let edge = this.nextEdge(); edge !== undefined; edge = this.nextEdge()) {
      if (this.isReached[head[edge]] || !isOpen(edge)) continue;
      entries.push(edge);
      this.reach(head[edge]);
    }
    return entries;
  }
}

export function flagsFor(size: number, members: Iterable<number>): Uint8Array {
  const isMember = flags(size);
  for (const member of members) isMember[member] = 1;
  return isMember;
}
