// The one need that stands between an attacker and an edge.
import { OUTSIDE, type Attacker, type Edge, type System } from '../../model/system';
import { takes } from './attack-steps';
import { HELD, type Attack } from '../findings';
import { Reach } from './reach';

/** Each try may walk the whole system. */
const MOST_TRIES = 16;

export interface MissingNeed {
  edge: Edge;
  need: number;
}

/** A need without which the attacker could afford one of these edges. One may be missed, but none is wrong. */
export function needBeyondBudget(
  system: System,
  attacker: Attacker,
  edges: readonly Edge[],
): MissingNeed | undefined {
  const reach = Reach.of(system, attacker);
  const isTooDear = (layer: number): boolean =>
    layer !== OUTSIDE && reach.costs[layer] > attacker.budget;
  const candidates = edges
    .filter(
      ({ from, to, cost }) =>
        cost <= attacker.budget && !isTooDear(from) && reach.entries[to] !== HELD,
    )
    .flatMap((edge) => {
      const tooDear = edge.needs.filter(isTooDear);
      if (tooDear.length > 1) return [];
      return (tooDear.length > 0 ? tooDear : edge.needs).map((need) => ({ edge, need }));
    });
  return candidates
    .sort((a, b) => reach.costs[b.need] - reach.costs[a.need] || 0)
    .slice(0, MOST_TRIES)
    .find(({ edge, need }) => {
      const rest = [edge.from, ...edge.needs].filter((own) => own !== need && own !== OUTSIDE);
      const left = attacker.budget - edge.cost;
      // The way to the rest must not lead through the edge's end, which it cannot if that is too dear.
      const isEndTooDear = reach.boundsOn(system.layers[edge.to]).lower > attacker.budget;
      const apart = rest.reduce((sum, layer) => sum + reach.costs[layer], 0);
      return (isEndTooDear && apart <= left) || costOfHolding(system, reach, rest, edge.to) <= left;
    });
}

/** The only need of one of these edges that an attack lacks, where it has the edge's start. */
export function needLackedBy(attack: Attack, edges: readonly Edge[]): MissingNeed | undefined {
  for (const edge of edges) {
    if (edge.cost === Infinity || takes(attack, edge.to)) continue;
    if (edge.from !== OUTSIDE && !takes(attack, edge.from)) continue;
    const lacking = edge.needs.filter((need) => !takes(attack, need));
    if (lacking.length === 1) return { edge, need: lacking[0] };
  }
  return undefined;
}

/** The cost of one attack that takes all of these layers. Infinity if it would take `avoided`. */
function costOfHolding(
  { edges }: System,
  { entries }: Reach,
  layers: number[],
  avoided: number,
): number {
  const taken = new Set(layers);
  let total = 0;
  // A loop over a set also visits what is added on the way.
  for (const layer of taken) {
    if (entries[layer] === HELD) continue;
    if (entries[layer] < 0 || layer === avoided) return Infinity;
    const { from, needs, cost } = edges[entries[layer]];
    total += cost;
    for (const earlier of [from, ...needs]) if (earlier !== OUTSIDE) taken.add(earlier);
  }
  return total;
}
