// An attack that grows along given ways, for as long as the budget lasts.
import { flagsFrom } from '../scratch';
import type { Remainder } from './partial-attack';

export class GrowingAttack {
  readonly edges: number[] = [];
  readonly isHeld: Uint8Array;
  budget: number;
  stepsUndone = 0;

  /** `via` is the edge by which to enter each layer. */
  constructor(
    private readonly remainder: Remainder,
    private readonly via: Int32Array,
  ) {
    this.isHeld = flagsFrom(remainder.isHeld);
    this.budget = remainder.budget;
  }

  /** Takes these layers with all that they depend on, or nothing if that does not fit. */
  take(layers: number[]): boolean {
    const { edges, isHeld } = this;
    const { graph, cost } = this.remainder;
    const { first, items } = graph.tails;
    const countBefore = edges.length;
    const pending = [...layers];
    let { budget } = this;
    for (let layer = pending.pop(); layer !== undefined && budget >= 0; layer = pending.pop()) {
      if (isHeld[layer]) continue;
      const edge = this.via[layer];
      isHeld[layer] = 1;
      edges.push(edge);
      budget -= cost[edge];
      for (let entry = first[edge]; entry < first[edge + 1]; entry++) pending.push(items[entry]);
    }
    if (budget >= 0) {
      this.budget = budget;
      return true;
    }
    this.stepsUndone += edges.length - countBefore;
    for (const edge of edges.splice(countBefore)) isHeld[graph.head[edge]] = 0;
    return false;
  }
}
