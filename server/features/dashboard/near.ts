// The near alternatives to an attack: the short branches off it with most prize for their cost.
// A branch includes all that its steps need.
import type { Attack } from '../../analysis/findings';
import { Reach } from '../../analysis/reach/reach';
import { countsFor, OUTSIDE, type Attacker, type System } from '../../model/system';
import { takes } from '../../analysis/reach/attack-steps';

/** They fill the rows that the attack leaves free on a laptop's screen, within these limits. */
const ROWS = { onScreen: 19, least: 2, most: 5 };
const LONGEST_BRANCH = 3;

export function nearAlternatives(system: System, attacker: Attacker, attack: Attack): number[] {
  const { entries, costs } = Reach.of(system, attacker);
  const branchTo = (end: number): { layers: number[]; worth: number } | undefined => {
    const layers = new Set(takes(attack, end) ? [] : [end]);
    let cost = 0;
    let prize = 0;
    // A loop over a set also visits what is added on the way.
    for (const at of layers) {
      if (entries[at] < 0 || layers.size > LONGEST_BRANCH) return undefined;
      const edge = system.edges[entries[at]];
      cost += edge.cost;
      if (countsFor(attacker, at)) prize += system.layers[at].prize;
      for (const earlier of [edge.from, ...edge.needs])
        if (earlier !== OUTSIDE && !takes(attack, earlier)) layers.add(earlier);
    }
    return prize > 0 ? { layers: [...layers], worth: prize / cost } : undefined;
  };
  const branches = system.layers
    .filter(({ index }) => costs[index] <= attacker.budget)
    .flatMap(({ index }) => branchTo(index) ?? [])
    .sort((a, b) => b.worth - a.worth);
  const room = Math.max(ROWS.least, Math.min(ROWS.most, ROWS.onScreen - attack.layers.length));
  const near = new Set<number>();
  for (const { layers } of branches) {
    const more = layers.filter((layer) => !near.has(layer));
    if (near.size + more.length <= room) for (const layer of more) near.add(layer);
  }
  return [...near];
}
