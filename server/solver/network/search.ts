// The optimal attack on a network, by branch and bound.
//
// Reduce the graph. Bound it by dual ascent, trying multipliers around the best so far. Turn the bound
// into a tree, and let the solver for trees find an attack in that. Settle every arc and node whose
// other choice cannot beat the best attack, and repeat while the graph shrinks. Then branch, best
// bound first. A graph in which each node has one arc in is a tree, and is solved outright.
//
// Invariant: if any attack reaches the target, one lies in a branch that is still open.
import { EXPIRED, type Attack, type Clock, type Goal } from '../answer';
import { commonFactor } from '../numbers';
import { floats, ints } from '../scratch';
import type { Threat } from '../threat';
import { relax } from '../tree/relaxation';
import { createTree, OUTSIDE } from '../tree/tree';
import { NodeQueue } from './node-queue';
import { ascend, type Dual } from './ascent';
import { choicesIn, fixingsFor, type Choice } from './branching';
import { Dominators } from './dominators';
import { exchangePaths } from './exchange';
import { reducedCostFixings } from './fixing';
import { attackAlong, graphOf, lastingCopyOf, ROOT, type Graph } from './graph';
import { Incumbent } from './incumbent';
import { Multiplier } from './multiplier';
import { RecentAttacks } from './recombination';
import { isTree, noFixings, reduce } from './reduce';
import { attackWithin, span, treeOfDual } from './spanning';
import { shiftedGraphs } from './subgradient';

/** However little time there is, it gives an attack and a bound. */
export function searchNetwork(threat: Threat, clock: Clock, goal: Goal = {}): Attack {
  const graph = firstReduction(graphOf(threat));
  const best = new Incumbent(goal, commonFactor(threat.network.prize));
  best.offer(graph, { arcs: new Int32Array(0), prize: graph.prize[ROOT] });
  const spanning = span(graph);
  if (!isTree(graph)) best.offer(graph, attackWithin(graph, spanning, EXPIRED, {}));
  const guess =
    relax(spanning.tree, graph.budget).multiplier || best.prizeStep / (graph.budget + 1);
  const root = {
    graph,
    bound: best.roundDown(boundByCheapestArcs(graph)),
    multiplier: Multiplier.around(guess),
  };

  const search = new Search(root, best, clock, new RecentAttacks(threat.network.to.length));
  const answer = (): Attack =>
    attackAlong(threat, best.edges, Math.max(best.target - best.prizeStep, search.bound));
  best.onBetter = goal.onProgress && (() => goal.onProgress?.(answer()));
  search.run(ROOT_PROBES, Infinity);
  return answer();
}

const ROOT_PROBES = 5;
/** In probes times arcs. A search that ends sooner is better off without them. */
const WORK_BEFORE_COST_SHIFTS = 400_000;
const BRANCH_PROBES = 2;
/** An attack is sought in the first branches, and then in every few. */
const ATTACKS = { first: 12, every: 3 };
/** A probe earns another if it leaves at most this share of the arcs, or closes this share of the gap. */
const WORTHWHILE_SHRINKING = 0.7;
const WORTHWHILE_GAIN = 0.1;
/** With how many probes attacks are recombined, and after how many that is done again. */
const RECOMBINING = { probes: 30, interval: 40, growth: 1.3 };
const BYTES_PER_ARC = 25;

interface Branch {
  /** Shared with its sibling, and still to be narrowed by the choice. */
  graph: Graph;
  choice?: Choice;
  /** No attack in it takes more. */
  bound: number;
  multiplier: Multiplier;
}

class Search {
  private readonly queue = new NodeQueue<Branch>(
    ({ graph }) => BYTES_PER_ARC * (graph.tail.length + graph.size),
  );
  /** The most that the branch in hand, and any that had to be given up, may hold. */
  private inHand: number;
  private givenUp = 0;
  /** A bound on all branches at once. */
  private ceiling = Infinity;
  private branches = 0;
  private probes = 0;

  constructor(
    private root: Branch,
    private readonly best: Incumbent,
    private readonly clock: Clock,
    /** Absent in a search that itself recombines them. */
    private readonly recent?: RecentAttacks,
  ) {
    this.inHand = root.bound;
  }

  /** No attack that reaches the target takes more. */
  get bound(): number {
    return Math.min(this.ceiling, Math.max(this.inHand, this.givenUp, this.queue.bound));
  }

  run(rootProbes: number, mostProbes: number): void {
    const { queue, best } = this;
    this.explore(this.root, this.root.graph, rootProbes);
    let next = 0;
    let mayShiftCosts = this.recent !== undefined;
    while (
      Math.min(this.ceiling, queue.bound) >= best.target &&
      !this.isOver() &&
      this.probes < mostProbes
    ) {
      if (mayShiftCosts && this.probes * this.root.graph.tail.length >= WORK_BEFORE_COST_SHIFTS) {
        mayShiftCosts = false;
        this.boundWithCostShifts();
        next = 0;
        continue;
      }
      if (this.recent && this.probes >= next) {
        this.recombine(this.recent);
        next = RECOMBINING.growth * this.probes + RECOMBINING.interval;
        continue;
      }
      const branch = queue.take();
      this.inHand = branch.bound;
      const graph = reduce(branch.graph, fixingsFor(branch.graph, branch.choice), best.target);
      this.explore(branch, graph, BRANCH_PROBES);
    }
  }

