// Chooses the rows of the outline. Each hangs from the nearest layer above it that is shown too.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import { childrenOf, reveal } from '../../server/render/drawing/lineage';
import { isAdvised, type Scene } from '../../server/render/drawing/scene';

export interface Wanted {
  scope: 'near' | 'all';
  /** If it is not empty, it takes the place of the scope. */
  query: string;
  /** How many times the fold under each named layer was opened. The outside is ''. */
  opened: ReadonlyMap<string, number>;
  /** The layers and routes that have been selected. */
  revealed: ReadonlySet<string>;
}

export interface Row {
  /** −1 for the outside. */
  layer: number;
  above: number;
  depth: number;
  /** How many layers are folded behind it, and how many of those are taken. */
  folded: number;
  foldedTaken: number;
  isMatch: boolean;
}

const MOST_ROWS = { near: 60, all: 1000, search: 200 };
/** So few are not worth folding. */
const SHOWN_WHOLE = 12;
const OPENED_AT_ONCE = 100;

export function rowsOf(dashboard: Dashboard, wanted: Wanted): Row[] {
  const { layers, edges } = dashboard.scene;
  const children = childrenOf(layers);
  const order = preorder(children);
  const visible = new Set([-1]);
  const show = (layer: number): void => reveal(layers, visible, layer);
  const showUpTo = (most: number, candidates: Iterable<number>): void => {
    for (const layer of candidates) if (visible.size <= most) show(layer);
  };

  const matches = new Set(matchesOf(dashboard, wanted.query));
  if (wanted.query) showUpTo(MOST_ROWS.search, matches);
  else {
    showUpTo(MOST_ROWS[wanted.scope], nearTheAttack(dashboard, order));
    if (wanted.scope === 'all' || layers.length <= SHOWN_WHOLE) showUpTo(MOST_ROWS.all, order);
    layers.forEach(({ name }, index) => wanted.revealed.has(name) && show(index));
    for (const { name, to } of edges) if (wanted.revealed.has(name)) show(to);
  }
  for (const layer of order) {
    const times = visible.has(layer) && wanted.opened.get(layer < 0 ? '' : layers[layer].name);
    if (!times) continue;
    const hidden = (children.get(layer) ?? []).filter((child) => !visible.has(child));
    for (const child of hidden.slice(0, times * OPENED_AT_ONCE)) visible.add(child);
  }
  return arrange(dashboard.scene, order, visible, matches);
}

/** Without recursion: a chain may be thousands of layers deep. */
function preorder(children: ReadonlyMap<number, number[]>): number[] {
  const order = [];
  const waiting = [-1];
  for (let layer = waiting.pop(); layer !== undefined; layer = waiting.pop()) {
    order.push(layer);
    for (const child of (children.get(layer) ?? []).toReversed()) waiting.push(child);
  }
  return order;
}

/** The most important come first. */
function nearTheAttack({ scene, near, spared }: Dashboard, order: number[]): number[] {
  const { layers, edges } = scene;
  const taken = order.filter((layer) => layer >= 0 && layers[layer].marks.taken);
  const stake = new Float64Array(layers.length);
  for (const layer of [...taken, ...spared])
    if (!layers[layer].isUnwanted) stake[layer] = layers[layer].worstPrize;
  for (const layer of order.slice(1).reverse())
    if (layers[layer].parent >= 0) stake[layers[layer].parent] += stake[layer];
  const advised = edges.filter(isAdvised);
  return [
    ...advised.filter(({ marks }) => marks.best ?? marks.supposed).map(({ to }) => to),
    ...[...taken, ...spared].sort((a, b) => stake[b] - stake[a]),
    ...[...layers.keys()].filter((layer) => layers[layer].marks.supposed),
    ...near,
    ...(scene.attacker === undefined ? order : []),
  ];
}

function matchesOf({ scene: { layers, edges } }: Dashboard, query: string): number[] {
  if (!query) return [];
  const sought = query.toLowerCase();
  const isMatch = (...texts: (string | undefined)[]): boolean =>
    texts.some((text) => text?.toLowerCase().includes(sought));
  return [
    ...[...layers.keys()].filter((index) => isMatch(layers[index].name, layers[index].label)),
    ...edges.filter(({ name, label, via }) => isMatch(name, label, via)).map(({ to }) => to),
  ];
}

function arrange(
  { layers }: Scene,
  order: number[],
  visible: ReadonlySet<number>,
  matches: ReadonlySet<number>,
): Row[] {
  const empty = { folded: 0, foldedTaken: 0 };
  const outside = { layer: -1, above: -1, depth: 0, isMatch: false, ...empty };
  const rows = [outside];
  /** For each layer, its own row or that in which it is folded. */
  const homes = new Array<Row>(layers.length);
  for (const layer of order.slice(1)) {
    const { parent, marks } = layers[layer];
    const home = parent < 0 ? outside : homes[parent];
    if (visible.has(layer)) {
      const isMatch = matches.has(layer);
      homes[layer] = { layer, above: home.layer, depth: home.depth + 1, isMatch, ...empty };
      rows.push(homes[layer]);
    } else {
      homes[layer] = home;
      home.folded++;
      if (marks.taken) home.foldedTaken++;
    }
  }
  return rows;
}
