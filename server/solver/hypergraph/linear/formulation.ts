// The optimal attack as a program. It has a variable for each layer and each edge, and a row for the
// budget. Every other row is an implication: a layer is taken only if an edge into it is used, and an
// edge only if each of its tails is taken. Every attack is a solution, but a solution may depend on itself.
//
// Two kinds of edge need no variable of their own. The only edge into a layer shares that layer's.
// A free edge with one tail can be used whenever that tail is taken, so it shares the tail's.
import { floats, ints } from '../../scratch';
import type { Remainder } from '../partial-attack';
import { FREE, RowWriter, type Program, type Subproblem } from './program';

export const NO_VARIABLE = -1;

export class Formulation {
  readonly whole: Subproblem;
  readonly variableOfLayer: Int32Array;
  readonly variableOfEdge: Int32Array;
  /** How many edges enter each layer. */
  readonly waysIn: Int32Array;
  private readonly prizes: number[] = [];
  private readonly costs: number[] = [];
  private readonly rows: RowWriter;

  constructor(
    readonly remainder: Remainder,
    banked: number,
  ) {
    const { layerCount, head, tails } = remainder.graph;
    const rowCount = tails.items.length + layerCount;
    this.variableOfLayer = ints(layerCount).fill(NO_VARIABLE);
    this.variableOfEdge = ints(head.length).fill(NO_VARIABLE);
    this.waysIn = ints(layerCount);
    this.rows = new RowWriter(rowCount, 2 * rowCount + head.length);
    this.addLayers();
    for (let edge = 0; edge < head.length; edge++)
      if (remainder.cost[edge] < Infinity) this.addEdge(edge);
    for (let layer = 0; layer < layerCount; layer++)
      if (this.waysIn[layer] > 1) this.addChoiceOfWays(layer);
    this.addBudget();

    const size = this.prizes.length;
    const origin = new Int32Array(size).map((_, variable) => variable);
    const prize = new Float64Array(this.prizes);
    this.whole = {
      program: this.rows.programWith({ banked, prize, origin, ones: undefined }),
      fixings: new Int8Array(size).fill(FREE),
      isBasic: new Uint8Array(size + this.rows.lineCount).fill(1, size),
    };
  }

  /** The value of every variable of the whole program, from 0 to 1, given those of a part. */
  wholeValues({ origin, ones }: Program, value: ArrayLike<number>): Float64Array {
    const values = floats(this.prizes.length);
    for (let part = ones; part; part = part.earlier)
      for (const variable of part.variables) values[variable] = 1;
    for (let variable = 0; variable < origin.length; variable++)
      if (value[variable] > 0) values[origin[variable]] = Math.min(1, value[variable]);
    return values;
  }

  /** The share in which each edge is used, given the whole values. */
  useOfEdges(values: Float64Array): Float64Array {
    const { variableOfEdge } = this;
    const use = floats(variableOfEdge.length);
    for (let edge = 0; edge < use.length; edge++)
      if (variableOfEdge[edge] !== NO_VARIABLE) use[edge] = values[variableOfEdge[edge]];
    return use;
  }

  private addVariable(prize: number, cost: number): number {
    this.costs.push(cost);
    return this.prizes.push(prize) - 1;
  }

  private addLayers(): void {
    const { graph, cost, prize } = this.remainder;
    for (let edge = 0; edge < cost.length; edge++) {
      const layer = graph.head[edge];
      if (cost[edge] < Infinity && this.waysIn[layer]++ === 0)
        this.variableOfLayer[layer] = this.addVariable(prize[layer], 0);
    }
  }

  private addEdge(edge: number): void {
    const { variableOfLayer, variableOfEdge } = this;
    const { graph, cost, isHeld } = this.remainder;
    const { first, items } = graph.tails;
    const tails: number[] = [];
    for (let entry = first[edge]; entry < first[edge + 1]; entry++)
      if (!isHeld[items[entry]]) tails.push(variableOfLayer[items[entry]]);
    if (this.waysIn[graph.head[edge]] === 1) {
      variableOfEdge[edge] = variableOfLayer[graph.head[edge]];
      this.costs[variableOfEdge[edge]] = cost[edge];
    } else if (cost[edge] === 0 && tails.length === 1) variableOfEdge[edge] = tails[0];
    else variableOfEdge[edge] = this.addVariable(0, cost[edge]);
    for (const tail of tails) this.addImplication(variableOfEdge[edge], [tail]);
  }

  private addChoiceOfWays(layer: number): void {
    const { first, items } = this.remainder.graph.edgesIn;
    const ways = new Set<number>();
    for (let entry = first[layer]; entry < first[layer + 1]; entry++)
      ways.add(this.variableOfEdge[items[entry]]);
    ways.delete(NO_VARIABLE);
    this.addImplication(this.variableOfLayer[layer], [...ways]);
  }

  private addImplication(premise: number, options: number[]): void {
    if (options.includes(premise)) return;
    this.rows.add(premise, 1);
    for (const option of options) this.rows.add(option, -1);
    this.rows.endRow(0);
  }

  /** Scaled to the size of the other rows. */
  private addBudget(): void {
    const { costs, rows } = this;
    const dearest = costs.reduce((most, cost) => Math.max(most, cost), 1);
    let scale = 1;
    while (scale * dearest > 1) scale /= 2;
    costs.forEach((cost, variable) => {
      if (cost > 0) rows.add(variable, scale * cost);
    });
    rows.endRow(scale * this.remainder.budget);
  }
}
