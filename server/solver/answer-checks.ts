// What must hold of every answer that leaves the solver. Each check returns its answer unchanged.
import { HELD, type Attack, type Ranking, type Seal } from './answer';
import { assert, assertBounds, assertionsEnabled } from './assertions';
import { needsOf, OUTSIDE, type Threat } from './threat';

/** The attacker can carry the attack out step by step, and its cost and prize are as stated. */
export function checkedAttack({ network, budget, held }: Threat, attack: Attack): Attack {
  if (!assertionsEnabled()) return attack;
  const heldLayers = new Set(held);
  const taken = new Set([OUTSIDE]);
  let cost = 0;
  let prize = 0;
  assert(() => attack.edges.length === attack.layers.length, 'an attack has an edge per layer');
  attack.layers.forEach((layer, step) => {
    const edge = attack.edges[step];
    assert(() => !taken.has(layer), 'an attack takes each layer once');
    assert(() => (edge === HELD) === heldLayers.has(layer), 'only held layers need no edge');
    if (edge !== HELD) {
      assert(() => network.to[edge] === layer, 'an attack enters a layer by an edge into it');
      assert(() => taken.has(network.from[edge]), 'an attack goes on from a layer that it has');
      const hasNeeds = (): boolean => needsOf(network, edge).every((need) => taken.has(need));
      assert(hasNeeds, 'an attack has what each step needs');
      cost += network.cost[edge];
    }
    prize += network.prize[layer];
    taken.add(layer);
  });
  assert(() => held.every((layer) => taken.has(layer)), 'an attack includes all that is held');
  assert(() => attack.cost === cost, 'an attack costs the sum of its edges');
  assert(() => cost <= budget, 'an attack fits the budget');
  assert(() => attack.lower === prize, 'an attack takes the sum of its prizes');
  assertBounds(attack, 'the optimal attack');
  return attack;
}

export function checkedSeal(seal: Seal | undefined): Seal | undefined {
  if (seal) assertBounds(seal, 'what the best edge leaves');
  return seal;
}

export function checkedRanking(ranking: Ranking): Ranking {
  if (!assertionsEnabled()) return ranking;
  ranking.lower.forEach((lower, edge) => {
    assertBounds({ lower, upper: ranking.upper[edge] }, `what sealing edge ${edge} leaves`);
  });
  return ranking;
}
