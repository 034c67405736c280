// The optimal attack where few layers are needed, by branching over the engine for networks.
//
// Give each edge just one of its tails, and solve that network. If the attack lacks another tail, then
// either that layer is taken, or the edge is not used. If it has them all and yet depends on itself,
// then one edge of that circle is not used. A layer that must be taken gets a prize above all others.
import { HELD, type Attack, type Clock, type Goal } from '../answer';
import { searchNetwork } from '../network/search';
import { sum } from '../numbers';
import { needsOf, OUTSIDE, type Network, type Threat } from '../threat';
import { Closure, flagsFor } from './closure';
import { distancesFrom, LARGEST_TAIL } from './distances';
import { hypergraphOf, listOf, type Hypergraph } from './hypergraph';
import { Incumbent } from './incumbent';

/** The branches can double with each of them. */
const MOST_JOINED_LAYERS = 20;

interface Branch {
  required: number[];
  dropped: number[];
  bound: number;
  /** Whether a real attack in it has reached the target, so that its optimum is worth finding. */
  hasRealAttack?: boolean;
}

/** Whether few layers are tails of edges with several, and their prizes can be raised exactly. */
export function hasFewNeeds(network: Network): boolean {
  const { tails } = hypergraphOf(network);
  const joined = new Set<number>();
  for (let edge = 0; edge < network.to.length && joined.size <= MOST_JOINED_LAYERS; edge++)
    if (tails.first[edge + 1] - tails.first[edge] > 1)
      for (const tail of listOf(tails, edge)) joined.add(tail);
  const mostPrize = (2 * joined.size + 1) * sum(network.prize);
  return joined.size <= MOST_JOINED_LAYERS && mostPrize <= Number.MAX_SAFE_INTEGER;
}

export function branchOnNeeds(threat: Threat, clock: Clock, goal: Goal): Attack {
  return new NeedBranching(threat, goal).run(clock);
}

class NeedBranching {
  private readonly graph: Hypergraph;
  private readonly isHeld: Uint8Array;
  private readonly best: Incumbent;
  private readonly bonus: number;
  private readonly open: Branch[];
  /** The most that a branch may hold that is closed, but was not solved exactly. */
  private unresolved = 0;

  constructor(
    private readonly threat: Threat,
    private readonly goal: Goal,
  ) {
    const totalPrize = sum(threat.network.prize);
    this.graph = hypergraphOf(threat.network);
    this.isHeld = flagsFor(this.graph.layerCount, threat.held);
    this.open = [{ required: [], dropped: [], bound: totalPrize }];
    this.best = new Incumbent(threat, goal, () =>
      this.open.reduce((most, { bound }) => Math.max(most, bound), this.unresolved),
    );
    this.bonus = totalPrize + this.best.prizeStep;
  }

  run(clock: Clock): Attack {
    const { open, best } = this;
    for (let branch = open.at(-1); branch; branch = open.at(-1)) {
      const children = branch.bound < best.target ? [] : this.explore(branch, clock);
      open.splice(-1, 1, ...children);
      if (open.length > 0 && (best.isEnough || clock.expired())) break;
    }
    return best.answer;
  }

  private explore(branch: Branch, clock: Clock): Branch[] {
    const { best, goal } = this;
    const bonuses = this.bonus * branch.required.length;
    // Where only a proof is asked for, any relaxed attack that reaches the target shows where to split.
    const isProbe = goal.atLeast !== undefined && !branch.hasRealAttack;
    const { target } = best;
    const relaxed = searchNetwork(this.relaxation(branch), clock, {
      atLeast: bonuses + best.target,
      enough: bonuses + (isProbe ? target : (goal.enough ?? Infinity)),
      tolerance: goal.tolerance,
    });
    branch.bound = Math.min(branch.bound, relaxed.upper - bonuses);
    const edges = [...relaxed.edges].filter((edge) => edge !== HELD);
    best.offer(edges);
    if (branch.bound < best.target) return [];
    const children = relaxed.lower >= bonuses ? this.split(branch, relaxed, edges) : [];
    if (children.length === 0 && isProbe && best.target > target)
      return [{ ...branch, hasRealAttack: true }];
    if (children.length === 0) this.unresolved = Math.max(this.unresolved, branch.bound);
    return children;
  }

  /** Each edge starts at the tail that is dearest to reach, which loses least of its needs. */
  private relaxation({ required, dropped }: Branch): Threat {
    const { network, budget, held } = this.threat;
    const cost = network.cost.slice();
    for (const edge of dropped) cost[edge] = Infinity;
    const { distance, through } = distancesFrom(this.graph, this.isHeld, cost, LARGEST_TAIL);
    const from = network.from.slice();
    for (let edge = 0; edge < from.length; edge++) {
      if (through[edge] > budget) cost[edge] = Infinity;
      for (const need of needsOf(network, edge))
        if (from[edge] === OUTSIDE || distance[need] > distance[from[edge]]) from[edge] = need;
    }
    const prize = network.prize.slice();
    for (const layer of required) prize[layer] += this.bonus;
    return { network: { kind: 'graph', from, to: network.to, cost, prize }, budget, held };
  }

  /** None if the relaxed attack is a real one. The last is explored first. */
  private split(branch: Branch, relaxed: Attack, edges: number[]): Branch[] {
    const { graph } = this;
    const without = (more: Iterable<number>): Branch => ({
      ...branch,
      dropped: [...branch.dropped, ...more],
    });
    const isTaken = flagsFor(graph.layerCount, relaxed.layers);
    for (const edge of edges) {
      const missing = listOf(graph.tails, edge).filter((tail) => !isTaken[tail]);
      if (missing.length === 0) continue;
      const unused = missing.length === 1 ? listOf(graph.edgesOut, missing[0]) : [edge];
      return [without(unused), { ...branch, required: [...branch.required, ...missing] }];
    }
    return this.circleAmong(edges).map((edge) => without([edge]));
  }

  /** Every tail of these edges is held or entered by one of them. Empty if they can all be passed. */
  private circleAmong(edges: number[]): number[] {
    const { graph } = this;
    const entryOf = new Map(edges.map((edge) => [graph.head[edge], edge]));
    const closure = new Closure(graph, this.isHeld);
    closure.spread((edge) => entryOf.get(graph.head[edge]) === edge);
    const places = new Map<number, number>();
    let edge = edges.find((own) => !closure.isPassable(own));
    while (edge !== undefined && !places.has(edge)) {
      places.set(edge, places.size);
      const unreached = listOf(graph.tails, edge).find((tail) => !closure.isReached[tail]);
      edge = entryOf.get(unreached ?? OUTSIDE);
    }
    return edge === undefined ? [] : [...places.keys()].slice(places.get(edge));
  }
}