  private isOver(): boolean {
    return this.best.isEnough || this.clock.expired();
  }

  /** Closes the branch in hand or splits it, unless time runs out. */
  private explore(branch: Branch, reduced: Graph | undefined, leastProbes: number): void {
    const { best, clock } = this;
    const multiplier = branch.multiplier.copy();
    let graph = reduced;
    for (let probe = 1; graph && this.inHand >= best.target; probe++) {
      if (isTree(graph)) {
        this.givenUp = Math.max(this.givenUp, Math.min(this.inHand, best.solveTree(graph, clock)));
        break;
      }
      if (this.isOver()) return;
      this.probes++;
      const dual = ascend(graph, multiplier.next, clock);
      const gain = multiplier.learn(dual);
      this.inHand = Math.min(this.inHand, best.roundDown(dual.bound));
      if (this.inHand < best.target) break;
      if (this.isOver()) return;
      if (probe === 1 ? this.isDueForAttack() : !branch.choice && gain > 0) {
        this.attackBy(graph, dual);
        if (this.inHand < best.target) break;
        if (this.isOver()) return;
      }
      const fixings = reducedCostFixings(graph, dual, best.target);
      const smaller: Graph | undefined = fixings ? reduce(graph, fixings, best.target) : graph;
      const isStuck =
        smaller &&
        !isTree(smaller) &&
        probe >= leastProbes &&
        smaller.tail.length > WORTHWHILE_SHRINKING * graph.tail.length &&
        gain <= WORTHWHILE_GAIN * (this.inHand - best.target + 1);
      if (isStuck) {
        const split = { graph: lastingCopyOf(smaller), bound: this.inHand, multiplier };
        if (!branch.choice) this.root = split;
        const guide = smaller === graph ? dual : ascend(smaller, multiplier.best, clock);
        for (const choice of choicesIn(smaller, guide, best.target))
          this.queue.add({ ...split, choice });
        break;
      }
      graph = smaller;
    }
    this.inHand = 0;
  }

  /** Finding an attack costs more than a bound, and later branches seldom hold a better one. */
  private isDueForAttack(): boolean {
    return ++this.branches <= ATTACKS.first || this.branches % ATTACKS.every === 0;
  }

  private attackBy(graph: Graph, dual: Dual): void {
    const { best, clock } = this;
    const tree = treeOfDual(graph, dual, clock);
    exchangePaths(graph, tree, clock);
    const arcs = best.tryTree(graph, span(graph, tree), clock);
    this.recent?.add(graph, arcs, tree);
  }

  /** Cost shifts suit the graph that they were set for, and would mislead in its branches. */
  private boundWithCostShifts(): void {
    const { best, clock } = this;
    const { graph, multiplier } = this.root;
    for (const shifted of shiftedGraphs(graph, multiplier.best, best.prize, clock)) {
      const dual = ascend(shifted, multiplier.best, clock);
      this.ceiling = Math.min(this.ceiling, best.roundDown(dual.bound));
      if (this.ceiling < best.target || this.isOver()) return;
      this.attackBy(graph, dual);
    }
  }

  private recombine(recent: RecentAttacks): void {
    const { best, root } = this;
    const sparse = reduce(root.graph, recent.fixingsFor(root.graph, best.edges), best.target);
    if (sparse)
      new Search({ ...root, graph: sparse }, best, this.clock).run(
        BRANCH_PROBES,
        RECOMBINING.probes,
      );
  }
}

/** Also drops the arcs that lead back to a node that every path has passed. */
function firstReduction(whole: Graph): Graph {
  const fixings = noFixings(whole);
  const dominators = new Dominators(whole);
  for (let arc = 0; arc < whole.tail.length; arc++)
    if (!dominators.leadsIn(whole.tail[arc], whole.head[arc])) fixings.cost[arc] = Infinity;
  const graph = reduce(whole, fixings, 0);
  if (!graph) throw new Error('Doing nothing is always an attack.');
  return graph;
}

/** As if each node could be had on its own, for its cheapest arc. */
function boundByCheapestArcs({ size, head, cost, prize, budget }: Graph): number {
  const cheapest = floats(size).fill(budget, 1);
  for (let arc = 0; arc < cost.length; arc++)
    cheapest[head[arc]] = Math.min(cheapest[head[arc]], cost[arc]);
  const star = createTree(ints(size).fill(OUTSIDE), cheapest, prize);
  return Math.min(
    relax(star, budget).bound,
    prize.reduce((sum, own) => sum + own),
  );
}
