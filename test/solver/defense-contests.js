// Small random problems for the searches for a plan.
import { routeTo } from '../../server/solver/tree/tree';
import { sealOf } from '../support/brute-force.js';
import { seeded } from '../support/random.js';
import { randomInstance, randomNetwork, threatOn } from './instances.js';

/** Up to three attackers, some of them insiders; seals, or controls that are free or share a layer. */
export function randomContest(kind, seed) {
  const random = seeded(seed);
  const { between, pick } = random;
  const { tree, budget, candidates, drawCost } = randomInstance(random, 8);
  const threats = Array.from({ length: between(1, 3) }, () => {
    const inside = between(0, 2) === 0 ? between(-1, tree.size - 1) : -1;
    return threatOn(tree, Math.floor(budget / pick([1, 1, 2, 3])), routeTo(tree, inside));
  });
  if (kind === 'edges') {
    const layers = [...candidates.sealable.keys()].filter((layer) => candidates.sealable[layer]);
    return {
      threats,
      options: layers.map(sealOf),
      money: between(0, 3),
    };
  }
  return { threats, ...randomControls(random, threats[0].network, drawCost) };
}

/** Some act in several places, and some cut a prize. */
function randomControls(random, { to, prize }, drawCost) {
  const { between, pick } = random;
  const dearest = pick([3, 20, 1e6]);
  const raise = () => ({
    edge: between(0, to.length - 1),
    adds: between(0, 2) === 0 ? Infinity : drawCost(random),
  });
  const cut = () => {
    const layer = between(0, prize.length - 1);
    return { layer, prize: Math.floor(prize[layer] * pick([0, 0.1, 0.5, 1])) };
  };
  const options = Array.from({ length: to.length && between(0, 7) }, () => {
    const [raises, cuts] = pick([
      [1, 0],
      [1, 0],
      [0, 1],
      [2, 0],
      [3, 0],
      [1, 2],
    ]);
    return {
      raises: Array.from({ length: raises }, raise),
      cuts: Array.from({ length: cuts }, cut),
      price: between(0, dearest),
    };
  });
  return { options, money: between(0, 2 * dearest) };
}

/** The same on a network, where each attacker has footholds of its own. */
export function randomNetworkContest(kind, seed) {
  const random = seeded(seed);
  const { between, pick } = random;
  const { network, budget, held, drawCost } = randomNetwork(random, 6);
  const threats = Array.from({ length: between(1, 3) }, () => ({
    network,
    budget: Math.floor(budget / pick([1, 1, 2])),
    held: held.filter(() => between(0, 1)),
  }));
  const edges = [...network.to.keys()].filter(() => between(0, 2) > 0).slice(0, 8);
  if (kind === 'edges') return { threats, options: edges.map(sealOf), money: between(0, 3) };
  return { threats, ...randomControls(random, network, drawCost) };
}
