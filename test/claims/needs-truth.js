// Small random models with needs, and what trying every attack says of them.
import { heldLayers, OUTSIDE } from '../../server/model/system';

export function modelWithNeeds({ between }) {
  const below = (count) => between(0, count - 1);
  const names = Array.from({ length: 3 + below(5) }, (_, index) => `l${index}`);
  const any = () => names[below(names.length)];
  const terms = (...ends) => {
    const drawn = new Set(Array.from({ length: Math.max(0, below(5) - 1) }, any));
    const needs = [...drawn].filter((name) => !ends.includes(name));
    const cost = below(12) === 0 ? 'infinity' : below(5);
    return `${needs.length > 0 ? `needs ${needs.join(' and ')} ` : ''}cost ${cost}`;
  };
  const layers = names.map((name, index) => {
    const parent = names[below(2 * index + 1) - index - 1];
    const prize = below(2) * (1 + below(9));
    return `layer ${name} ${parent ? `in ${parent} ` : ''}${terms(name, parent)} prize ${prize}`;
  });
  const routes = Array.from({ length: below(4) }, (_, index) => {
    const [start, to] = [any(), any()];
    const from = start === to ? 'outside' : start;
    return `route r${index} from ${from} to ${to} ${terms(from, to)}`;
  });
  const attacker = `attacker a budget ${1 + below(10)}${below(4) === 0 ? ` inside ${any()}` : ''}`;
  return `system s {\n${[attacker, ...layers, ...routes].join('\n')}\n}`;
}

/** The least cost of each set of layers that can be held, by its bits. */
function costsOfSets({ layers, edges }, held) {
  const costs = new Array(2 ** layers.length).fill(Infinity);
  costs[held.reduce((set, layer) => set | (1 << layer), 0)] = 0;
  for (let set = 0; set < costs.length; set++)
    for (const edge of edges) {
      const next = set | (1 << edge.to);
      if (isOpen(edge, set)) costs[next] = Math.min(costs[next], costs[set] + edge.cost);
    }
  return costs;
}

const has = (set, layer) => layer === OUTSIDE || (set & (1 << layer)) !== 0;
const isOpen = ({ from, needs }, set) => [from, ...needs].every((layer) => has(set, layer));

const leastOf = (system, attacker, fits) =>
  Math.min(
    ...costsOfSets(system, attacker ? heldLayers(system, attacker) : []).filter((_, set) =>
      fits(set),
    ),
  );

export const costOfTaking = (system, attacker, layer) =>
  leastOf(system, attacker, (set) => has(set, layer));

/** As the first way into its layer. */
export const costOfPassing = (system, attacker, edge) =>
  edge.cost + leastOf(system, attacker, (set) => isOpen(edge, set) && !has(set, edge.to));
