// The best attack so far, and so the prize that is still worth looking for.
import type { Clock, Goal } from '../answer';
import { roundDownToStep, targetAfter } from '../prize-steps';
import { exchangePaths } from './exchange';
import type { Graph, Merged } from './graph';
import { attackWithin, briefly, span, treeAlong, type Spanning } from './spanning';

export class Incumbent {
  edges: Merged | undefined = undefined;
  prize = 0;
  onBetter: (() => void) | undefined = undefined;

  /** Every prize is a multiple of `prizeStep`. */
  constructor(
    private readonly goal: Goal,
    readonly prizeStep: number,
  ) {}

  /** The least prize that is still worth finding. */
  get target(): number {
    return targetAfter(this.prize, this.prizeStep, this.goal);
  }

  get isEnough(): boolean {
    return this.prize >= (this.goal.enough ?? Infinity);
  }

  roundDown(prize: number): number {
    return roundDownToStep(prize, this.prizeStep);
  }

  offer(graph: Graph, { arcs, prize }: { arcs: Int32Array; prize: number }): void {
    if (prize <= this.prize) return;
    const edges: number[] = [];
    for (const arc of arcs) edges.push(graph.edge[arc]);
    this.edges = { edges, earlier: graph.merged };
    this.prize = prize;
    this.onBetter?.();
  }

  /** Solves a graph that is a tree, and returns the most that it may hold. */
  solveTree(graph: Graph, clock: Clock): number {
    const found = attackWithin(graph, span(graph), clock, { ...this.goal, atLeast: this.target });
    this.offer(graph, found);
    return found.upper;
  }

  /** Attacks within a tree, and spends again what a cheaper way to the same prizes saves. Returns the arcs. */
  tryTree(graph: Graph, first: Spanning, clock: Clock): Int32Array {
    for (let spanning = first, richest = -1; ;) {
      const found = attackWithin(graph, spanning, briefly(clock), {
        enough: this.goal.enough,
        atLeast: this.target,
      });
      this.offer(graph, found);
      if (found.prize < this.prize || found.prize <= richest || this.isEnough || clock.expired())
        return found.arcs;
      richest = found.prize;
      const tree = treeAlong(graph, found.arcs);
      if (exchangePaths(graph, tree, clock) === 0) return found.arcs;
      spanning = span(graph, tree);
    }
  }
}
