// Small random models with rates, aims and rules, and an oracle that knows them by their description
// alone: it shares no code with the parser, the model or the solver.
import Fraction from 'fraction.js';
import { seeded } from './random.js';

const subsetsOf = (items) =>
  items.reduce((all, item) => all.concat(all.map((subset) => [...subset, item])), [[]]);

export function randomRatedModel(seed) {
  const { between, pick } = seeded(seed);
  const some = (items, oneIn) => items.filter(() => between(1, oneIn) === 1);
  const range = (most, widths) => {
    const low = between(0, most);
    return [low, low + pick(widths)];
  };
  const layers = Array.from({ length: between(2, 6) }, (_, index) => ({
    name: `l${index}`,
    prize: range(9, [0, 0, 3]).map((end) => 10 * end),
  }));
  const edges = layers.map((layer, index) => ({
    name: layer.name,
    from: layers[between(-1, index - 1)],
    to: layer,
    cost: range(5, [0, 0, 2]),
  }));
  for (let count = pick([0, 0, 1, 3]); count > 0; count--) {
    const to = pick(layers);
    const from = pick([undefined, ...layers.filter((layer) => layer !== to)]);
    edges.push({ name: `r${count}`, from, to, cost: range(6, [0, 0, 2]) });
  }

  const hasRates = between(0, 3) > 0;
  const attackers = Array.from({ length: between(1, 3) }, (_, index) => ({
    name: `a${index}`,
    budget: range(7, [0, 1, 4, 7]),
    rate: hasRates ? pick(['1', '2', '1/3', '0.3', '1/40', '0']) : undefined,
    inside: some([pick(layers)], 4),
    wants: between(0, 3) === 0 ? some(layers, 2) : [],
    ignores: between(0, 2) === 0 ? some(layers, 3) : [],
  }));

  const controls = [];
  for (let count = between(1, 5); count > 0; count--) {
    const needs = some(controls, 5);
    const excludes = some(controls, 5).filter((other) => !needs.includes(other));
    controls.push({
      name: `c${count}`,
      price: between(0, 6),
      raises: [pick(edges), ...some([pick(edges)], 2)].map((edge) => ({
        edge,
        adds: range(4, [0, 0, 2]),
      })),
      cuts: some([pick(layers)], 3).map((layer) => ({ layer, percent: pick([50, 100]) })),
      needs,
      excludes,
      bought: controls.length === 0 && between(0, 4) === 0,
    });
  }

  const requirements = some([{ safe: pick(layers) }, { limit: 10 * between(0, 20) }], 2).map(
    (requirement) => ({ ...requirement, for: pick([undefined, ...attackers]) }),
  );
  const narrowing = () => ({
    with: some(controls, 6),
    without: some(controls, 8),
    for: pick([undefined, undefined, ...attackers]),
  });
  const defenses = [
    { kind: 'spend', limit: between(0, 12), with: [], without: [] },
    { kind: 'spend', limit: between(0, 12), meeting: between(0, 1) === 0, ...narrowing() },
    { kind: 'requirements', meeting: true, ...narrowing() },
    { kind: 'given', with: [pick(controls)], without: [] },
    { kind: 'edges', limit: between(0, 2), meeting: between(0, 1) === 0, with: [], without: [] },
  ];
  return { layers, edges, attackers, controls, requirements, defenses, hasRates };
}

/** The same with more routes, and with needs anywhere: so in circles, shared, free, sealed and held. */
export function randomModelWithNeeds(seed) {
  const model = randomRatedModel(seed);
  const { between, pick } = seeded(seed + 1);
  const { layers, edges } = model;
  for (let count = pick([0, 0, 1, 3]); count > 0; count--) {
    const to = pick(layers);
    const from = pick([undefined, ...layers.filter((layer) => layer !== to)]);
    const cost = between(0, 4);
    edges.push({ name: `s${count}`, from, to, cost: [cost, cost] });
  }
  for (const edge of edges) {
    const others = layers.filter((layer) => layer !== edge.from && layer !== edge.to);
    // Most needs point backwards, or few layers could be entered at all.
    const oneIn = (need) => (layers.indexOf(need) < layers.indexOf(edge.to) ? 2 : 9);
    edge.needs = others.filter((need) => between(1, oneIn(need)) === 1);
    if (between(1, 15) === 1) edge.cost = [Infinity, Infinity];
  }
  return model;
}

