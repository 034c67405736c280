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
  const layerCount = network.prize.length;
  const head = network.to;
  const tails = tailsOf(network);
  const oneEach = new Int32Array(head.length + 1);
  for (let edge = 0; edge <= head.length; edge++) oneEach[edge] = edge;
  return {
    layerCount,
    head,
    tails,
    edgesIn: inverted({ first: oneEach, items: head }, layerCount),
    edgesOut: inverted(tails, layerCount),
  };
}

function tailsOf(network: Network): Lists {
  const { from } = network;
  const first = new Int32Array(from.length + 1);
  const items: number[] = [];
  for (let edge = 0; edge < from.length; edge++) {
    if (from[edge] !== OUTSIDE) items.push(from[edge]);
    const needs = needsOf(network, edge);
    for (let place = 0; place < needs.length; place++) items.push(needs[place]);
    first[edge + 1] = items.length;
  }
  return { first, items: new Int32Array(items) };
}

/** For each item, the owners that list it, in ascending order. */
function inverted(lists: Lists, itemCount: number): Lists {
  const first = new Int32Array(itemCount + 1);
  for (let entry = 0; entry < lists.items.length; entry++) first[lists.items[entry] + 1]++;
  for (let item = 0; item < itemCount; item++) first[item + 1] += first[item];
  const next = first.slice();
  const items = new Int32Array(lists.items.length);
  for (let owner = 0; owner + 1 < lists.first.length; owner++)
    for (let entry = lists.first[owner]; entry < lists.first[owner + 1]; entry++)
      items[next[lists.items[entry]]++] = owner;
  return { first, items };
}
