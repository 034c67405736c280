// The optimal attack on a network, by branch and bound.
//
// Reduce the graph. Bound it by dual ascent, trying multipliers around the best so far. Turn the bound
// into a tree, and let the solver for trees find an attack in that. Settle every arc and node whose
// other choice cannot beat the best attack, and repeat while the graph shrinks. Then branch, best
// bound first. A graph in which each node has one arc in is a tree, and is solved outright.
//
// Invariant: if any attack reaches the target, one lies in a branch that is still open.
import type { Attack, Clock, Goal } from '../answer';
import { commonFactor } from '../numbers';
import type { Threat } from '../threat';
import { relax } from '../tree/relaxation';
import { ascend, type Dual } from './ascent';
import { Agenda, type Branch } from './agenda';
import { choicesIn, verdictsOn } from './branching';
import { Dominators } from './dominators';
import { exchangePaths } from './exchange';
import { verdictsOf } from './fixing';
import { attackAlong, graphOf, ROOT, type Graph, type Merged } from './graph';
import { Multiplier } from './multiplier';
import { isTree, noVerdicts, reduce } from './reduce';
import { attackWithin, span, treeAlong, treeOfDual, type Spanning } from './spanning';
import { createTree, OUTSIDE } from '../tree/tree';

export function searchNetwork(threat: Threat, clock: Clock, goal: Goal = {}): Attack {
  return new Search(threat, clock, goal).run();
}

const ROOT_PROBES = 8;
const BRANCH_PROBES = 2;
/** A probe that leaves at most this share of the arcs earns another. */
const WORTHWHILE_SHRINKING = 0.85;
/** How often the solver for trees may look at the clock, where its attack need not be the best. */
const GLANCES = 3;

class Search {
  private readonly agenda = new Agenda();
  private readonly prizeStep: number;
  private best: { edges: Merged | undefined; prize: number } = { edges: undefined, prize: 0 };
  /** The most that the branch in hand, and any that had to be given up, may hold. */
  private inHand = Infinity;
  private givenUp = 0;

  constructor(
    private readonly threat: Threat,
    private readonly clock: Clock,
    private readonly goal: Goal,
  ) {
    this.prizeStep = commonFactor(threat.network.prize);
  }

  run(): Attack {
    const { agenda } = this;
    const root = this.firstBranch();
    if (root) this.explore(root, root.graph, ROOT_PROBES);
    while (agenda.bound >= this.target && !this.isOver) {
      const branch = agenda.take();
      this.inHand = branch.bound;
      const graph = reduce(branch.graph, verdictsOn(branch.graph, branch.choice), this.target);
      this.explore(branch, graph, BRANCH_PROBES);
    }
    return this.answer();
  }

  private answer(): Attack {
    const upper = Math.max(
      this.target - this.prizeStep,
      this.inHand,
      this.givenUp,
      this.agenda.bound,
    );
    return attackAlong(this.threat, this.best.edges, upper);
  }

  /** The least prize that is still worth finding. */
  private get target(): number {
    const { prizeStep, goal } = this;
    const wanted = Math.max(
      this.best.prize + prizeStep + this.roundDown(goal.tolerance ?? 0),
      goal.atLeast ?? 0,
    );
    return wanted + ((prizeStep - (wanted % prizeStep)) % prizeStep);
  }

  private roundDown(prize: number): number {
    return Number.isFinite(prize)
      ? Math.floor(prize) - (Math.floor(prize) % this.prizeStep)
      : prize;
  }

  private get isOver(): boolean {
    return this.best.prize >= (this.goal.enough ?? Infinity) || this.clock.expired();
  }

  /** Leaves an attack and a bound in hand, however little time there is. */
  private firstBranch(): Branch | undefined {
    const whole = graphOf(this.threat);
    const verdicts = noVerdicts(whole);
    const dominators = new Dominators(whole);
    for (let arc = 0; arc < whole.tail.length; arc++)
      if (!dominators.leadsIn(whole.tail[arc], whole.head[arc])) verdicts.cost[arc] = Infinity;
    const graph = reduce(whole, verdicts, 0);
    if (!graph) throw new Error('Doing nothing is always an attack.');
    this.best = { edges: graph.merged, prize: graph.prize[ROOT] };
    this.inHand = this.roundDown(boundByCheapestArcs(graph));
    const spanning = span(graph);
    if (!isTree(graph)) this.improve(graph, spanning);
    const { multiplier } = relax(spanning.tree, graph.budget);
    const first = multiplier || this.prizeStep / (graph.budget + 1);
    return { graph, bound: this.inHand, multiplier: Multiplier.around(first) };
  }

