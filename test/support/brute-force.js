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
  return layer === undefined ? undefined : { edge: layer, lower: left[layer], upper: left[layer] };
}

/** The cheapest attack on each set of layers of any network, as `{ cost, prize, mask }`. */
export function attacksOf({ network: { from, to, cost, prize, firstNeed, needs }, held }) {
  const needed = Array.from(to, (_, edge) =>
    (needs?.slice(firstNeed[edge], firstNeed[edge + 1]) ?? []).reduce(
      (mask, need) => mask | (1 << need),
      0,
    ),
  );
  const start = held.reduce((mask, layer) => mask | (1 << layer), 0);
  const costs = new Float64Array(1 << prize.length).fill(Infinity);
  costs[start] = 0;
  const attacks = [];
  // Taking a layer makes the mask larger, so each set is final when its turn comes.
  for (let mask = start; mask < costs.length; mask++) {
    if (costs[mask] === Infinity) continue;
    const taken = [...prize].filter((_, layer) => mask & (1 << layer));
    attacks.push({ mask, cost: costs[mask], prize: taken.reduce((sum, own) => sum + own, 0) });
    for (let edge = 0; edge < to.length; edge++) {
      const larger = mask | (1 << to[edge]);
      if (
        larger !== mask &&
        (mask & needed[edge]) === needed[edge] &&
        (from[edge] < 0 || mask & (1 << from[edge]))
      )
        costs[larger] = Math.min(costs[larger], costs[mask] + cost[edge]);
    }
  }
  return attacks;
}

export const affordableTo = (threat) =>
  attacksOf(threat).filter(({ cost }) => cost <= threat.budget);

export function afterBuying(threat, bought) {
  const cost = [...threat.network.cost];
  const prize = [...threat.network.prize];
  for (const { edge, adds } of bought.flatMap(({ raises }) => raises)) cost[edge] += adds;
  for (const cut of bought.flatMap(({ cuts }) => cuts))
    prize[cut.layer] = Math.min(prize[cut.layer], cut.prize);
  return { ...threat, network: { ...threat.network, cost, prize } };
}

export const sealOf = (edge) => ({ raises: [{ edge, adds: Infinity }], cuts: [], price: 1 });

/** What the worst attacker takes once these options are bought. */
export function lossUnder(threats, bought = []) {
  return Math.max(
    0,
    ...threats.map((threat) => richest(affordableTo(afterBuying(threat, bought)))),
  );
}

export const priceOf = (options) => options.reduce((total, { price }) => total + price, 0);

/** Every purchase within the money, as `{ bought, spent, loss }`. */
export function allPlans(threats, options, money = Infinity) {
  let plans = [[]];
  for (const option of options) {
    plans = plans.concat(
      plans.map((plan) => [...plan, option]).filter((plan) => priceOf(plan) <= money),
    );
  }
  return plans.map((bought) => ({
    bought,
    spent: priceOf(bought),
    loss: lossUnder(threats, bought),
  }));
}

/** The least loss, and the least that it can be had for. */
export const bestOfPlans = (plans) =>
  plans.toSorted((a, b) => a.loss - b.loss || a.spent - b.spent)[0];

export const leastLoss = (threats, options, money) =>
  bestOfPlans(allPlans(threats, options, money)).loss;

/** The least price, and the least loss that it buys. */
export const cheapestOfPlans = (plans) =>
  plans.toSorted((a, b) => a.spent - b.spent || a.loss - b.loss)[0];

/** Each sum at which the least loss falls, as `[spent, loss]`. */
export function frontierOfPlans(plans) {
  const steps = [];
  for (const { spent, loss } of plans.toSorted((a, b) => a.spent - b.spent || a.loss - b.loss))
    if (loss < (steps.at(-1)?.[1] ?? Infinity)) steps.push([spent, loss]);
  return steps;
}

/** The sum of the optimal prizes at each whole budget from `first` to the threat's own. */
export function prizeSumOver(threat, first) {
  const attacks = affordableTo(threat);
  const starts = [...new Set([first, ...attacks.map(({ cost }) => Math.max(first, cost))])];
  starts.sort((a, b) => a - b);
  return starts.reduce((sum, start, step) => {
    const width = (starts[step + 1] ?? threat.budget + 1) - start;
    return sum + BigInt(width) * BigInt(richest(attacks.filter(({ cost }) => cost <= start)));
  }, 0n);
}
