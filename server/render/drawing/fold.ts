// Chooses what the diagram of a tree shows. A small system is shown whole. A large one shows its marked layers
// and the routes to them, and each layer's other children become one fold.
import { isAdvised, type Scene } from './scene';

export interface Hidden {
  layers: number;
  taken: number;
  prize: number;
}

/** A layer or a fold. */
export interface Item {
  /** The layer's index; −1 for the outside. A fold has the index of the layer that it hangs from. */
  layer: number;
  fold?: Hidden;
}

export interface Shown extends Item {
  children: Shown[];
}

export interface Unfolded {
  /** How many times the fold under each named layer was opened. The outside is ''. */
  opened: ReadonlyMap<string, number>;
  /** A layer or route that must be visible. */
  revealed?: string;
  /** With more marked layers than this, most of those fold too. */
  mostMarked?: number;
}

const SHOWN_WHOLE = 150;
const MOST_MARKED = 5000;
const OVERVIEW = 40;
const OPENED_AT_ONCE = 100;

export function fold(
  { layers, edges }: Scene,
  { opened, revealed, mostMarked = MOST_MARKED }: Unfolded,
): Shown {
  const visible = new Uint8Array(layers.length).fill(layers.length <= SHOWN_WHOLE ? 1 : 0);
  const show = (index: number): number => {
    let count = 0;
    for (let at = index; at >= 0 && !visible[at]; at = layers[at].parent) count += visible[at] = 1;
    return count;
  };
  const depth = new Int32Array(layers.length);
  const size = new Int32Array(layers.length).fill(1);
  layers.forEach(({ parent }, index) => (depth[index] = parent < 0 ? 0 : depth[parent] + 1));
  const taken = Int32Array.from(layers, ({ marks }) => (marks.taken ? 1 : 0));
  const prize = Float64Array.from(layers, ({ worstPrize }) => worstPrize);
  for (let index = layers.length - 1; index >= 0; index--) {
    const { parent } = layers[index];
    if (parent < 0) continue;
    size[parent] += size[index];
    taken[parent] += taken[index];
    prize[parent] += prize[index];
  }

  const advice: number[] = [];
  const others: number[] = [];
  layers.forEach(({ marks }, index) => {
    if (isAdvised(edges[index])) advice.push(index);
    else if (marks.taken ?? marks.trivial ?? edges[index].marks.sealed) others.push(index);
  });
  // Where they cannot all be shown, only a few with most at stake are, so that the picture stays legible.
  const allowance = advice.length + others.length <= mostMarked ? MOST_MARKED : OVERVIEW;
  let room = allowance;
  others.sort((a, b) => prize[b] - prize[a]);
  for (const index of [...advice, ...others])
    if (room > 0 && depth[index] < allowance) room -= show(index);
  const wanted = layers.findIndex(({ name }) => name === revealed);
  if (wanted >= 0 && depth[wanted] < MOST_MARKED) show(wanted);

  const root: Shown = { layer: -1, children: [] };
  const nodes = new Map([[-1, root]]);
  const folds = new Map<Shown, Hidden>();
  const openedSoFar = new Map<number, number>();
  layers.forEach(({ parent }, index) => {
    const above = nodes.get(parent);
    if (!above) return;
    const allowed = OPENED_AT_ONCE * (opened.get(parent < 0 ? '' : layers[parent].name) ?? 0);
    const used = openedSoFar.get(parent) ?? 0;
    if (visible[index] || used < allowed) {
      if (!visible[index]) openedSoFar.set(parent, used + 1);
      const node = { layer: index, children: [] };
      nodes.set(index, node);
      above.children.push(node);
    } else {
      const hidden = folds.get(above) ?? { layers: 0, taken: 0, prize: 0 };
      folds.set(above, {
        layers: hidden.layers + size[index],
        taken: hidden.taken + taken[index],
        prize: hidden.prize + prize[index],
      });
    }
  });
  for (const [above, hidden] of folds)
    above.children.push({ layer: above.layer, fold: hidden, children: [] });
  return root;
}
