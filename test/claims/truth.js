// What is so in a system, by brute force and straight from the model.
import { uncertaintiesOf } from '../../server/model/ranges';
import { holds, isSealable } from '../../server/model/system';
import { affordableTo, afterBuying, attacksOf, priceOf, sealOf } from '../support/brute-force.js';

const subsetsOf = (items, money) =>
  items.reduce(
    (subsets, item) => [
      ...subsets,
      ...subsets.map((subset) => [...subset, item]).filter((subset) => priceOf(subset) <= money),
    ],
    [[]],
  );

/** Attackers are indexes. A `change` may give what is `bought`, another `budget`, and what is at its `best` end. */
export class Truth {
  constructor(system) {
    this.system = system;
    this.everyone = [...system.attackers.keys()];
    this.seals = system.edges.filter(isSealable).map(({ index }) => sealOf(index));
    this.bestCase = { edges: [...system.edges.keys()], layers: [...system.layers.keys()] };
    this.ranges = uncertaintiesOf(system);
  }

  threat(attacker, { bought = [], budget, best = { edges: [], layers: [] } } = {}) {
    const { edges, layers, attackers } = this.system;
    const network = {
      from: edges.map(({ from }) => from),
      to: edges.map(({ to }) => to),
      cost: edges.map((edge) => (best.edges.includes(edge.index) ? edge.bestCaseCost : edge.cost)),
      prize: layers.map((own) => (best.layers.includes(own.index) ? own.bestCasePrize : own.prize)),
    };
    const own = attackers[attacker];
    const held = layers.filter((layer) => own && holds(own, layer)).map(({ index }) => index);
    return afterBuying({ network, held, budget: budget ?? own?.budget }, bought);
  }

  attacks(attacker, change) {
    return affordableTo(this.threat(attacker, change));
  }

  takes(attacker, change) {
    return Math.max(...this.attacks(attacker, change).map(({ prize }) => prize));
  }

  loss(attackers, change) {
    return Math.max(...attackers.map((attacker) => this.takes(attacker, change)));
  }

  /** The least budget for such an attack. With no attacker, it starts outside. */
  needs(attacker, isWanted, change) {
    const wanted = attacksOf(this.threat(attacker, change)).filter(isWanted);
    return Math.min(...wanted.map(({ cost }) => cost));
  }

  /** Whether no other of these attackers needs a smaller relative rise for such an attack. */
  isNearest(attacker, attackers, isWanted, change) {
    const budgetOf = (own) => this.system.attackers[own].budget;
    const needed = this.needs(attacker, isWanted, change);
    return attackers.every((other) => {
      const theirs = this.needs(other, isWanted, change);
      return theirs === Infinity || needed * budgetOf(other) <= theirs * budgetOf(attacker);
    });
  }

  meets(requirement, bought = []) {
    return requirement.attackers.every(
      (attacker) => !this.attacks(attacker, { bought }).some(breaking(requirement)),
    );
  }

  meetsAll(bought) {
    return this.system.requirements.every((requirement) => this.meets(requirement, bought));
  }

  purchases(money = Infinity) {
    return subsetsOf(this.system.controls, money);
  }

  /** Every plan that a `defend` may choose. */
  plansFor({ kind, limit }) {
    if (kind === 'edges') return subsetsOf(this.seals, limit);
    return kind === 'spend'
      ? this.purchases(limit)
      : this.purchases().filter((bought) => this.meetsAll(bought));
  }

  leastLoss(attackers, plans) {
    return Math.min(...plans.map((bought) => this.loss(attackers, { bought })));
  }
}

export const reaching = (layer) => (attack) => (attack.mask & (1 << layer)) !== 0;

export const breaking = (requirement) =>
  requirement.kind === 'safe'
    ? reaching(requirement.layer)
    : ({ prize }) => prize > requirement.limit;
