// The order in which a diagram decides the steps. A layer is open from its first step to its last, and
// the diagram can double in width with each layer that is open.
//
// Eliminating the layer with fewest neighbours, again and again, gives a tree in which different
// branches share no step. Walking it from the top keeps open only some layers on the way down.
import { layersOf, type Step } from './steps';

const TOP = -1;

/** Undefined if some layer would have more neighbours than `mostOpen`. */
export function narrowOrder(steps: readonly Step[], mostOpen: number): Step[] | undefined {
  const eliminated = eliminate(steps, mostOpen);
  if (!eliminated) return undefined;
  const rank = new Map([...eliminated.keys()].map((layer, place) => [layer, place]));
  const firstEliminated = (layers: Iterable<number>): number =>
    [...layers].sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0)).at(0) ?? TOP;

  const branches = new Map<number, Branch>();
  const branchOf = (layer: number): Branch => {
    const branch = branches.get(layer) ?? { steps: [], children: [], size: 1 };
    branches.set(layer, branch);
    return branch;
  };
  for (const step of steps) branchOf(firstEliminated(layersOf(step))).steps.push(step);
  for (const [layer, neighbours] of eliminated) {
    const parent = branchOf(firstEliminated(neighbours));
    parent.children.push(branchOf(layer));
    parent.size += branchOf(layer).size;
  }

  const order: Step[] = [];
  const pending = [branchOf(TOP)];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    order.push(...branch.steps);
    // The largest comes last, when the layers that only the others needed are closed.
    pending.push(...branch.children.sort((a, b) => b.size - a.size));
  }
  return order;
}

interface Branch {
  steps: Step[];
  children: Branch[];
  size: number;
}

/** The layers in the order of their elimination, each with the neighbours that it had then. */
function eliminate(steps: readonly Step[], mostOpen: number): Map<number, Set<number>> | undefined {
  const remaining = new Map<number, Set<number>>();
  const connect = (layers: number[]): void => {
    for (const layer of layers) {
      const neighbours = remaining.get(layer) ?? new Set();
      for (const other of layers) if (other !== layer) neighbours.add(other);
      remaining.set(layer, neighbours);
    }
  };
  for (const step of steps) connect(layersOf(step));

  const eliminated = new Map<number, Set<number>>();
  for (let degree = 0; remaining.size > 0;) {
    if (degree > mostOpen) return undefined;
    const before = remaining.size;
    // Inner layers are written later, and so go first.
    for (const [layer, neighbours] of [...remaining].reverse()) {
      if (neighbours.size > degree) continue;
      remaining.delete(layer);
      eliminated.set(layer, neighbours);
      for (const other of neighbours) remaining.get(other)?.delete(layer);
      connect([...neighbours]);
      if (degree > 1) break;
    }
    degree = remaining.size < before ? 1 : degree + 1;
  }
  return eliminated;
}
