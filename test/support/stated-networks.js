// Small networks with several attackers, as text, and what brute force says about a built system.
import { holds } from '../../server/model/system';
import { attacksOf, lossUnder } from './brute-force.js';
import { seeded } from './random.js';

/** Each edge's cost has a binary digit of its own, so that no two routes cost the same. */
export function networkWithoutTies(seed) {
  const { between, pick } = seeded(seed);
  const sometimes = (odds, text) => (between(1, odds) === 1 ? text : '');
  const STEP = 4096;
  const layers = Array.from({ length: between(4, 8) }, (_, index) => `n${index}`);
  const edges = [];
  const isFlat = between(1, 5) === 1;
  const cost = (name) => {
    const low = between(0, isFlat ? 1 : 7) * STEP + 2 ** edges.length;
    edges.push(name);
    if (between(1, 15) === 1) return 'cost infinity';
    return `cost ${low}${sometimes(3, `..${low + 9 * STEP}`)} ${sometimes(6, 'fixed')}`;
  };
  const prize = () => `prize ${sometimes(3, '0..')}${pick([1, 10, 1000]) * between(0, 9)}`;
  const parent = (index) =>
    index > 0 && !isFlat ? sometimes(2, `in n${between(0, index - 1)}`) : '';
  const attackers = ['x', 'y', 'z'].slice(between(0, 1));
  const scope = () => sometimes(3, `for ${pick(attackers)}`);
  const some = (least, most, write) => Array.from({ length: between(least, most) }, write);
  const route = (_, index) => {
    const to = pick(layers);
    const from = pick(['outside', ...layers.filter((other) => other !== to)]);
    return `route r${index} from ${from} to ${to} ${cost(`r${index}`)}`;
  };
  const effect = () =>
    sometimes(4, `on ${pick(layers)} cuts 100%`) ||
    `on ${pick(edges)} adds ${between(1, 30) * STEP}`;
  const demand = () => pick([`safe ${pick(layers)}`, `prize <= ${between(0, 20_000)}`]);
  return [
    'system s {',
    ...layers.map(
      (name, index) =>
        `layer ${name} ${parent(index)} ${cost(name)} ${prize()} ${sometimes(12, 'accept "Known"')}`,
    ),
    ...some(1, 4, route),
    ...attackers.map(
      (name) =>
        `attacker ${name} budget ${between(1, 18) * STEP} ${sometimes(3, `inside ${pick(layers)}`)}`,
    ),
    ...some(2, 5, (_, index) => `control c${index} price ${between(1, 9)} { ${effect()} }`),
    ...some(1, pick([1, 1, 8]), () => `require ${demand()} ${scope()}`),
    `defend spend ${pick([0, between(1, 12)])} ${scope()}`,
    'defend requirements',
    '}',
  ].join('\n');
}

export function threatOf({ layers, edges }, attacker) {
  const network = {
    from: edges.map(({ from }) => from),
    to: edges.map(({ to }) => to),
    cost: edges.map(({ cost }) => cost),
    prize: layers.map(({ prize }) => prize),
  };
  const held = layers.filter((layer) => holds(attacker, layer)).map(({ index }) => index);
  return { network, budget: attacker.budget, held };
}

/** The least effort with which an attacker breaks a requirement. */
export function effortToBreak(threat, { kind, layer, limit }) {
  const breaks = ({ mask, prize }) => (kind === 'safe' ? mask & (1 << layer) : prize > limit);
  return Math.min(
    ...attacksOf(threat)
      .filter(breaks)
      .map(({ cost }) => cost),
  );
}

/** For each layer that can be reached, the cheapest of all routes to it, as `{ cost, layers }`. */
export function cheapestOfAllRoutes({ network: { from, to, cost }, held }) {
  const cheapest = new Map();
  const routes = [-1, ...held].map((start) => ({ cost: 0, layers: [start] }));
  for (const route of routes) {
    const last = route.layers.at(-1);
    if (route.cost < (cheapest.get(last)?.cost ?? Infinity)) cheapest.set(last, route);
    for (const edge of from.keys())
      if (from[edge] === last && ![...route.layers, ...held].includes(to[edge]))
        routes.push({ cost: route.cost + cost[edge], layers: [...route.layers, to[edge]] });
  }
  cheapest.delete(-1);
  return cheapest;
}

/** Each trivial layer by name, with the most that is at stake in it. */
export function trivialStakes(system, threats) {
  const stakes = new Map();
  for (const threat of threats) {
    const routes = [...cheapestOfAllRoutes(threat)];
    for (const [layer, { cost }] of routes) {
      const { name, acceptance } = system.layers[layer];
      if (acceptance || threat.held.includes(layer) || 4 * cost > threat.budget) continue;
      const stake = routes
        .filter(([, { layers }]) => layers.includes(layer))
        .reduce((sum, [behind]) => sum + threat.network.prize[behind], 0);
      stakes.set(name, Math.max(stake, stakes.get(name) ?? 0));
    }
  }
  return stakes;
}

/** The largest loss if one range turned out at its better end. */
export function lossIfMeasured(system, threats, { edges, layers }) {
  const [cost, prize] = [[...threats[0].network.cost], [...threats[0].network.prize]];
  for (const edge of edges) cost[edge] = system.edges[edge].bestCaseCost;
  for (const layer of layers) prize[layer] = system.layers[layer].bestCasePrize;
  return lossUnder(threats.map((own) => ({ ...own, network: { ...own.network, cost, prize } })));
}