/** Costs are written in halves, so that the model's steps are not its units. */
export function toText({ layers, edges, attackers, controls, requirements, defenses }) {
  const span = ([low, high]) => (low === high ? `${low}` : `${low}..${high}`);
  const effort = (ends) => (ends[0] === Infinity ? 'infinity' : span(ends.map((end) => end / 2)));
  const list = (word, items) =>
    items.length > 0 && `${word} ${items.map(({ name }) => name).join(' and ')}`;
  const line = (...parts) => parts.filter(Boolean).join(' ');
  const scope = (statement) => statement.for && `for ${statement.for.name}`;
  const lines = [
    ...edges.map(({ name, from, to, cost, needs = [] }, index) =>
      index < layers.length
        ? line(
            'layer',
            name,
            from && `in ${from.name}`,
            `cost ${effort(cost)} prize ${span(to.prize)}`,
            list('needs', needs),
          )
        : line(
            `route ${name} from ${from?.name ?? 'outside'} to ${to.name} cost ${effort(cost)}`,
            list('needs', needs),
          ),
    ),
    ...attackers.map(({ name, budget, rate, inside, wants, ignores }) =>
      line(
        `attacker ${name} budget ${effort(budget)}`,
        rate && `rate ${rate}`,
        list('inside', inside),
        list('wants', wants),
        list('ignores', ignores),
      ),
    ),
    ...controls.map(({ name, price, raises, cuts, needs, excludes, bought }) =>
      line(
        `control ${name} price ${price}`,
        bought && 'bought',
        list('needs', needs),
        list('excludes', excludes),
        '{',
        ...raises.map(({ edge, adds }) => `on ${edge.name} adds ${effort(adds)}`),
        ...cuts.map(({ layer, percent }) => `on ${layer.name} cuts ${percent}%`),
        '}',
      ),
    ),
    ...requirements.map((own) =>
      line('require', own.safe ? `safe ${own.safe.name}` : `prize <= ${own.limit}`, scope(own)),
    ),
    ...defenses.map((own) =>
      line(
        'defend',
        own.kind !== 'given' && own.kind,
        own.limit?.toString(),
        own.meeting && own.kind !== 'requirements' && 'meeting requirements',
        list('with', own.with),
        list('without', own.without),
        scope(own),
      ),
    ),
  ];
  return `system rated {\n${lines.join('\n')}\n}\n`;
}

export class Oracle {
  #attacks = new Map();

  constructor(model) {
    this.model = model;
  }

  /** The cheapest attack on each set of layers. A plan is a list of controls, or of edges to seal. */
  attacksUnder(plan, attacker) {
    const key = [attacker, ...plan].map(({ name }) => name).join();
    if (!this.#attacks.has(key)) this.#attacks.set(key, this.#enumerate(plan, attacker));
    return this.#attacks.get(key);
  }

  #enumerate(plan, { inside, wants, ignores }) {
    const { layers, edges, controls } = this.model;
    const inPlace = controls.filter((control) => control.bought || plan.includes(control));
    const raises = inPlace.flatMap((control) => control.raises);
    const cuts = inPlace.flatMap((control) => control.cuts);
    const costOf = (edge) =>
      raises.reduce(
        (sum, own) => sum + (own.edge === edge ? own.adds[0] : 0),
        plan.includes(edge) ? Infinity : edge.cost[0],
      );
    const prizeOf = (layer) => {
      if (ignores.includes(layer) || (wants.length > 0 && !wants.includes(layer))) return 0;
      const percents = cuts.filter((own) => own.layer === layer).map((own) => own.percent);
      return (layer.prize[1] * (100 - Math.max(0, ...percents))) / 100;
    };
    const bit = (layer) => (layer ? 1 << layers.indexOf(layer) : 0);
    let start = 0;
    for (let held = inside[0]; held; held = edges[layers.indexOf(held)].from) start |= bit(held);
    const costs = new Array(1 << layers.length).fill(Infinity);
    costs[start] = 0;
    const attacks = [];
    for (const [mask, cost] of costs.entries()) {
      if (cost === Infinity) continue;
      const taken = layers.filter((layer) => mask & bit(layer));
      attacks.push({ taken, cost, prize: taken.reduce((sum, layer) => sum + prizeOf(layer), 0) });
      for (const edge of edges) {
        const tails = [edge.from, ...(edge.needs ?? [])];
        if (tails.some((tail) => tail && !(mask & bit(tail)))) continue;
        costs[mask | bit(edge.to)] = Math.min(costs[mask | bit(edge.to)], cost + costOf(edge));
      }
    }
    return attacks;
  }

