// What follows from the cheapest routes alone, with no search.
import { HELD, type Attack, type Routes } from './answer';
import { needsOf, OUTSIDE, type Network } from './threat';

/** The layers on the cheapest route to one, from where the attacker starts, each after what it needs. */
export function layersOnRoute(network: Network, { edge }: Routes, target: number): number[] {
  const layers: number[] = [];
  const seen = new Set([OUTSIDE]);
  const pending = [{ layer: target, isReady: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { layer, isReady } = next;
    if (isReady) layers.push(layer);
    if (seen.has(layer)) continue;
    seen.add(layer);
    pending.push({ layer, isReady: true });
    if (edge[layer] < 0) continue;
    for (const need of needsOf(network, edge[layer])) pending.push({ layer: need, isReady: false });
    pending.push({ layer: network.from[edge[layer]], isReady: false });
  }
  return layers;
}

/** The attack that takes just the cheapest route to a layer. It costs Infinity where there is none. */
export function attackByRoute(network: Network, routes: Routes, target: number): Attack {
  const route = layersOnRoute(network, routes, target);
  const layers = Int32Array.from(new Set([...heldAround(network, routes, route[0]), ...route]));
  const prize = layers.reduce((sum, layer) => sum + network.prize[layer], 0);
  const edges = layers.map((layer) => routes.edge[layer]);
  const isExactCost = routes.cost[target] === routes.leastCost[target];
  const cost = isExactCost ? routes.cost[target] : costOf(network, routes, route);
  return { layers, edges, cost, lower: prize, upper: prize };
}

function costOf({ cost }: Network, { edge }: Routes, layers: number[]): number {
  return layers.reduce((sum, layer) => sum + (edge[layer] < 0 ? 0 : cost[edge[layer]]), 0);
}

/** The layers that an insider holds on the way to a foothold, outermost first. A layer's own edge is its first. */
function heldAround({ from, to, prize }: Network, { edge }: Routes, foothold: number): number[] {
  if (edge[foothold] !== HELD) return [];
  const above = new Int32Array(prize.length).fill(OUTSIDE);
  for (let way = to.length - 1; way >= 0; way--) above[to[way]] = from[way];
  const chain = new Set([foothold]);
  for (let at = above[foothold]; edge[at] === HELD && !chain.has(at); at = above[at]) chain.add(at);
  return [...chain].slice(1).reverse();
}

/** All prize that is not behind sealed edges, and what it costs to take each by its cheapest route. */
export function everythingInReach(
  network: Network,
  routes: Routes,
): { cost: number; prize: number } {
  const { from, cost, prize } = network;
  const total = { cost: 0, prize: 0 };
  const isPaid = new Uint8Array(prize.length);
  const needed: number[] = [];
  const payFor = (target: number): void => {
    for (let layer = target; layer !== OUTSIDE && !isPaid[layer] && routes.edge[layer] >= 0;) {
      const edge = routes.edge[layer];
      isPaid[layer] = 1;
      total.cost += cost[edge];
      if (network.kind === 'hypergraph')
        for (const need of needsOf(network, edge)) needed.push(need);
      layer = from[edge];
    }
  };
  for (let target = 0; target < prize.length; target++) {
    if (prize[target] === 0 || routes.cost[target] === Infinity) continue;
    total.prize += prize[target];
    payFor(target);
    for (let need = needed.pop(); need !== undefined; need = needed.pop()) payFor(need);
  }
  return total;
}
