// What follows from the cheapest routes alone, with no search.
import { HELD, type Attack, type Routes } from './answer';
import { OUTSIDE, type Network } from './threat';

/** The layers on the cheapest route to one, from where the attacker starts. */
export function layersOnRoute({ from }: Network, { edge }: Routes, target: number): number[] {
  const layers: number[] = [];
  let layer = target;
  while (layer !== OUTSIDE) {
    layers.push(layer);
    const isStart = edge[layer] < 0;
    layer = isStart ? OUTSIDE : from[edge[layer]];
  }
  return layers.reverse();
}

/** The attack that takes just the cheapest route to a layer. It costs Infinity where there is none. */
export function attackByRoute(network: Network, routes: Routes, target: number): Attack {
  const route = layersOnRoute(network, routes, target);
  const layers = Int32Array.from([...heldAround(network, routes, route[0]), ...route]);
  const prize = layers.reduce((sum, layer) => sum + network.prize[layer], 0);
  const edges = layers.map((layer) => routes.edge[layer]);
  return { layers, edges, cost: routes.cost[target], lower: prize, upper: prize };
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
  { from, cost, prize }: Network,
  routes: Routes,
): { cost: number; prize: number } {
  const total = { cost: 0, prize: 0 };
  const isPaid = new Uint8Array(prize.length);
  for (let target = 0; target < prize.length; target++) {
    if (prize[target] === 0 || routes.cost[target] === Infinity) continue;
    total.prize += prize[target];
    for (let layer = target; layer !== OUTSIDE && !isPaid[layer] && routes.edge[layer] >= 0;) {
      isPaid[layer] = 1;
      total.cost += cost[routes.edge[layer]];
      layer = from[routes.edge[layer]];
    }
  }
  return total;
}