  /** The cost of the cheapest attack that passes a test. Infinity if none does. */
  leastCost(plan, attacker, isWanted) {
    return Math.min(
      ...this.attacksUnder(plan, attacker)
        .filter(isWanted)
        .map(({ cost }) => cost),
    );
  }

  prizeAt(plan, attacker, budget) {
    const affordable = this.attacksUnder(plan, attacker).filter(({ cost }) => cost <= budget);
    return Math.max(...affordable.map(({ prize }) => prize));
  }

  /** What each of an attacker's equally likely attempts takes: one in the middle of each step of budget. */
  attempts(plan, attacker) {
    const [low, high] = attacker.budget;
    const budgets =
      low === high ? [low] : Array.from({ length: high - low }, (_, step) => low + step + 0.5);
    return budgets.map((budget) => this.prizeAt(plan, attacker, budget));
  }

  yearly(plan, attackers = this.model.attackers) {
    return attackers.reduce((sum, attacker) => {
      const prizes = this.attempts(plan, attacker);
      const total = prizes.reduce((a, b) => a + b);
      return sum.add(new Fraction(attacker.rate).mul(total).div(prizes.length));
    }, new Fraction(0));
  }

  largest(plan, attackers = this.model.attackers) {
    return Math.max(
      ...attackers.map((attacker) => this.prizeAt(plan, attacker, attacker.budget[1])),
    );
  }

  chanceOf(plan, loss, attackers = this.model.attackers) {
    const rateOf = (attacker) => {
      const prizes = this.attempts(plan, attacker);
      return (
        (new Fraction(attacker.rate).valueOf() * prizes.filter((prize) => prize >= loss).length) /
        prizes.length
      );
    };
    return 1 - Math.exp(-attackers.reduce((sum, attacker) => sum + rateOf(attacker), 0));
  }

  meets(plan, requirements = this.model.requirements) {
    return requirements.every((requirement) =>
      (requirement.for ? [requirement.for] : this.model.attackers).every((attacker) =>
        this.attacksUnder(plan, attacker).every(
          ({ taken, cost, prize }) =>
            cost > attacker.budget[1] ||
            (requirement.safe ? !taken.includes(requirement.safe) : prize <= requirement.limit),
        ),
      ),
    );
  }

  /** Every purchase that obeys the rules. */
  purchases() {
    const { controls } = this.model;
    return subsetsOf(controls.filter(({ bought }) => !bought)).filter((plan) => {
      const isInPlace = (control) => control.bought || plan.includes(control);
      return controls
        .filter(isInPlace)
        .every(({ needs, excludes }) => needs.every(isInPlace) && !excludes.some(isInPlace));
    });
  }

  /** Every plan that does what a `defend` asks, whatever its limit, with its price and the objective's loss. */
  plansFor(defense = { with: [], without: [] }) {
    const attackers = defense.for && [defense.for];
    const candidates = defense.kind === 'edges' ? subsetsOf(this.model.edges) : this.purchases();
    return candidates
      .filter((plan) => defense.kind !== 'edges' || plan.length <= defense.limit)
      .filter((plan) => defense.with.every((control) => control.bought || plan.includes(control)))
      .filter((plan) => !defense.without.some((control) => plan.includes(control)))
      .filter((plan) => !defense.meeting || this.meets(plan))
      .map((plan) => ({
        plan,
        spent: plan.reduce((sum, { price = 1 }) => sum + price, 0),
        loss: this.model.hasRates
          ? this.yearly(plan, attackers)
          : new Fraction(this.largest(plan, attackers)),
      }));
  }
}
