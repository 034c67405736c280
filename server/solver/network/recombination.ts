// Each attack is good in some parts and poor in others. The edges of the latest few make a graph that
// is nearly a tree, and its best attack joins their good parts.
import { NO_ARC, type Graph, type Merged } from './graph';
import { noFixings, type Fixings } from './reduce';

const ATTACKS_KEPT = 8;

export class RecentAttacks {
  private count = 0;
  /** For each of the network's edges, the number of the last attack that used it. */
  private readonly lastUse: Int32Array;

  constructor(edges: number) {
    this.lastUse = new Int32Array(edges);
  }

  /** An attack's arcs, and the tree in which it was found. */
  add(graph: Graph, arcs: Int32Array, tree: Int32Array): void {
    const { lastUse } = this;
    this.count++;
    for (const arc of arcs) lastUse[graph.edge[arc]] = this.count;
    for (const arc of tree) if (arc !== NO_ARC) lastUse[graph.edge[arc]] = this.count;
    this.markAsUsed(graph.merged);
  }

  /** Drops the arcs that neither these attacks nor the best use, where a node has a choice. */
  fixingsFor(graph: Graph, best: Merged | undefined): Fixings {
    this.markAsUsed(best);
    const fixings = noFixings(graph);
    const since = Math.max(0, this.count - ATTACKS_KEPT);
    for (let arc = 0; arc < graph.edge.length; arc++) {
      const isOnlyWayIn = graph.firstIn[graph.head[arc] + 1] - graph.firstIn[graph.head[arc]] === 1;
      if (this.lastUse[graph.edge[arc]] <= since && !isOnlyWayIn) fixings.cost[arc] = Infinity;
    }
    return fixings;
  }

  private markAsUsed(chosen: Merged | undefined): void {
    for (let part = chosen; part; part = part.earlier)
      for (const edge of part.edges) this.lastUse[edge] = this.count;
  }
}
