// What every question is about. Costs and prizes are integers whose totals are at most 2^53 − 1, so
// that sums in floating point are exact. A sealed edge costs Infinity.
import { HELD, type Attack } from './answer';

export const OUTSIDE = -1;

/** What sets one kind of network apart. Each kind has an engine of its own. */
export type Shape = TreeShape | GraphShape | HypergraphShape;

/** The layers are in preorder, and edge i leads into layer i. */
interface TreeShape {
  readonly kind: 'tree';
  /** The first index after each layer's subtree. */
  readonly end: Int32Array;
}

/** Any number of edges lead into a layer, and any one of them is enough to take it. */
interface GraphShape {
  readonly kind: 'graph';
}

/** An edge can be passed only once the layers that it needs are held too. */
interface HypergraphShape {
  readonly kind: 'hypergraph';
  /** An edge's needs run from its entry here to the next edge's. */
  readonly firstNeed: Int32Array;
  readonly needs: Int32Array;
}

export type Network = Shape & {
  /** For each edge. It starts at a layer or OUTSIDE. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
  /** For each layer. */
  readonly prize: Float64Array;
};

/** A network as one attacker meets it. */
export interface Threat {
  readonly network: Network;
  readonly budget: number;
  /** The layers that are in hand from the start. In a tree, with all that enclose them. */
  readonly held: readonly number[];
}

const NO_NEEDS = new Int32Array(0);

export function needsOf(network: Network, edge: number): Int32Array {
  if (network.kind !== 'hypergraph') return NO_NEEDS;
  const [first, end] = [network.firstNeed[edge], network.firstNeed[edge + 1]];
  return first === end ? NO_NEEDS : network.needs.subarray(first, end);
}

export function withAmounts(
  threat: Threat,
  amounts: Partial<Pick<Network, 'cost' | 'prize'>>,
): Threat {
  const { network } = threat;
  const { cost = network.cost, prize = network.prize } = amounts;
  return { network: repriced(network, cost, prize), budget: threat.budget, held: threat.held };
}

/** A search for a plan does this before every solve, where a spread would slow it by a tenth. */
function repriced(network: Network, cost: Float64Array, prize: Float64Array): Network {
  const { kind, from, to } = network;
  switch (kind) {
    case 'tree':
      return { kind, end: network.end, from, to, cost, prize };
    case 'graph':
      return { kind, from, to, cost, prize };
    case 'hypergraph':
      return { kind, firstNeed: network.firstNeed, needs: network.needs, from, to, cost, prize };
  }
}

export function withBudget({ network, held }: Threat, budget: number): Threat {
  return { network, budget, held };
}

export function withSealed(threat: Threat, edge: number): Threat {
  return withAmounts(threat, { cost: threat.network.cost.with(edge, Infinity) });
}

/** For each edge, the prize that this attack takes by way of it, where each layer hangs from one edge. */
export function prizeBehind({ from, prize }: Network, { layers, edges }: Attack): Float64Array {
  const behind = new Float64Array(from.length);
  // Shifted by one, so that the outside has a slot.
  const beyond = new Float64Array(prize.length + 1);
  for (let step = layers.length - 1; step >= 0; step--) {
    const edge = edges[step];
    if (edge === HELD) continue;
    behind[edge] = beyond[layers[step] + 1] + prize[layers[step]];
    beyond[from[edge] + 1] += behind[edge];
  }
  return behind;
}
