// The optimal attack where many layers are needed, by branch and bound over the attack's next step.
//
// An edge that can be passed now is either taken now or never, so no attack can depend on itself.
// Landmarks bound each node, and rule out the edges whose reduced cost is more than the gap.
import type { Attack, Clock, Goal } from '../answer';
import { Multiplier } from '../network/multiplier';
import { sum } from '../numbers';
import type { Threat } from '../threat';
import { Closure, flagsFor } from './closure';
import { distancesFrom, LARGEST_TAIL } from './distances';
import { greedyAttack } from './greedy';
import { Incumbent } from './incumbent';
import { ascend, type Dual } from './landmarks';
import { PartialAttack, type Mark, type Remainder } from './partial-attack';

const ROOT_PROBES = 12;
const NODE_PROBES = 2;

interface Node {
  /** The parent's decisions, and the one that leads here. */
  mark: Mark;
  decision?: { edge: number; isTaken: boolean };
  bound: number;
  multiplier?: Multiplier;
}

export function searchByLandmarks(threat: Threat, clock: Clock, goal: Goal): Attack {
  return new LandmarkSearch(threat, clock, goal).run();
}

class LandmarkSearch {
  private readonly attack: PartialAttack;
  private readonly best: Incumbent;
  private readonly open: Node[];

  constructor(
    threat: Threat,
    private readonly clock: Clock,
    goal: Goal,
  ) {
    this.attack = new PartialAttack(threat);
    this.open = [{ mark: this.attack.mark, bound: sum(threat.network.prize) }];
    this.best = new Incumbent(threat, goal, () =>
      this.open.reduce((most, { bound }) => Math.max(most, bound), 0),
    );
  }

  run(): Attack {
    const { open, best, attack } = this;
    for (let node = open.at(-1); node; node = open.at(-1)) {
      const edge = node.bound < best.target ? undefined : this.edgeToDecide(node);
      open.pop();
      if (edge !== undefined)
        for (const isTaken of [false, true])
          open.push({ ...node, mark: attack.mark, decision: { edge, isTaken } });
      if (open.length > 0 && (best.isEnough || this.clock.expired())) break;
    }
    return best.answer;
  }

  /** Undefined if no attack under the node reaches the target. */
  private edgeToDecide(node: Node): number | undefined {
    const { attack, best, clock } = this;
    attack.undoTo(node.mark);
    if (node.decision?.isTaken) attack.take(node.decision.edge);
    else if (node.decision) attack.drop(node.decision.edge);
    attack.takeForcedSteps();
    if (attack.prize > best.prize) best.offer(attack.taken);

    const remainder = attack.remainder();
    const { terminals, prize, budget } = remainder;
    const inReach = terminals.reduce((total, layer) => total + prize[layer], 0);
    node.bound = Math.min(node.bound, attack.prize + inReach);
    const multiplier = node.multiplier?.copy() ?? Multiplier.around(inReach / (budget + 1));
    node.multiplier = multiplier;

    let guide: { dual: Dual; edges: number[] } | undefined;
    for (let probes = node.decision ? NODE_PROBES : ROOT_PROBES; probes > 0; probes--) {
      if (node.bound < best.target) return undefined;
      const spare = attack.prize + inReach - best.target;
      const dual = ascend(remainder, multiplier.next, spare, clock);
      multiplier.learn(dual);
      node.bound = Math.min(node.bound, attack.prize + dual.bound);
      if (node.bound < best.target && node.decision) return undefined;
      const edges = this.tryGreedily(remainder, dual);
      if (!guide || dual.bound < guide.dual.bound) guide = { dual, edges };
      // Where no prize can be spared, only the cost counts, and every multiplier tells the same.
      const isAllRequired = terminals.every((layer) => prize[layer] > spare);
      if (isAllRequired || best.isEnough || clock.expired()) break;
    }
    if (!guide || node.bound < best.target) return undefined;
    this.dropHopelessEdges(remainder, guide.dual);
    return nextStep(remainder, guide.dual, guide.edges);
  }

  private tryGreedily(remainder: Remainder, dual: Dual): number[] {
    const { attack, best } = this;
    const { graph, prize } = remainder;
    const edges = greedyAttack(remainder, dual);
    const total = edges.reduce((gained, edge) => gained + prize[graph.head[edge]], attack.prize);
    if (total > best.prize) best.offer([...attack.taken, ...edges]);
    return edges;
  }

  /** Also closes them in the remainder. */
  private dropHopelessEdges(
    { graph, isHeld, cost }: Remainder,
    { bound, reducedCost }: Dual,
  ): void {
    const gap = bound - (this.best.target - this.attack.prize);
    const { through } = distancesFrom(graph, isHeld, reducedCost, LARGEST_TAIL);
    for (let edge = 0; edge < cost.length; edge++) {
      if (cost[edge] === Infinity || through[edge] <= gap) continue;
      cost[edge] = Infinity;
      this.attack.drop(edge);
    }
  }
}

/** An edge that can be passed now: of those with the least reduced cost, one of the greedy attack's. */
function nextStep(
  { graph, isHeld, cost }: Remainder,
  { reducedCost }: Dual,
  greedy: number[],
): number | undefined {
  const closure = new Closure(graph, isHeld);
  const isGreedy = flagsFor(cost.length, greedy);
  let best: number | undefined;
  for (let edge = closure.nextEdge(); edge !== undefined; edge = closure.nextEdge()) {
    if (cost[edge] === Infinity) continue;
    const order =
      best === undefined
        ? -1
        : reducedCost[edge] - reducedCost[best] || isGreedy[best] - isGreedy[edge];
    if (order < 0) best = edge;
  }
  return best;
}
