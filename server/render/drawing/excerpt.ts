// Chooses what the diagram of a network shows. However large the network, the excerpt is small:
// the layout's time grows faster than its input, and nobody can follow a thousand arrows.
import { groupBy } from '../../model/group-by';
import type { Hidden, Item, Unfolded } from './fold';
import { childrenOf, reveal } from './lineage';
import { isUsed, needsOf, type Need } from './needs';
import { isAdvised, type Scene, type SceneEdge } from './scene';

export interface Excerpt {
  /** The outside, then layers, each after its parent, and then folds. */
  items: Item[];
  edges: SceneEdge[];
  needs: Need[];
}

const SHOWN_WHOLE = 80;
const OVERVIEW = 40;
const MOST_ADVISED = 20;
const OPENED_AT_ONCE = 20;
const MOST_OPENED = 100;
/** Besides one into each layer. */
const MOST_OTHER_EDGES = 60;
const MOST_OTHER_EDGES_IF_FOLDED = 20;
const MOST_NEEDS = 60;
/** So many of the layers that one layer needs are shown along with it. */
const MOST_NEEDED_LAYERS = 4;

export function excerptOf(scene: Scene, unfolded: Unfolded): Excerpt {
  const { layers } = scene;
  const children = childrenOf(layers);
  const downward = [-1];
  for (const index of downward) for (const child of children.get(index) ?? []) downward.push(child);

  const visible = new Set(
    layers.length <= SHOWN_WHOLE ? downward : chooseLayers(scene, unfolded, downward, children),
  );
  const anchors = new Int32Array(layers.length);
  const folds = new Map<number, Hidden>();
  for (const index of downward) {
    if (visible.has(index)) continue;
    const { parent, marks, worstPrize } = layers[index];
    anchors[index] = visible.has(parent) ? parent : anchors[parent];
    const hidden = folds.get(anchors[index]) ?? { layers: 0, taken: 0, prize: 0 };
    hidden.layers++;
    if (marks.taken) hidden.taken++;
    hidden.prize += worstPrize;
    folds.set(anchors[index], hidden);
  }
  const edges = chooseEdges(scene, visible, unfolded.revealed);
  const shown = downward.filter((layer) => visible.has(layer));
  return {
    items: [
      ...neededFirst(scene, shown, edges).map((layer) => ({ layer })),
      ...Array.from(folds, ([layer, fold]) => ({ layer, fold })),
    ],
    edges,
    needs: needsOf(edges)
      .filter(({ layer }) => visible.has(layer))
      .sort((a, b) => Number(isUsed(b)) - Number(isUsed(a)))
      .slice(0, MOST_NEEDS),
  };
}

/** Moves each layer behind those that its way in needs, unless they need each other. */
function neededFirst({ layers }: Scene, downward: number[], edges: SceneEdge[]): number[] {
  const entries = groupBy(
    edges.filter(({ from, to }) => from === layers[to].parent),
    ({ to }) => to,
  );
  const waiting = new Set(downward);
  const isReady = (layer: number): boolean =>
    (entries.get(layer) ?? []).every(({ from, needs = [] }) =>
      [from, ...needs].every((earlier) => !waiting.has(earlier)),
    );
  return downward.map(() => {
    const candidates = [...waiting];
    const next = candidates.find(isReady) ?? candidates[0];
    waiting.delete(next);
    return next;
  });
}

function chooseLayers(
  { layers, edges }: Scene,
  { opened, revealed }: Unfolded,
  downward: number[],
  children: ReadonlyMap<number, number[]>,
): Set<number> {
  const visible = new Set([-1]);
  const needy = groupBy(
    edges.filter(({ needs }) => needs),
    ({ to }) => to,
  );
  // A layer that is needed may have no prize, and so would never be shown for its own sake.
  const show = (layer: number): void => {
    const ways = needy.get(layer) ?? [];
    const entry = ways.find(({ from }) => from === layers[layer].parent);
    for (const shown of [layer, ...(entry?.needs?.slice(0, MOST_NEEDED_LAYERS) ?? [])])
      reveal(layers, visible, shown);
  };
  const showEnds = ({ from, to }: SceneEdge): void => [from, to].forEach(show);

  const advice = edges.filter(isAdvised).sort((a, b) => urgencyOf(b) - urgencyOf(a));
  for (const edge of advice.slice(0, MOST_ADVISED)) if (visible.size <= OVERVIEW) showEnds(edge);

  const isAttacked = layers.some(({ marks }) => marks.taken);
  const counts = (index: number): boolean => !isAttacked || layers[index].marks.taken !== undefined;
  const stake = Float64Array.from(layers, ({ worstPrize }, index) =>
    counts(index) ? worstPrize : 0,
  );
  for (const index of downward.slice(1).reverse())
    if (layers[index].parent >= 0) stake[layers[index].parent] += stake[index];
  const byStake = (a: number, b: number): number => stake[b] - stake[a];
  for (const index of downward.slice(1).filter(counts).sort(byStake))
    if (visible.size <= OVERVIEW) show(index);

  const wanted = layers.findIndex(({ name }) => name === revealed);
  if (wanted >= 0) show(wanted);
  edges.filter(({ name }) => name === revealed).forEach(showEnds);

  // The latest come first, so that a click on a fold always opens it.
  const most = visible.size + MOST_OPENED;
  for (const [name, times] of [...opened].reverse()) {
    const above = layers.findIndex((layer) => layer.name === name);
    if ((above < 0 && name !== '') || visible.size >= most) continue;
    show(above);
    const hidden = (children.get(above) ?? []).filter((child) => !visible.has(child));
    const count = Math.max(0, Math.min(times * OPENED_AT_ONCE, most - visible.size));
    for (const child of hidden.sort(byStake).slice(0, count)) visible.add(child);
  }
  return visible;
}

/** One edge into each layer, and then the most urgent, with those that only repeat a link last. */
function chooseEdges(
  { layers, edges }: Scene,
  visible: Set<number>,
  revealed?: string,
): SceneEdge[] {
  const rank = (edge: SceneEdge): number => (edge.name === revealed ? Infinity : urgencyOf(edge));
  const candidates = edges
    .filter(({ from, to }) => visible.has(from) && visible.has(to))
    .sort((a, b) => rank(b) - rank(a));
  const entries: SceneEdge[] = [];
  const others: SceneEdge[] = [];
  const repeats: SceneEdge[] = [];
  for (const parallel of groupBy(candidates, ({ from, to }) => `${from} ${to}`).values()) {
    const entry = parallel.find(({ marks }) => marks.taken) ?? parallel[0];
    for (const edge of parallel) {
      if (edge === entry) (edge.from === layers[edge.to].parent ? entries : others).push(edge);
      else (isAdvised(edge) || edge.name === revealed ? others : repeats).push(edge);
    }
  }
  others.sort((a, b) => rank(b) - rank(a));
  const room = visible.size > layers.length ? MOST_OTHER_EDGES : MOST_OTHER_EDGES_IF_FOLDED;
  return [...entries, ...[...others, ...repeats].slice(0, room)];
}

function urgencyOf({ marks, isRoute }: SceneEdge): number {
  return [!isRoute, marks.taken, marks.planned, marks.supposed, marks.best].findLastIndex(Boolean);
}
