// A network in which an edge has several tails: its start, and each layer that it needs.
import { needsOf, OUTSIDE, type Network } from '../threat';

/** For each owner, a list of items: those from its entry in `first` up to the next owner's. */
export interface Lists {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

export interface Hypergraph {
  readonly layerCount: number;
  readonly head: Int32Array;
  /** For each edge. The outside is no tail. */
  readonly tails: Lists;
  /** For each layer, the edges that enter it, and those of which it is a tail. */
  readonly edgesIn: Lists;
  readonly edgesOut: Lists;
}

/** Networks that differ only in their amounts share their `to`. */
const known = new WeakMap<Int32Array, Hypergraph>();

export function hypergraphOf(network: Network): Hypergraph {
  const graph = known.get(network.to) ?? index(network);
  known.set(network.to, graph);
  return graph;
}

export function listOf({ first, items }: Lists, owner: number): Int32Array {
  return items.subarray(first[owner], first[owner + 1]);
}

function index(network: Network): Hypergraph {
  const { from, to } = network;
  const layerCount = network.prize.length;
  const edges: number[] = [];
  const tails: number[] = [];
  for (let edge = 0; edge < to.length; edge++) {
    for (const tail of [from[edge], ...needsOf(network, edge)]) {
      if (tail === OUTSIDE) continue;
      edges.push(edge);
      tails.push(tail);
    }
  }
  return {
    layerCount,
    head: to,
    tails: grouped(to.length, edges, tails),
    edgesIn: grouped(layerCount, to, [...to.keys()]),
    edgesOut: grouped(layerCount, tails, edges),
  };
}

function grouped(
  ownerCount: number,
  owners: ArrayLike<number>,
  unsorted: readonly number[],
): Lists {
  const first = new Int32Array(ownerCount + 1);
  for (let entry = 0; entry < owners.length; entry++) first[owners[entry] + 1]++;
  for (let owner = 0; owner < ownerCount; owner++) first[owner + 1] += first[owner];
  const next = first.slice();
  const items = new Int32Array(unsorted.length);
  for (let entry = 0; entry < owners.length; entry++)
    items[next[owners[entry]]++] = unsorted[entry];
  return { first, items };
}
