// The decisions at one node of the search: the edges that are taken, in order, and those ruled out.
import { floats, flags } from '../scratch';
import type { Threat } from '../threat';
import { Closure, flagsFor } from './closure';
import { distancesFrom, LARGEST_TAIL } from './distances';
import { hypergraphOf, type Hypergraph } from './hypergraph';

/** What is left to decide. */
export interface Remainder {
  graph: Hypergraph;
  isHeld: Uint8Array;
  /** Infinity for an edge that is ruled out, out of reach, or of no use. */
  cost: Float64Array;
  prize: Float64Array;
  /** The layers with a prize that may still be taken. */
  terminals: number[];
  budget: number;
}

export interface Mark {
  taken: number;
  dropped: number;
}

export class PartialAttack {
  readonly taken: number[] = [];
  prize: number;
  private budget: number;
  private readonly dropped: number[] = [];
  private readonly graph: Hypergraph;
  private readonly isHeld: Uint8Array;
  private readonly cost: Float64Array;

  constructor(private readonly threat: Threat) {
    const { network, held, budget } = threat;
    this.graph = hypergraphOf(network);
    this.isHeld = flagsFor(this.graph.layerCount, held);
    this.cost = network.cost.slice();
    this.budget = budget;
    this.prize = held.reduce((sum, layer) => sum + network.prize[layer], 0);
  }

  get mark(): Mark {
    return { taken: this.taken.length, dropped: this.dropped.length };
  }

  take(edge: number): void {
    this.taken.push(edge);
    this.account(edge, 1);
  }

  drop(edge: number): void {
    this.dropped.push(edge);
    this.cost[edge] = Infinity;
  }

  undoTo(mark: Mark): void {
    for (const edge of this.taken.splice(mark.taken)) this.account(edge, -1);
    for (const edge of this.dropped.splice(mark.dropped))
      this.cost[edge] = this.threat.network.cost[edge];
  }

  /** Takes every step that cannot be a mistake: one that is free, or the only one that is possible. */
  takeForcedSteps(): void {
    const { head } = this.graph;
    const closure = new Closure(this.graph, this.isHeld);
    const isPossible = (edge: number): boolean =>
      !this.isHeld[head[edge]] && this.cost[edge] <= this.budget;
    let possible: number[] = [];
    for (;;) {
      let edge = closure.nextEdge();
      if (edge === undefined) {
        possible = possible.filter(isPossible);
        if (possible.length !== 1) return;
        [edge] = possible;
      } else if (this.cost[edge] > 0 || !isPossible(edge)) {
        possible.push(edge);
        continue;
      }
      this.take(edge);
      closure.reach(head[edge]);
    }
  }

  /** Keeps the edges that the budget reaches, and that lead on to a prize. */
  remainder(): Remainder {
    const { graph, isHeld, budget } = this;
    const { edgesIn, tails } = graph;
    const { prize } = this.threat.network;
    const { distance, through, order } = distancesFrom(graph, isHeld, this.cost, LARGEST_TAIL);
    const terminals = order.filter((layer) => prize[layer] > 0 && distance[layer] <= budget);
    const cost = floats(this.cost.length).fill(Infinity);
    const isSeen = flags(graph.layerCount);
    isSeen.set(isHeld);
    const pending = [...terminals];
    for (let layer = pending.pop(); layer !== undefined; layer = pending.pop()) {
      if (isSeen[layer]) continue;
      isSeen[layer] = 1;
      for (let entry = edgesIn.first[layer]; entry < edgesIn.first[layer + 1]; entry++) {
        const edge = edgesIn.items[entry];
        if (through[edge] > budget) continue;
        cost[edge] = this.cost[edge];
        for (let own = tails.first[edge]; own < tails.first[edge + 1]; own++)
          pending.push(tails.items[own]);
      }
    }
    return { graph, isHeld, cost, prize, terminals, budget };
  }

  private account(edge: number, sign: 1 | -1): void {
    const { cost, prize } = this.threat.network;
    const layer = this.graph.head[edge];
    this.isHeld[layer] = Number(sign > 0);
    this.budget -= sign * cost[edge];
    this.prize += sign * prize[layer];
  }
}
