// The paper's recurrences as it states them, merging each child's row into its parent's. They are
// the oracle for trees too large for brute force, and the benchmark's baseline. One kindness: a row
// stops at what its subtree can hold, where the paper fills all B + 1 or G + 1 columns.

function mergeUpwards({ size, parent, cost }, rowOf, merge) {
  const rows = [rowOf(-1), ...Array.from({ length: size }, (_, layer) => rowOf(layer))];
  for (let layer = size - 1; layer >= 0; layer--) {
    if (cost[layer] < Infinity)
      rows[parent[layer] + 1] = merge(rows[parent[layer] + 1], rows[layer + 1], cost[layer]);
  }
  return rows[0];
}

/** Recurrence (1), Theorem 4.1: the most prize for each cost. O(B²n). */
export function optimumByCosts(tree, budget) {
  const row = mergeUpwards(
    tree,
    (layer) => Float64Array.of(tree.prize[layer] ?? 0),
    (rest, child, edge) => {
      const merged = new Float64Array(Math.min(budget + 1, rest.length + child.length + edge - 1));
      merged.set(rest);
      for (let inChild = 0; inChild < child.length; inChild++) {
        for (
          let inRest = 0, k = inChild + edge;
          inRest < rest.length && k < merged.length;
          inRest++, k++
        ) {
          merged[k] = Math.max(merged[k], child[inChild] + rest[inRest]);
        }
      }
      return merged;
    },
  );
  return row.reduce((most, prize) => Math.max(most, prize));
}

/** Recurrence (2), Theorem 4.2, with the edge's cost that it leaves out: the least cost for each prize. O(G²n). */
export function optimumByPrizes(tree, budget) {
  const row = mergeUpwards(
    tree,
    (layer) => new Float64Array((tree.prize[layer] ?? 0) + 1),
    (rest, child, edge) => {
      const merged = new Float64Array(rest.length + child.length - 1).fill(Infinity);
      merged.set(rest);
      for (let inChild = 0; inChild < child.length; inChild++) {
        for (let inRest = 0; inRest < rest.length; inRest++) {
          const cost = edge + child[inChild] + rest[inRest];
          if (cost < merged[inChild + inRest]) merged[inChild + inRest] = cost;
        }
      }
      return merged;
    },
  );
  return row.findLastIndex((cost) => cost <= budget);
}

/** One step of Lemma 5.1, which does this for every edge. */
export function optimumWithSeal(tree, budget, layer) {
  return optimumByPrizes({ ...tree, cost: tree.cost.with(layer, Infinity) }, budget);
}
