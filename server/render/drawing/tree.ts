// Draws a tree from left to right. A layer has one edge, so its box holds that edge's words too.
import { hierarchy, tree, type HierarchyPointNode } from 'd3-hierarchy';
import { boxOf, drawBox, MARGIN, PADDING, type Box } from './box';
import { fold, type Shown, type Unfolded } from './fold';
import { markup, type Drawing, type Markup } from './markup';
import type { Scene, SceneEdge } from './scene';
import { widthOf } from './typeset';

interface Branch {
  shown: Shown;
  box: Box;
  edge?: SceneEdge;
  children: Branch[];
}

const ROW_GAP = 10;
/** The room in which an edge turns, before its label. */
const TURN = 16;

export function drawTree(scene: Scene, unfolded: Unfolded): Drawing {
  const layout = tree<Branch>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.box.height + b.data.box.height) / 2 + ROW_GAP);
  const nodes = layout(hierarchy(branchesOf(scene, fold(scene, unfolded)))).descendants();

  const columns: { label: number; box: number; left: number }[] = [];
  let [top, bottom] = [0, 0];
  for (const { depth, data, x: middle } of nodes) {
    const column = (columns[depth] ??= { label: 0, box: 0, left: 0 });
    const cost = data.edge?.costBefore ?? data.edge?.cost ?? '';
    column.label = Math.max(column.label, widthOf(cost) + (scene.isSteady ? 4 : 2) * PADDING);
    column.box = Math.max(column.box, data.box.width);
    top = Math.min(top, middle - data.box.height / 2 - PADDING);
    bottom = Math.max(bottom, middle + data.box.height / 2);
  }
  let right = MARGIN;
  columns.forEach((column, depth) => {
    column.left = depth === 0 ? right : right + TURN + column.label;
    right = column.left + column.box;
  });

  const middleOf = (node: HierarchyPointNode<Branch>): number => node.x - top + MARGIN;
  const drawEdge = (node: HierarchyPointNode<Branch>): Markup | undefined => {
    if (!node.parent) return undefined;
    const [from, to] = [columns[node.depth - 1], columns[node.depth]];
    const turn = from.left + from.box + TURN;
    const { best, taken, sealed, supposed } = node.data.edge?.marks ?? {};
    const style = sealed ? 'sealed' : taken ? 'taken' : '';
    const ownStyle = best ? 'best' : supposed && !taken ? 'supposed' : undefined;
    return markup`<path class="edge ${style}" d="M${from.left + from.box} ${middleOf(node.parent)}H${turn}V${middleOf(node)}${!ownStyle && markup`H${to.left}`}"/>${
      ownStyle && markup`<path class="edge ${ownStyle}" d="M${turn} ${middleOf(node)}H${to.left}"/>`
    }`;
  };
  // The attack is drawn last, so that it lies on top where edges share a stretch.
  const isTaken = ({ data }: HierarchyPointNode<Branch>): number =>
    Number(data.edge?.marks.taken !== undefined);
  const edges = nodes.toSorted((a, b) => isTaken(a) - isTaken(b)).map(drawEdge);
  const boxes = nodes.map((node) => {
    const { box, edge } = node.data;
    const column = columns[node.depth];
    return drawBox(
      scene,
      box,
      { left: column.left, middle: middleOf(node), width: column.box, level: node.depth + 1 },
      edge &&
        markup`<text class="end" x="${-PADDING}" y="${box.height / 2 - 6}">${edge.cost}</text>`,
    );
  });
  return {
    width: right + MARGIN,
    height: bottom - top + 2 * MARGIN,
    body: markup`<g aria-hidden="true">${edges}</g>${boxes}`,
  };
}

/** Without recursion: a chain may be thousands of layers deep. */
function branchesOf(scene: Scene, shown: Shown): Branch {
  const branches = [branchOf(scene, shown)];
  for (const branch of branches) {
    branch.children = branch.shown.children.map((child) => branchOf(scene, child));
    for (const child of branch.children) branches.push(child);
  }
  return branches[0];
}

function branchOf(scene: Scene, shown: Shown): Branch {
  const edge = shown.fold || shown.layer < 0 ? undefined : scene.edges[shown.layer];
  return { shown, box: boxOf(scene, shown, edge), edge, children: [] };
}
