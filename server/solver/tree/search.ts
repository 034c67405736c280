// The search behind `auto`: bound first, so that its work does not depend on the size of amounts.
//
// Relax the core. Fix for good each layer whose other choice cannot beat the best attack so far.
// Sweep the few layers nearest to the relaxation's edge; that finds better attacks, and proves the
// best if going against any other layer loses too much. Repeat with more layers and a wider sweep.
// Where the relaxation splits one large subtree, its bound is weak, so branch inside that first.
//
// Invariant: every attack that reaches the target lies in a core that is still open.
import type { Clock, Goal } from '../answer';
import { leastImprovement, roundDownToStep, targetAfter } from '../prize-steps';
import { flags, flagsFrom, floats } from '../scratch';
import { attackOn, type TreeAttack } from './attack';
import { cardinalityBound } from './cardinality';
import { cut, expand, fixAllButNearest, fixingsBeyondGap, wholeCore, type Core } from './core';
import { commonFactor } from '../numbers';
import { fillBudget, IN, OUT, relax, UNDECIDED, type Relaxation } from './relaxation';
import { sweep } from './sweep';
import { reorder, routeTo, subtreeSums, withinReach, withPrizes, type Tree } from './tree';

export function searchAttack(
  tree: Tree,
  budget: number,
  clock: Clock,
  goal: Goal<TreeAttack> = {},
): TreeAttack {
  return new Search(tree, budget, clock, goal).run();
}

const FIRST_NEAREST = 12;
const FIRST_WIDTH = 1 << 10;
/** Keeps a sweep's lists within about 400 MB, and one step of it well under 100 ms. */
const MAX_WIDTH = 1 << 21;
const ROUND_OF_CARDINALITY_BOUND = 2;
const LARGE_SPLIT = 12;
const MAX_BRANCHINGS = 200;
const MAX_BRANCH_DEPTH = 24;
/** The share of the gap that a branching must close on one side, or the sweep does better. */
const LEAST_BRANCHING_GAIN = 0.02;

interface Branch {
  core: Core;
  relaxation: Relaxation;
  /** The most that an attack in this core takes, with what is banked. */
  bound: number;
}

class Search {
  private readonly root: Core;
  private readonly prizeStep: number;
  private best: { core: Core; taken: Uint8Array; prize: number };
  private readonly open = new Set<Branch>();
  private rootBound = Infinity;
  private branchings = 0;

  constructor(
    private readonly tree: Tree,
    budget: number,
    private readonly clock: Clock,
    private readonly goal: Goal<TreeAttack>,
    private readonly countsLayers = true,
  ) {
    this.root = wholeCore(withinReach(tree, budget), budget);
    this.prizeStep = commonFactor(this.root.tree.prize);
    this.best = { core: this.root, taken: flags(0), prize: 0 };
  }

  run(): TreeAttack {
    const root = this.branchOf(this.root, Infinity);
    this.rootBound = root.bound;
    this.open.add(root);
    this.explore(root, 0);
    return this.answer();
  }

  private answer(): TreeAttack {
    let upper = this.target - this.prizeStep;
    for (const { bound } of this.open) upper = Math.max(upper, bound);
    const { core, taken } = this.best;
    return attackOn(this.tree, expand(core, taken), Math.min(upper, this.rootBound));
  }

  /** The least prize that is still worth finding. */
  private get target(): number {
    return targetAfter(this.best.prize, this.prizeStep, this.goal);
  }

  private roundDown(prize: number): number {
    return roundDownToStep(prize, this.prizeStep);
  }

  private get isOver(): boolean {
    return this.best.prize >= (this.goal.enough ?? Infinity) || this.clock.expired();
  }

  /** Relaxes a core, and takes its greedy attack if that is the best so far. */
  private branchOf(core: Core, knownBound: number): Branch {
    const relaxation = relax(core.tree, core.budget);
    const isWhole = relaxation.split.length === 0 && relaxation.multiplier === 0;
    const own = isWhole ? relaxation.prize : Math.floor(relaxation.bound);
    const bound = Math.min(knownBound, core.banked + own - (own % commonFactor(core.tree.prize)));
    if (bound > this.best.prize) this.offer(core, fillBudget(core.tree, core.budget, relaxation));
    return { core, relaxation, bound };
  }

  private offer(core: Core, { taken, prize }: { taken: Uint8Array; prize: number }): void {
    if (core.banked + prize > this.best.prize)
      this.best = { core, taken, prize: core.banked + prize };
  }

