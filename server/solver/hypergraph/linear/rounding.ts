// A real attack near a fractional one. Where an edge in use has several tails, all but one are taken
// outright. What is left spans a tree, in which the solver for trees spends the rest of the budget.
import type { Clock } from '../../answer';
import { graphOf } from '../../network/graph';
import { pathsFrom } from '../../network/paths';
import { attackWithin, briefly, span } from '../../network/spanning';
import { floats, floatsFrom, ints } from '../../scratch';
import { OUTSIDE, type Threat } from '../../threat';
import { distancesFrom, SUM_OF_TAILS } from '../distances';
import { GrowingAttack } from '../growing-attack';
import type { Remainder } from '../partial-attack';

/** Of edges that are used alike, the cheaper is still preferred. */
const WEIGHT_OF_COST = 1e-3;
/** An edge that is used in a smaller share gets none of its tails taken for it. */
const LEAST_USE = 0.5;

/**
 * `use` is the share in which each edge is used. Returns the attack's edges, and its prize with all that
 * is held. Less care is taken once it is clear that this falls short of `target`.
 */
export function roundedAttack(
  remainder: Remainder,
  use: Float64Array,
  target: number,
  clock: Clock,
): { edges: number[]; prize: number } {
  const weight = floats(use.length);
  for (let edge = 0; edge < use.length; edge++)
    weight[edge] = (remainder.cost[edge] + 1) * (1 - use[edge] + WEIGHT_OF_COST);
  const start = takeNeeds(remainder, use, weight);
  const graph = graphOf(withoutNeeds(remainder, start));
  const { via } = pathsFrom(
    graph,
    graph.cost.map((_, arc) => weight[graph.edge[arc]]),
  );
  const { arcs, prize } = attackWithin(graph, span(graph, via), briefly(clock), {
    atLeast: target,
  });
  for (const arc of arcs) start.edges.push(graph.edge[arc]);
  return { edges: start.edges, prize };
}

/** The edges that are used most go first. Each leaves the tail that is taken least, or else the farthest. */
function takeNeeds(remainder: Remainder, use: Float64Array, weight: Float64Array): GrowingAttack {
  const { graph, isHeld } = remainder;
  const { first, items } = graph.tails;
  const { via, order, distance } = distancesFrom(graph, isHeld, weight, SUM_OF_TAILS);
  const share = floats(graph.layerCount);
  for (let edge = 0; edge < use.length; edge++) share[graph.head[edge]] += use[edge];
  const attack = new GrowingAttack(remainder, via);
  for (const layer of order
    .filter((own) => share[own] >= LEAST_USE && first[via[own] + 1] - first[via[own]] > 1)
    .sort((a, b) => share[b] - share[a])) {
    const missing: number[] = [];
    for (let entry = first[via[layer]]; entry < first[via[layer] + 1]; entry++)
      if (!attack.isHeld[items[entry]]) missing.push(items[entry]);
    missing.sort((a, b) => share[b] - share[a] || distance[a] - distance[b]).pop();
    if (!attack.take(missing)) break;
  }
  return attack;
}

/** What lies beyond an attack, without the edges that still lack several tails. */
function withoutNeeds(remainder: Remainder, { isHeld, budget }: GrowingAttack): Threat {
  const { layerCount, head, tails } = remainder.graph;
  const from = ints(head.length).fill(OUTSIDE);
  const cost = floatsFrom(remainder.cost);
  for (let edge = 0; edge < head.length; edge++) {
    for (let entry = tails.first[edge]; entry < tails.first[edge + 1]; entry++) {
      if (isHeld[tails.items[entry]]) continue;
      if (from[edge] !== OUTSIDE) cost[edge] = Infinity;
      from[edge] = tails.items[entry];
    }
  }
  const held: number[] = [];
  for (let layer = 0; layer < layerCount; layer++) if (isHeld[layer]) held.push(layer);
  return { network: { kind: 'graph', from, to: head, cost, prize: remainder.prize }, budget, held };
}
