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
    this.bestCase = {
      edges: [...system.edges.keys()],
      layers: [...system.layers.keys()],
      attackers: this.everyone,
    };
    this.hasRates = system.attackers.some(({ rate }) => rate);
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
    const isUnwanted = (layer) =>
      own?.ignores.includes(layer) || own?.wants?.includes(layer) === false;
    network.prize = network.prize.map((prize, layer) => (isUnwanted(layer) ? 0 : prize));
    const ownBudget = best.attackers?.includes(attacker) ? own.bestCaseBudget : own?.budget;
    const held = layers.filter((layer) => own && holds(own, layer)).map(({ index }) => index);
    return afterBuying({ network, held, budget: budget ?? ownBudget }, bought);
  }

  attacks(attacker, change) {
    return affordableTo(this.threat(attacker, change));
  }

  takes(attacker, change) {
    return Math.max(...this.attacks(attacker, change).map(({ prize }) => prize));
  }

  /** For each stretch of the attacker's range, what it takes and how many attempts a year fall in it. */
  attempts(attacker, change) {
    const { rate, bestCaseBudget: low } = this.system.attackers[attacker];
    const width = Math.max(1, this.threat(attacker, change).budget - low);
    const attacks = this.attacks(attacker, change);
    return Array.from({ length: width }, (_, step) => ({
      prize: Math.max(
        ...attacks.filter(({ cost }) => cost <= low + step).map(({ prize }) => prize),
      ),
      rate: rate.valueOf() / width,
    }));
  }

  /** The loss that advice goes by. */
  loss(attackers, change) {
    if (!this.hasRates) return this.largest(attackers, change);
    const attempts = attackers.flatMap((attacker) => this.attempts(attacker, change));
    return attempts.reduce((sum, { prize, rate }) => sum + prize * rate, 0);
  }

  chance(attackers, loss, change) {
    const attempts = attackers.flatMap((attacker) => this.attempts(attacker, change));
    return (
      1 - Math.exp(-attempts.reduce((sum, { prize, rate }) => sum + (prize >= loss ? rate : 0), 0))
    );
  }

  largest(attackers, change) {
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
    const { controls } = this.system;
    return subsetsOf(controls, money).filter((bought) => {
      const isInPlace = (index) => controls[index].bought || bought.includes(controls[index]);
      return bought.every(
        ({ needs, excludes }) => needs.every(isInPlace) && !excludes.some(isInPlace),
      );
    });
  }

  /** These controls and all that they need. */
  withNeeds(some) {
    const needed = (control) => control.needs.map((index) => this.system.controls[index]);
    return [...new Set(some.flatMap((control) => [control, ...this.withNeeds(needed(control))]))];
  }

  /** Every plan that a `defend` may choose. */
  plansFor({ kind, limit, meetsRequirements, included, excluded }) {
    const named = (indexes) => indexes.map((index) => this.system.controls[index]);
    const given = this.withNeeds(named(included));
    return (kind === 'edges' ? subsetsOf(this.seals, limit) : this.purchases(limit)).filter(
      (bought) =>
        named(included).every((control) => bought.includes(control)) &&
        !named(excluded).some((control) => bought.includes(control)) &&
        (kind !== 'given' || bought.length === given.length) &&
        (!meetsRequirements || this.meetsAll(bought)),
    );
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
