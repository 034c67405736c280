// Small networks with several attackers, and what brute force knows of their plans.
import { toProblem } from '../../server/analysis/problem';
import { affordableTo, afterBuying, lossUnder, priceOf, sealOf } from './brute-force.js';
import { seeded } from './random.js';

/** Layers are l0, l1 and so on, attackers a0, controls c0 and routes r0. */
export function contestedNetwork(seed) {
  const { between, pick } = seeded(seed);
  const some = (count, write) => Array.from({ length: count }, (_, index) => write(index));
  const maybe = (odds, text) => (between(1, odds) === 1 ? text : '');
  const size = between(3, 5);
  const attackers = pick([2, 2, 2, 3, 3, 3, 3, 10]);
  const routes = between(1, 3);
  const layer = () => `l${between(0, size - 1)}`;
  const scope = () => maybe(3, `for a${between(0, attackers - 1)}`);
  const ways = [...some(size, (index) => `l${index}`), ...some(routes, (index) => `r${index}`)];
  const effects = () =>
    [...new Set(some(between(1, 3), () => pick(ways)))].map((way) =>
      way.startsWith('l') && between(1, 4) === 1
        ? `on ${way} cuts ${pick([50, 100])}%`
        : `on ${way} adds ${pick([2, 5, 9, 'infinity'])}`,
    );
  return [
    'system s {',
    ...some(
      attackers,
      (index) => `attacker a${index} budget ${between(2, 14)} ${maybe(8, `inside ${layer()}`)}`,
    ),
    ...some(size, (index) => {
      const parent = index > 0 ? maybe(2, `in l${between(0, index - 1)}`) : '';
      return `layer l${index} ${parent} cost ${between(1, 7)}${maybe(6, '..9')} prize ${10 * between(1, 30)}`;
    }),
    ...some(routes, (index) => {
      const to = between(0, size - 1);
      return `route r${index} from l${(to + between(1, size - 1)) % size} to l${to} cost ${between(1, 7)}`;
    }),
    ...some(
      pick([0, 1, 3, 4, 4, 5, 5]),
      (index) => `control c${index} price ${between(0, 9)} { ${effects().join(' ')} }`,
    ),
    maybe(2, `defend spend ${between(0, 12)} ${scope()}`),
    maybe(2, `defend spend ${between(5, 20)} ${scope()}`),
    maybe(2, 'defend requirements'),
    maybe(4, `defend edges ${between(1, 2)} ${scope()}`),
    `require safe ${layer()} ${scope()}`,
    maybe(2, `require prize <= ${10 * between(10, 60)} ${scope()}`),
    '}',
  ].join('\n');
}

function subsetsOf(options, most) {
  return options.reduce(
    (sets, option) =>
      sets.concat(sets.map((set) => [...set, option]).filter((set) => priceOf(set) <= most)),
    [[]],
  );
}

export class Truth {
  constructor(system) {
    this.problem = toProblem(system);
    this.everyone = [...system.attackers.keys()];
    this.controls = this.problem.controls;
    this.seals = [...system.edges.keys()].map(sealOf);
    /** Every set of controls, with its price and the largest loss that it leaves. */
    this.purchases = subsetsOf(this.controls, Infinity).map((bought) => ({
      bought,
      spent: priceOf(bought),
      loss: this.loss(bought),
    }));
  }

  threat(attacker, amounts = this.problem.worstCase) {
    const { from, to, attackers } = this.problem;
    return { network: { from, to, ...amounts }, ...attackers[attacker] };
  }

  loss(bought = [], attackers = this.everyone) {
    return lossUnder(
      attackers.map((attacker) => this.threat(attacker)),
      bought,
    );
  }

  /** The least largest loss that a sum can buy. */
  leastFor(sum) {
    return Math.min(...this.purchases.filter(({ spent }) => spent <= sum).map(({ loss }) => loss));
  }

  /** All that a `defend` could choose. */
  choices({ kind, limit }) {
    return subsetsOf(kind === 'edges' ? this.seals : this.controls, limit);
  }

  meets(bought, { kind, attackers, limit, layer }) {
    if (kind === 'prize') return this.loss(bought, attackers) <= limit;
    return attackers
      .flatMap((attacker) => affordableTo(afterBuying(this.threat(attacker), bought)))
      .every(({ mask }) => !(mask & (1 << layer)));
  }

  meetsAll(bought) {
    return this.problem.requirements.every((requirement) => this.meets(bought, requirement));
  }
}
