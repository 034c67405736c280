import assert from 'node:assert/strict';

import { createTree } from '../../server/solver/tree/tree';
import { seeds } from '../support/property.js';
import { seeded } from '../support/random.js';

/** Ways to draw amounts: full of zeros and ties, plain, money-sized, and with one that dwarfs the rest. */
export const AMOUNTS = {
  binary: ({ between }) => between(0, 1),
  tiny: ({ between }) => between(0, 3),
  small: ({ between }) => between(0, 40),
  round: ({ between }) => 250 * between(0, 9),
  money: ({ between }) => between(0, 1e9),
  lopsided: ({ between }) => (between(0, 7) === 0 ? between(1, 1e6) * 1e6 : between(0, 30)),
  vast: ({ between }) => 2 ** 48 + between(0, 5),
};
export const TABLE_SIZED = ['tiny', 'small', 'round'];

/** A random tree in preorder, from star to chain, with some edges sealed and some fixed. */
export function randomInstance(random, maxSize, kinds = Object.keys(AMOUNTS)) {
  const { between, pick } = random;
  const size = between(0, maxSize);
  const climb = pick([0, 1, 3, 5, 8, 10]);
  const parent = new Int32Array(size);
  for (let layer = 0; layer < size; layer++) {
    let above = layer - 1;
    while (above >= 0 && between(1, 10) <= climb) above = parent[above];
    parent[layer] = above;
  }
  const [drawCost, drawPrize] = [AMOUNTS[pick(kinds)], AMOUNTS[pick(kinds)]];
  const finite = Float64Array.from(parent, () => drawCost(random));
  const surplus = pick([undefined, undefined, undefined, 0, 5]);
  const prize = finite.map((cost) => (surplus === undefined ? drawPrize(random) : cost + surplus));
  const cost = finite.map((own) => (between(0, 2 * maxSize) === 0 ? Infinity : own));
  // Half the budgets are the exact cost of some layers, where an off-by-one would show.
  const share = between(0, 10);
  const budget = finite.reduce((total, own) => total + (between(1, 10) <= share ? own : 0), 0);
  const candidates = {
    sealable: Uint8Array.from(cost, (own) => own < Infinity && between(0, 3) > 0),
    order: Int32Array.from(parent, (_, layer) => between(0, 9) * size + layer),
  };
  return {
    tree: createTree(parent, cost, prize),
    budget: Math.max(0, budget - between(0, 1)),
    candidates,
    drawCost,
  };
}

export const instances = (maxSize, kinds) =>
  seeds.map((seed) => randomInstance(seeded(seed), maxSize, kinds));

/** A clock that expires after it has been asked this often. */
export function countdown(checks) {
  let left = checks;
  return { expired: () => left-- <= 0 };
}

export function assertRealAttack({ tree, budget }, attack) {
  const layers = [...attack.layers];
  const taken = new Set(layers);
  const total = (amounts) => layers.reduce((sum, layer) => sum + amounts[layer], 0);
  assert.deepEqual(
    layers,
    [...taken].sort((a, b) => a - b),
  );
  assert.ok(layers.every((layer) => tree.parent[layer] < 0 || taken.has(tree.parent[layer])));
  assert.equal(attack.cost, total(tree.cost));
  assert.equal(attack.lower, total(tree.prize));
  assert.ok(attack.cost <= budget);
  const parents = new Set(layers.map((layer) => tree.parent[layer]));
  assert.ok(
    layers.every((layer) => tree.prize[layer] > 0 || parents.has(layer)),
    'a layer adds nothing',
  );
}

export function assertWithin({ lower, upper }, value) {
  assert.ok(lower <= value && value <= upper, `${value} is outside ${lower}..${upper}`);
}

/** A tree as the solver's front door takes it. */
export function threatOn({ parent, end, cost, prize }, budget = 0, held = []) {
  return {
    network: { kind: 'tree', from: parent, to: parent.map((_, layer) => layer), end, cost, prize },
    budget,
    held,
  };
}

/** A random network with cycles, free cycles, parallel and sealed edges, unreachable layers and footholds. */
export function randomNetwork(random, maxSize, kinds = Object.keys(AMOUNTS)) {
  const { between, pick } = random;
  const size = between(1, maxSize);
  const [drawCost, drawPrize] = [AMOUNTS[pick(kinds)], AMOUNTS[pick(kinds)]];
  const edges = [];
  const fromOutside = pick([3, 8]);
  // The largest amounts leave room for this many edges in an exact sum.
  const count = Math.min(
    between(size, pick([2, 4]) * size),
    drawCost === AMOUNTS.vast ? 15 : Infinity,
  );
  while (edges.length < count) {
    const from = edges.length === 0 || between(1, fromOutside) === 1 ? -1 : between(0, size - 1);
    const to = between(0, size - 1);
    const cost = between(0, 20) === 0 ? Infinity : drawCost(random);
    if (from !== to) edges.push({ from, to, cost });
    if (from !== to && from >= 0 && between(0, 3) === 0) edges.push({ from: to, to: from, cost });
  }
  const network = {
    kind: 'graph',
    from: Int32Array.from(edges, ({ from }) => from),
    to: Int32Array.from(edges, ({ to }) => to),
    cost: Float64Array.from(edges, ({ cost }) => cost),
    prize: Float64Array.from({ length: size }, () => (between(0, 3) === 0 ? 0 : drawPrize(random))),
  };
  const finite = network.cost.filter(Number.isFinite);
  const spent = Array.from({ length: between(0, size) }, () => pick(finite) ?? 0);
  return {
    network,
    budget: Math.max(0, spent.reduce((sum, cost) => sum + cost, 0) - between(0, 1)),
    held: [...new Set(Array.from({ length: pick([0, 0, 0, 1, 3]) }, () => between(0, size - 1)))],
    drawCost,
  };
}

export const networks = (maxSize, kinds) =>
  seeds.map((seed) => randomNetwork(seeded(seed), maxSize, kinds));

/** Each layer is entered once, from what is in hand, and leads to a prize; and the sums are right. */
export function assertRealOn({ network, budget, held }, { layers, edges, cost, lower }) {
  const inHand = new Set([-1]);
  const { firstNeed, needs } = network;
  const tailsOf = (edge) => [
    network.from[edge],
    ...(needs?.slice(firstNeed[edge], firstNeed[edge + 1]) ?? []),
  ];
  const used = new Set([...edges].filter((edge) => edge !== -1).flatMap(tailsOf));
  // Without needs, the layers are in preorder.
  const leadsOn = (layer, step) =>
    needs ? used.has(layer) : network.from[edges[step + 1]] === layer;
  layers.forEach((layer, step) => {
    const edge = edges[step];
    assert.ok(!inHand.has(layer));
    assert.equal(edge === -1, held.includes(layer));
    if (edge !== -1) {
      assert.ok(network.to[edge] === layer && tailsOf(edge).every((tail) => inHand.has(tail)));
      assert.ok(network.prize[layer] > 0 || leadsOn(layer, step), 'a layer adds nothing');
    }
    inHand.add(layer);
  });
  assert.ok(held.every((layer) => inHand.has(layer)));
  assert.equal(
    cost,
    edges.reduce((sum, edge) => sum + (network.cost[edge] ?? 0), 0),
  );
  assert.equal(
    lower,
    layers.reduce((sum, layer) => sum + network.prize[layer], 0),
  );
  assert.ok(cost <= budget);
}
