// The paper's two tables (Theorems 4.1 and 4.2), filled along the preorder walk and not by merging
// subtrees, which takes the square out of their running times: O(n · width).
//
// Over costs, a row holds the most prize for each budget. Over prizes, it holds the least cost for
// each prize, negated, so that both obey one recurrence:
//   row[i][k] = max(row[end[i]][k], row[i + 1][k − step[i]] + gain[i]).
// Only every √n-th row is kept; the others are filled again when they are read.
import { TableTooLarge, type Clock } from '../answer';
import { commonFactor, divideDown, sum } from '../numbers';
import { OUTSIDE, reorder, withinReach, type Part, type Tree } from './tree';

const MAX_BYTES = 640 * 2 ** 20;
/** Up to here, keeping every row is quicker than filling some twice. */
const KEEP_ALL_BYTES = 16 * 2 ** 20;

export interface Axis {
  over: 'cost' | 'prize';
  /** The layers within reach, in an order that keeps few rows alive. */
  tree: Part;
  budget: number;
  width: number;
  /** How far along the axis each layer moves, and what it adds to a cell. */
  step: Float64Array;
  gain: Float64Array;
}

export function tableOrder(tree: Tree, budget: number): Part {
  const reached = withinReach(tree, budget);
  const ordered = reorder(reached);
  return { ...ordered, origin: ordered.origin.map((layer) => reached.origin[layer]) };
}

export function costAxis(tree: Part, budget: number): Axis {
  const unit = commonFactor(tree.cost);
  const width = divideDown(Math.min(budget, sum(tree.cost)), unit) + 1;
  return {
    over: 'cost',
    tree,
    budget,
    width,
    step: tree.cost.map((cost) => cost / unit),
    gain: tree.prize,
  };
}

/** `step` is each prize in the table's own unit. A result of `most` or more may be cut short. */
export function prizeAxis(tree: Part, budget: number, step: Float64Array, most: number): Axis {
  return {
    over: 'prize',
    tree,
    budget,
    width: most + 1,
    step,
    gain: tree.cost.map((cost) => -cost),
  };
}

export class Table {
  private readonly rows: Float64Array[] = [];
  private readonly spare: Float64Array[] = [];
  private readonly kept: Uint8Array;
  private readonly segmentLength: number;
  private segment = -1;

  /** Throws TableTooLarge. */
  constructor(
    private readonly axis: Axis,
    private readonly clock: Clock,
  ) {
    const { size, end } = axis.tree;
    const rowBytes = 8 * axis.width;
    this.segmentLength = Math.max(
      1,
      size * rowBytes <= KEEP_ALL_BYTES ? size : Math.ceil(Math.sqrt(2 * size)),
    );
    // A row is kept if an earlier segment reads it.
    this.kept = new Uint8Array(size + 1);
    this.kept[size] = 1;
    for (let layer = 0; layer < size; layer++) {
      if (layer % this.segmentLength === 0) this.kept[layer] = 1;
      if (this.segmentOf(end[layer]) > this.segmentOf(layer)) this.kept[end[layer]] = 1;
    }
    const forwardRows = Math.log2(size + 1) + 3;
    const bytes =
      rowBytes *
      (this.kept.reduce((count, kept) => count + kept, 0) + this.segmentLength + forwardRows);
    if (bytes > MAX_BYTES) throw new TableTooLarge(bytes);
  }

  /** False if time ran out. */
  fill(): boolean {
    const { size } = this.axis.tree;
    this.rows.length = size + 1;
    this.rows[size] = this.emptyWalk();
    for (let layer = size - 1; layer >= 0; layer -= (layer % this.segmentLength) + 1) {
      if (!this.load(layer)) return false;
    }
    return true;
  }

  /** The optimum, as a prize over costs and as a column over prizes. */
  get optimum(): number {
    const [first] = this.rows;
    if (this.axis.over === 'cost') return first[first.length - 1];
    return first.findLastIndex((cell) => cell >= -this.axis.budget);
  }

  /** The cheapest optimal attack, as layers of the whole tree. Undefined if time ran out. */
  attack(): Int32Array | undefined {
    const { tree, step, over } = this.axis;
    const layers: number[] = [];
    let column = over === 'cost' ? this.rows[0].indexOf(this.optimum) : this.optimum;
    for (let layer = 0; layer < tree.size;) {
      if (!this.load(layer)) return undefined;
      if (this.rows[layer][column] === this.rows[tree.end[layer]][column]) layer = tree.end[layer];
      else {
        layers.push(tree.origin[layer]);
        column = Math.max(0, column - step[layer++]);
      }
    }
    return Int32Array.from(layers);
  }

