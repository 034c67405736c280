// A core is what is left to decide of a problem once some layers are fixed in and others out.
import { commonFactor, valueAtRank } from '../numbers';
import { flags, flagsFrom, floats, ints } from '../scratch';
import { IN, OUT, UNDECIDED, type Relaxation } from './relaxation';
import { OUTSIDE, select, type Part, type Tree } from './tree';

export interface Core {
  /** Every layer's route is within the budget. */
  tree: Part;
  budget: number;
  /** The prize of the layers that are fixed in. */
  banked: number;
  /** The core that this was cut from, and which of its layers were fixed IN. */
  cutFrom?: { core: Core; fixings: Uint8Array };
}

export function wholeCore(tree: Part, budget: number): Core {
  return { tree, budget: spendable(tree, budget), banked: 0, cutFrom: undefined };
}

/** No attack can use the part of a budget that the costs do not divide. */
function spendable(tree: Tree, budget: number): number {
  return budget - (budget % commonFactor(tree.cost));
}

/**
 * Fixes each layer as `fixings` says: IN, OUT or UNDECIDED. What lies under an OUT is out, and an IN
 * under an UNDECIDED is undecided; `fixings` is mended to say so. Undefined if the INs cost too much.
 */
export function cut(core: Core, fixings: Uint8Array): Core | undefined {
  const { size, parent, end, cost, prize } = core.tree;
  let { budget, banked } = core;
  const open = ints(size);
  let count = 0;
  for (let layer = 0; layer < size;) {
    if (fixings[layer] === OUT) {
      for (const next = end[layer]; layer < next;) fixings[layer++] = OUT;
      continue;
    }
    if (fixings[layer] === IN && (parent[layer] === OUTSIDE || fixings[parent[layer]] === IN)) {
      budget -= cost[layer];
      banked += prize[layer];
    } else {
      fixings[layer] = UNDECIDED;
      open[count++] = layer;
    }
    layer++;
  }
  if (budget < 0) return undefined;

  const affordable = keepAffordable(core.tree, open.subarray(0, count), budget);
  const tree = select(core.tree, affordable);
  return { tree, budget: spendable(tree, budget), banked, cutFrom: { core, fixings } };
}

function keepAffordable({ end, cost }: Tree, layers: Int32Array, budget: number): Int32Array {
  const ancestorEnds: number[] = [];
  const ancestorRoutes: number[] = [];
  let count = 0;
  for (let index = 0; index < layers.length; index++) {
    const layer = layers[index];
    while (ancestorEnds.length > 0 && ancestorEnds[ancestorEnds.length - 1] <= layer) {
      ancestorEnds.pop();
      ancestorRoutes.pop();
    }
    const route = cost[layer] + (ancestorRoutes.at(-1) ?? 0);
    if (route <= budget) layers[count++] = layer;
    ancestorEnds.push(end[layer]);
    ancestorRoutes.push(route);
  }
  return layers.subarray(0, count);
}

/** Fixes every layer that would lose more than `gap` if it went against the relaxation. */
export function fixingsBeyondGap({ side, loss }: Relaxation, gap: number): Uint8Array {
  const fixings = flags(side.length);
  for (let layer = 0; layer < side.length; layer++) {
    fixings[layer] = loss[layer] <= gap ? UNDECIDED : side[layer] & IN;
  }
  return fixings;
}

/**
 * Leaves undecided only the `count` layers on each side that lose least. An attack that goes against
 * any other loses at least `leastLoss`.
 */
export function fixAllButNearest(
  { side, loss }: Relaxation,
  count: number,
): { fixings: Uint8Array; leastLoss: number } {
  const size = side.length;
  const fixings = flags(size);
  const losses = floats(size);
  let leastLoss = Infinity;
  for (const wanted of [IN, OUT]) {
    let total = 0;
    for (let layer = 0; layer < size; layer++) {
      losses[total] = loss[layer];
      total += Number((side[layer] & IN) === wanted);
    }
    const limit = total > count ? valueAtRank(losses.subarray(0, total), count) : Infinity;
    leastLoss = Math.min(leastLoss, limit);
    let ties = count;
    for (let index = 0; index < Math.min(count, total); index++)
      ties -= Number(losses[index] < limit);
    // Among equals, an attack can leave children before parents, and take parents before children.
    for (let step = 0; step < size; step++) {
      const layer = wanted === IN ? size - 1 - step : step;
      if ((side[layer] & IN) !== wanted) continue;
      fixings[layer] =
        loss[layer] < limit || (loss[layer] === limit && ties-- > 0) ? UNDECIDED : wanted;
    }
  }
  return { fixings, leastLoss };
}

/** The layers of the whole tree that an attack on a core stands for. */
export function expand(core: Core, taken: Uint8Array): Int32Array {
  let level = core;
  let marks = taken;
  while (level.cutFrom) {
    const outer = flagsFrom(level.cutFrom.fixings);
    for (let layer = 0; layer < marks.length; layer++)
      outer[level.tree.origin[layer]] = marks[layer];
    level = level.cutFrom.core;
    marks = outer;
  }
  const layers = ints(marks.length + 1);
  let count = 0;
  for (let layer = 0; layer < marks.length; layer++) {
    layers[count] = level.tree.origin[layer];
    count += marks[layer] & IN;
  }
  return layers.subarray(0, count);
}