  /** Closes the branch in hand or splits it, unless time runs out. */
  private explore(branch: Branch, reduced: Graph | undefined, probes: number): void {
    const multiplier = branch.multiplier.copy();
    let graph = reduced;
    for (let left = probes; graph && this.inHand >= this.target;) {
      if (isTree(graph)) return this.solveTree(graph);
      if (this.isOver) return;
      const dual = ascend(graph, multiplier.next, this.clock);
      multiplier.learn(dual.bound);
      this.inHand = Math.min(this.inHand, this.roundDown(dual.bound));
      if (this.inHand < this.target) break;
      if (this.isOver) return;
      const tree = this.treeFrom(graph, dual);
      this.improve(graph, span(graph, tree));
      if (this.inHand < this.target) break;
      if (this.isOver) return;

      const verdicts = verdictsOf(graph, dual, this.target);
      const smaller: Graph | undefined = verdicts ? reduce(graph, verdicts, this.target) : graph;
      if (
        smaller &&
        smaller.tail.length > WORTHWHILE_SHRINKING * graph.tail.length &&
        --left <= 0 &&
        !isTree(smaller)
      ) {
        const again = ascend(smaller, multiplier.best, this.clock);
        for (const choice of choicesIn(smaller, again, this.treeFrom(smaller, again)))
          this.agenda.add({ graph: smaller, choice, bound: this.inHand, multiplier });
        break;
      }
      graph = smaller;
    }
    this.inHand = 0;
  }

  private treeFrom(graph: Graph, dual: Dual): Int32Array {
    const tree = treeOfDual(graph, dual, this.clock);
    exchangePaths(graph, tree, this.clock);
    return tree;
  }

  private solveTree(graph: Graph): void {
    const found = attackWithin(graph, span(graph), this.clock, {
      ...this.goal,
      atLeast: this.target,
    });
    this.offer(graph, found);
    this.givenUp = Math.max(this.givenUp, Math.min(this.inHand, found.upper));
    this.inHand = 0;
  }

  /** Attacks within a tree, and spends again whatever a cheaper way to the same prizes saves. */
  private improve(graph: Graph, first: Spanning): void {
    for (let spanning = first, richest = -1; ;) {
      let glances = 0;
      const brief = { expired: () => ++glances > GLANCES || this.clock.expired() };
      const found = attackWithin(graph, spanning, brief, {
        enough: this.goal.enough,
        atLeast: this.target,
      });
      this.offer(graph, found);
      if (found.prize <= richest || this.isOver) return;
      richest = found.prize;
      const tree = treeAlong(graph, found.arcs);
      if (exchangePaths(graph, tree, this.clock) === 0 && found.prize < this.best.prize) return;
      spanning = span(graph, tree);
    }
  }

  private offer(graph: Graph, { arcs, prize }: { arcs: Int32Array; prize: number }): void {
    if (prize <= this.best.prize) return;
    const edges = Array.from(arcs, (arc) => graph.edge[arc]);
    this.best = { edges: { edges, earlier: graph.merged }, prize };
    this.goal.onProgress?.(this.answer());
  }
}

/** As if each node could be had on its own, for its cheapest arc. */
function boundByCheapestArcs({ size, head, cost, prize, budget }: Graph): number {
  const cheapest = new Float64Array(size).fill(budget, 1);
  for (let arc = 0; arc < cost.length; arc++)
    cheapest[head[arc]] = Math.min(cheapest[head[arc]], cost[arc]);
  const star = createTree(new Int32Array(size).fill(OUTSIDE), cheapest, prize);
  return Math.min(
    relax(star, budget).bound,
    prize.reduce((sum, own) => sum + own),
  );
}
