// Draws the tree from left to right. The panel, the SVG file and the report all use this drawing.
import { hierarchy, tree, type HierarchyPointNode } from 'd3-hierarchy';
import { toCount, toDisplay } from '../../model/quantity';
import { fold, type Shown, type Unfolded } from './fold';
import { markup, type Markup } from './markup';
import { toUnit, type Mark, type Scene, type SceneLayer } from './scene';
import { MARKS } from './style';
import { LINE_HEIGHT, widthOf, wrap } from './typeset';

export interface Drawing {
  width: number;
  height: number;
  body: Markup;
}

interface Line {
  text: string;
  style: string;
}

interface Box {
  shown: Shown;
  layer?: SceneLayer;
  lines: Line[];
  width: number;
  height: number;
  edgeLabel: string;
  children: Box[];
}

const TEXT_WIDTH = 200;
const PADDING = 7;
const ROW_GAP = 10;
/** The room in which an edge turns, before its label. */
const TURN = 16;
const MARGIN = 12;

export function drawTree(scene: Scene, unfolded: Unfolded = { opened: new Map() }): Drawing {
  const layout = tree<Box>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.height + b.data.height) / 2 + ROW_GAP);
  const nodes = layout(hierarchy(boxesOf(scene, fold(scene.layers, unfolded)))).descendants();

  const columns: { label: number; box: number; left: number }[] = [];
  let [top, bottom] = [0, 0];
  for (const { depth, data, x: middle } of nodes) {
    const column = (columns[depth] ??= { label: 0, box: 0, left: 0 });
    column.label = Math.max(column.label, widthOf(data.edgeLabel) + 2 * PADDING);
    column.box = Math.max(column.box, data.width);
    top = Math.min(top, middle - data.height / 2 - PADDING);
    bottom = Math.max(bottom, middle + data.height / 2);
  }
  let right = MARGIN;
  columns.forEach((column, depth) => {
    column.left = depth === 0 ? right : right + TURN + column.label;
    right = column.left + column.box;
  });

  const middleOf = (node: HierarchyPointNode<Box>): number => node.x - top + MARGIN;
  const drawEdge = (node: HierarchyPointNode<Box>): Markup | undefined => {
    if (!node.parent) return undefined;
    const [from, to] = [columns[node.depth - 1], columns[node.depth]];
    const turn = from.left + from.box + TURN;
    const { best, taken, sealed } = node.data.layer?.marks ?? {};
    const style = sealed ? 'sealed' : taken ? 'taken' : '';
    return markup`<path class="edge ${style}" d="M${from.left + from.box} ${middleOf(node.parent)}H${turn}V${middleOf(node)}${!best && markup`H${to.left}`}"/>${
      best !== undefined &&
      markup`<path class="edge best" d="M${turn} ${middleOf(node)}H${to.left}"/>`
    }`;
  };
  // The attack is drawn last, so that it lies on top where edges share a stretch.
  const isTaken = ({ data }: HierarchyPointNode<Box>): number =>
    Number(data.layer?.marks.taken !== undefined);
  const edges = nodes.toSorted((a, b) => isTaken(a) - isTaken(b)).map(drawEdge);
  const boxes = nodes.map((node) => drawBox(scene, node, columns[node.depth], middleOf(node)));
  return {
    width: right + MARGIN,
    height: bottom - top + 2 * MARGIN,
    body: markup`<g aria-hidden="true">${edges}</g>${boxes}`,
  };
}

/** Without recursion: a chain may be thousands of layers deep. */
function boxesOf(scene: Scene, shown: Shown): Box {
  const boxes = [boxOf(scene, shown)];
  for (const box of boxes) {
    for (const child of box.shown.children)
      boxes.push((box.children[box.children.length] = boxOf(scene, child)));
  }
  return boxes[0];
}

function boxOf(scene: Scene, shown: Shown): Box {
  const layer = shown.fold || shown.layer < 0 ? undefined : scene.layers[shown.layer];
  const lines = linesOf(scene, shown, layer).flatMap(({ text, style }) =>
    wrap(text, TEXT_WIDTH).map((part) => ({ text: part, style })),
  );
  return {
    shown,
    layer,
    lines,
    width: Math.max(...lines.map(({ text }) => widthOf(text.trimEnd()))) + 2 * PADDING,
    height: lines.length * LINE_HEIGHT + 2 * PADDING,
    edgeLabel: layer ? layer.cost : '',
    children: [],
  };
}

function linesOf(scene: Scene, { fold: hidden }: Shown, layer: SceneLayer | undefined): Line[] {
  if (hidden) {
    return [
      { text: `${toCount(hidden.layers)} more`, style: 'muted' },
      { text: `prize ${toDisplay(hidden.prize, toUnit(scene.units.prize))}`, style: 'muted' },
      ...(hidden.taken > 0
        ? [{ text: `${MARKS.taken.symbol} ${toCount(hidden.taken)} taken`, style: 'taken' }]
        : []),
    ];
  }
  if (!layer) return [{ text: 'outside', style: 'muted' }];
  const marks = Object.entries(layer.marks) as [Mark, string][];
  return [
    { text: layer.name, style: 'name' },
    ...(layer.label ? [{ text: layer.label, style: 'muted' }] : []),
    ...(layer.via ? [{ text: `via ${layer.via}`, style: 'muted' }] : []),
    { text: `prize ${layer.prize}${layer.fixed ? ' · fixed' : ''}`, style: '' },
    ...marks.map(([mark, words]) => ({ text: `${MARKS[mark].symbol} ${words}`, style: mark })),
  ];
}

function drawBox(
  scene: Scene,
  node: HierarchyPointNode<Box>,
  column: { left: number; box: number },
  middle: number,
): Markup {
  const { shown, layer, lines, height, edgeLabel } = node.data;
  const name = shown.layer < 0 ? '' : scene.layers[shown.layer].name;
  const style = shown.fold ? 'fold' : layer?.marks.taken ? 'taken' : '';
  const texts = lines.map(
    ({ text, style: own }, row) =>
      markup`<text class="${own}" x="${PADDING}" y="${PADDING + LINE_HEIGHT * (row + 0.75)}">${text}</text>`,
  );
  const above = node.parent?.data.layer?.name ?? '';
  return markup`<g class="node" role="treeitem" aria-level="${node.depth + 1}" data-${shown.fold ? 'fold' : 'layer'}="${name}" data-parent="${above}" transform="translate(${column.left} ${middle - height / 2})">${
    layer?.label !== undefined && markup`<title>${layer.label}</title>`
  }<rect class="box ${style}" width="${column.box}" height="${height}" rx="5"/>${texts}${
    layer && markup`<text class="end" x="${-PADDING}" y="${height / 2 - 6}">${edgeLabel}</text>`
  }</g>`;
}

/** One entry for each mark that the scene uses, and one for the figures on edges. */
export function legendOf(scene: Scene): Line[] {
  const used = (Object.keys(MARKS) as Mark[]).filter((mark) =>
    scene.layers.some(({ marks }) => marks[mark]),
  );
  const unit = scene.units.cost.label;
  return [
    ...used.map((mark) => ({ text: `${MARKS[mark].symbol} ${MARKS[mark].meaning}`, style: mark })),
    { text: `Edges show their cost${unit ? ` in ${unit}` : ''}.`, style: 'muted' },
  ];
}