  /** Closes an open branch, unless time or memory runs out. */
  private explore(branch: Branch, depth: number): void {
    let nearest = FIRST_NEAREST;
    let width = FIRST_WIDTH;
    for (let round = 0; branch.bound >= this.target; round++) {
      if (this.isOver) return;
      this.fixHopeless(branch);
      if (branch.bound < this.target) break;
      if (round === 0 && this.tryBranching(branch, depth)) return;
      if (round === ROUND_OF_CARDINALITY_BOUND && this.countsLayers) this.countLayers(branch);
      if (branch.bound < this.target) break;

      const wasWhole = this.sweepNearest(branch, nearest, width);
      if (branch.bound < this.target) break;
      if (round >= ROUND_OF_CARDINALITY_BOUND) this.goal.onProgress?.(this.answer());
      if (wasWhole && width === MAX_WIDTH) return;
      nearest *= 3;
      width = Math.min(MAX_WIDTH, width * 4);
    }
    this.open.delete(branch);
  }

  private fixHopeless(branch: Branch): void {
    const { core, relaxation } = branch;
    const gap = relaxation.bound - (this.target - core.banked);
    const smaller = cut(core, fixingsBeyondGap(relaxation, gap));
    if (!smaller) branch.bound = -Infinity;
    else if (smaller.tree.size < core.tree.size)
      Object.assign(branch, this.branchOf(smaller, branch.bound));
  }

  /** Returns whether the sweep took in every layer of the branch. */
  private sweepNearest(branch: Branch, nearest: number, width: number): boolean {
    const { relaxation } = branch;
    // A sweep of most of the layers is nearly as dear as one of all, and proves less.
    const count = 3 * nearest > branch.core.tree.size ? Infinity : nearest;
    const { fixings, leastLoss } = fixAllButNearest(relaxation, count);
    const core = cut(branch.core, fixings);
    if (!core) throw new Error('The relaxed attack is over its budget.');

    const { origin } = core.tree;
    // Dearest first: the cheaper the rest of the walk, the tighter its completion.
    const rank = floats(core.tree.size);
    for (let layer = 0; layer < rank.length; layer++) rank[layer] = -core.tree.cost[layer];
    const ordered = reorder(core.tree, rank);
    const usual = flags(ordered.size);
    for (let position = 0; position < usual.length; position++)
      usual[position] = relaxation.side[origin[ordered.origin[position]]] & IN;
    const { found, unexplored } = sweep({
      tree: ordered,
      budget: core.budget,
      multiplier: relaxation.multiplier,
      usual,
      target: this.target - core.banked,
      increment: leastImprovement(this.prizeStep, this.goal),
      enough: Math.min(branch.bound, this.goal.enough ?? Infinity) - core.banked,
      width,
      clock: this.clock,
    });
    if (found) {
      const taken = flags(ordered.size);
      ordered.origin.forEach((layer, position) => (taken[layer] = found.taken[position]));
      this.offer(core, { taken, prize: found.prize });
    }
    const elsewhere = branch.core.banked + Math.floor(relaxation.bound - leastLoss);
    branch.bound = Math.min(
      branch.bound,
      this.roundDown(Math.max(elsewhere, core.banked + Math.floor(unexplored))),
    );
    return leastLoss === Infinity;
  }

  private countLayers(branch: Branch): void {
    const { tree, budget, banked } = branch.core;
    const counted = withPrizes(tree, floats(tree.size).fill(1));
    const mostLayers = new Search(counted, budget, this.clock, {}, false).run().upper;
    const bound = banked + Math.floor(cardinalityBound(tree, budget, mostLayers, this.clock));
    branch.bound = Math.min(branch.bound, this.roundDown(bound));
  }

  /** Explores both choices for a layer in the middle of a large split subtree, if that helps. */
  private tryBranching(branch: Branch, depth: number): boolean {
    if (depth >= MAX_BRANCH_DEPTH || this.branchings >= MAX_BRANCHINGS) return false;
    const pivot = middleOfSplit(branch.core.tree, branch.relaxation.split);
    if (pivot === undefined) return false;

    const without = flags(branch.core.tree.size).fill(UNDECIDED);
    const within = flagsFrom(without);
    without[pivot] = OUT;
    for (const layer of routeTo(branch.core.tree, pivot)) within[layer] = IN;
    const children = [without, within]
      .flatMap((fixings) => cut(branch.core, fixings) ?? [])
      .map((core) => this.branchOf(core, branch.bound))
      .sort((a, b) => b.bound - a.bound);
    const gain = branch.bound - children[children.length - 1].bound;
    if (gain < (branch.bound - this.target) * LEAST_BRANCHING_GAIN) return false;

    this.branchings++;
    this.open.delete(branch);
    for (const child of children) this.open.add(child);
    for (const child of children) this.explore(child, depth + 1);
    return true;
  }
}

/** The layer under which about half of the largest split subtree lies, if that subtree is large. */
function middleOfSplit(tree: Tree, split: Int32Array): number | undefined {
  if (split.length < LARGE_SPLIT) return undefined;
  const count = subtreeSums(tree, floats(tree.size).fill(1), split);
  const largest = split.reduce((most, layer) => Math.max(most, count[layer]), 0);
  if (largest < LARGE_SPLIT) return undefined;
  const distance = (layer: number): number => Math.abs(count[layer] - largest / 2);
  return split.reduce((middle, layer) => (distance(layer) < distance(middle) ? layer : middle));
}
