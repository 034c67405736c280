// The seeded families with needs, in the form of networks.js. A layer's `needs` belong to its own edge.
import { hostPrize, NETWORKS } from './networks.js';
import { seeded } from './random.js';

const RICH = 1000;

/** Shortcuts, where half the edges into rich layers need one other layer. */
function keys(size, seed) {
  const { between } = seeded(seed + 2000);
  const network = NETWORKS.shortcuts(size, seed);
  return withNeeds(network, (from, to) => {
    if (network.layers[to - 1].prize < RICH || between(0, 1) === 0) return [];
    for (;;) {
      const key = between(1, size);
      if (key !== from && key !== to) return [key];
    }
  });
}

/** Half the layers are bought from the outside. Each of the rest comes free with all, or any, of a few before it. */
function gates(size, seed) {
  const random = seeded(seed + 3000);
  const { between } = random;
  const basics = size / 2;
  const layers = [];
  const routes = [];
  for (let id = 1; id <= size; id++) {
    const cost = id <= basics ? between(1, 100) : undefined;
    layers.push({ id, parent: 0, cost, prize: hostPrize(random, 0) });
    if (id <= basics) continue;
    const drawn = new Set();
    for (const count = between(2, 3); drawn.size < count;) drawn.add(id - between(1, basics));
    const [first, ...others] = drawn;
    if (between(0, 1) === 0) routes.push({ from: first, to: id, cost: 0, needs: others });
    else routes.push(...[...drawn].map((from) => ({ from, to: id, cost: 0 })));
  }
  return { layers, routes, budget: 2.5 * size };
}

/** Zones, where half the edges between layers need one of a few dear layers that hold nothing. */
function exploits(size, seed) {
  const { between } = seeded(seed + 4000);
  const tools = Array.from({ length: size / 50 }, (_, index) => ({
    id: size + index + 1,
    parent: 0,
    cost: between(50, 400),
    prize: 0,
  }));
  const network = withNeeds(NETWORKS.zones(size, seed), (from) =>
    from === 0 || between(0, 1) === 0 ? [] : [size + between(1, tools.length)],
  );
  return { ...network, layers: [...network.layers, ...tools] };
}

function withNeeds({ layers, routes, budget }, drawNeeds) {
  return {
    layers: layers.map((layer) => ({ ...layer, needs: drawNeeds(layer.parent, layer.id) })),
    routes: routes.map((route) => ({ ...route, needs: drawNeeds(route.from, route.to) })),
    budget,
  };
}

export const NEEDS_FAMILIES = { keys, gates, exploits };
