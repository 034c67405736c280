// The seeded families of networks. Layers are numbered from 1, and 0 is the outside. A layer with no
// cost has no edge of its own.
import { generate } from './families.js';
import { seeded } from './random.js';

const ZONE = 20;

function shortcuts(size, seed) {
  const { between } = seeded(seed + 1000);
  const routes = Array.from({ length: size / 10 }, () => {
    const from = between(1, size);
    return { from, to: ((from + between(0, size - 2)) % size) + 1, cost: between(1, 1000) };
  });
  return { ...generate('estate', size, seed), routes };
}

export const hostPrize = ({ between }, least) =>
  between(1, 10) === 1 ? between(1000, 10_000) : between(least, 100);

function zones(size, seed) {
  const random = seeded(seed);
  const { between } = random;
  const hostIn = (zone) => ZONE * zone + between(2, ZONE);
  const layers = [];
  const routes = [];
  for (let zone = 0; zone < size / ZONE; zone++) {
    const hub = ZONE * zone + 1;
    layers.push({
      id: hub,
      parent: zone < 2 ? 0 : hostIn(between(0, zone - 1)),
      cost: between(1, 100),
      prize: 0,
    });
    for (let id = hub + 1; id < hub + ZONE; id++)
      layers.push({ id, parent: hub, cost: between(1, 100), prize: hostPrize(random, 0) });
    for (let more = 0; more < 2; more++)
      routes.push({ from: hostIn(between(0, size / ZONE - 1)), to: hub, cost: between(1, 100) });
  }
  const total = [...layers, ...routes].reduce((sum, { cost }) => sum + cost, 0);
  return { layers, routes, budget: Math.floor(total / 20) };
}

function directory(size, seed) {
  const random = seeded(seed);
  const { between } = random;
  const users = size / 2;
  const anyUser = () => between(1, users);
  const anyGroup = () => users + between(1, size / 10);
  const layers = [];
  const routes = [];
  const link = (count, route) => routes.push(...Array.from({ length: count }, route));
  for (let id = 1; id <= size; id++) {
    const isMachine = id > users + size / 10;
    const cost = id <= users && between(1, 20) === 1 ? between(20, 100) : undefined;
    layers.push({ id, parent: 0, cost, prize: isMachine ? hostPrize(random, 1) : 0 });
    if (id <= users) link(between(1, 2), () => ({ from: id, to: anyGroup(), cost: 0 }));
    if (!isMachine) continue;
    link(between(1, 2), () => ({ from: anyGroup(), to: id, cost: between(1, 20) }));
    link(between(0, 2), () => ({ from: id, to: anyUser(), cost: between(5, 50) }));
  }
  const entered = new Set(routes.map(({ to }) => to));
  for (const layer of layers) if (!entered.has(layer.id)) layer.cost ??= Infinity;
  return { layers, routes, budget: size / 2 };
}

export const NETWORKS = { shortcuts, zones, directory };

/** Each layer leads to the next and back, and the outside to the first. */
export function ring(size) {
  const { between } = seeded(1);
  const ids = Array.from({ length: size }, (_, index) => index + 1);
  const layers = ids.map((id) => ({
    id,
    parent: id - 1,
    cost: between(1, 100),
    prize: between(1, 100),
  }));
  const routes = ids.map((id) => ({ from: (id % size) + 1, to: id, cost: between(1, 100) }));
  return { layers, routes, budget: 10 * size };
}

/** Each layer leads to every other. */
export function complete(size) {
  const { between } = seeded(1);
  const ids = Array.from({ length: size }, (_, index) => index + 1);
  const layers = ids.map((id) => ({
    id,
    parent: 0,
    cost: between(500, 1000),
    prize: between(1, 100),
  }));
  const routes = ids.flatMap((from) =>
    ids.filter((to) => to !== from).map((to) => ({ from, to, cost: between(1, 1000) })),
  );
  return { layers, routes, budget: 1000 };
}