  /**
   * The optimum without each layer, for a whole tree of this size. Undefined if time ran out.
   * A second table, filled forwards, holds the walks that reach a layer; joined with the row at its
   * end, they are the attacks that skip just it. Or an attack skips a layer above it.
   */
  optimaWithout(wholeSize: number): Float64Array | undefined {
    const { size, parent, end, origin } = this.axis.tree;
    const without = new Float64Array(wholeSize).fill(this.optimum);
    const noWalk = new Float64Array(this.axis.width).fill(-Infinity);
    const waiting: { position: number; row: Float64Array }[] = [];
    let reaching = this.emptyWalk();
    for (let layer = 0; layer < size; layer++) {
      if (!this.load(layer) || this.clock.expired()) return undefined;
      const above = parent[layer] === OUTSIDE ? 0 : without[origin[parent[layer]]];
      without[origin[layer]] = Math.max(above, this.join(reaching, this.rows[end[layer]]));

      const last = waiting.at(-1);
      if (last?.position === end[layer]) {
        raise(last.row, reaching);
        this.spare.push(reaching);
      } else waiting.push({ position: end[layer], row: reaching });
      // `reaching` may be spare by now, and filling a row from itself is safe.
      const arrived = waiting.at(-1)?.position === layer + 1 ? waiting.splice(-1)[0].row : noWalk;
      reaching = this.advance(arrived, reaching, layer);
      if (arrived !== noWalk) this.spare.push(arrived);
    }
    return without;
  }

  private segmentOf(layer: number): number {
    return Math.floor(layer / this.segmentLength);
  }

  /** Makes the rows of this layer's segment readable, in place of the last segment's. */
  private load(layer: number): boolean {
    const segment = this.segmentOf(layer);
    if (segment === this.segment) return true;
    const { size, end } = this.axis.tree;
    const positions = (index: number): [number, number] => [
      index * this.segmentLength,
      Math.min(size, (index + 1) * this.segmentLength),
    ];
    const [oldStart, oldEnd] = positions(this.segment);
    for (let old = Math.max(0, oldStart); old < oldEnd; old++)
      if (!this.kept[old]) this.spare.push(this.rows[old]);
    const [start, stop] = positions((this.segment = segment));
    for (let position = stop - 1; position >= start; position--) {
      if (this.kept[position] && position in this.rows) continue;
      if (this.clock.expired()) return false;
      this.rows[position] = this.advance(
        this.rows[end[position]],
        this.rows[position + 1],
        position,
      );
    }
    return true;
  }

  private emptyWalk(): Float64Array {
    const row = new Float64Array(this.axis.width);
    return this.axis.over === 'cost' ? row : row.fill(-Infinity, 1);
  }

  /** The recurrence. It runs from high columns to low, so the result may reuse `taking`. */
  private advance(skipping: Float64Array, taking: Float64Array, layer: number): Float64Array {
    const { width, over } = this.axis;
    const row = this.spare.pop() ?? new Float64Array(width);
    const step = Math.min(width, this.axis.step[layer]) | 0;
    const gain = this.axis.gain[layer];
    const withinStep = over === 'cost' ? -Infinity : taking[0] + gain;
    for (let column = width - 1; column >= step; column--) {
      const taken = taking[column - step] + gain;
      row[column] = taken > skipping[column] ? taken : skipping[column];
    }
    for (let column = 0; column < step; column++) {
      row[column] = withinStep > skipping[column] ? withinStep : skipping[column];
    }
    return row;
  }

  /** The best walk made of one from each row. */
  private join(before: Float64Array, after: Float64Array): number {
    const last = this.axis.width - 1;
    let best = 0;
    if (this.axis.over === 'cost') {
      for (let column = 0; column <= last; column++) {
        const joined = before[column] + after[last - column];
        if (joined > best) best = joined;
      }
      return best;
    }
    for (let column = 0, other = last; column <= last; column++) {
      while (other >= 0 && before[column] + after[other] < -this.axis.budget) other--;
      if (other < 0) break;
      best = Math.max(best, column + other);
    }
    return best;
  }
}

function raise(row: Float64Array, other: Float64Array): void {
  for (let column = 0; column < row.length; column++)
    if (other[column] > row[column]) row[column] = other[column];
}
