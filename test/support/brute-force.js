// The oracles: they try every set of layers and every plan, and share no code with the solver.

/** Every attack as `{ cost, prize, mask }`. */
export function allAttacks({ size, parent, cost, prize }) {
  let attacks = [{ cost: 0, prize: 0, mask: 0 }];
  for (let layer = 0; layer < size; layer++) {
    if (cost[layer] === Infinity) continue;
    const extended = attacks
      .filter(({ mask }) => parent[layer] < 0 || mask & (1 << parent[layer]))
      .map((attack) => ({
        cost: attack.cost + cost[layer],
        prize: attack.prize + prize[layer],
        mask: attack.mask | (1 << layer),
      }));
    attacks = attacks.concat(extended);
  }
  return attacks;
}

const richest = (attacks) => attacks.reduce((most, { prize }) => Math.max(most, prize), 0);

export const optimum = (tree, budget) =>
  richest(allAttacks(tree).filter(({ cost }) => cost <= budget));

/** The optimum with each edge sealed in turn. */
export function optimaWithout(tree, budget) {
  const affordable = allAttacks(tree).filter(({ cost }) => cost <= budget);
  return Array.from({ length: tree.size }, (_, layer) =>
    richest(affordable.filter(({ mask }) => !(mask & (1 << layer)))),
  );
}

export function bestEdge(tree, budget, { sealable, order }) {
  const left = optimaWithout(tree, budget);
  const cutOff = (layer) => tree.end[layer] - layer;
  const [layer] = [...left.keys()]
    .filter((edge) => sealable[edge])
    .sort((a, b) => left[a] - left[b] || cutOff(a) - cutOff(b) || order[a] - order[b]);
  return layer === undefined ? undefined : { layer, lower: left[layer], upper: left[layer] };
}

/** What the worst attacker takes once these options are bought. */
export function lossUnder(threats, bought) {
  const losses = threats.map(({ tree, budget, inside }) => {
    const held = new Set();
    for (let layer = inside; layer >= 0; layer = tree.parent[layer]) held.add(layer);
    const cost = [...tree.cost];
    for (const { layer, adds } of bought) if (!held.has(layer)) cost[layer] += adds;
    return optimum({ ...tree, cost }, budget);
  });
  return Math.max(0, ...losses);
}

export const priceOf = (options) => options.reduce((total, { price }) => total + price, 0);

export function leastLoss(threats, options, money) {
  let plans = [[]];
  for (const option of options) {
    plans = plans.concat(
      plans.map((plan) => [...plan, option]).filter((plan) => priceOf(plan) <= money),
    );
  }
  return Math.min(...plans.map((plan) => lossUnder(threats, plan)));
}
