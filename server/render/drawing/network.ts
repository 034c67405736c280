// Draws a network from left to right. A layer may have many edges, so each has an arrow and a label.
// A need is no way in, so its line is dashed and ends in a ring.
import { groupBy } from '../../model/group-by';
import { toCount } from '../../model/quantity';
import {
  blockOf,
  boxOf,
  captionBlock,
  drawBox,
  drawLines,
  MARGIN,
  nameOf,
  endsInWords,
  type Block,
} from './box';
import type { DrawnDiagram } from './drawn-diagram';
import { excerptOf, type Excerpt } from './excerpt';
import type { Unfolded } from './fold';
import { arrange, type Course, type Link } from './layered';
import { markup, type Markup } from './markup';
import { isUsed, NEED, needCaption, needsOf, needsPhrase, type Need } from './needs';
import type { Mark, Scene, SceneEdge } from './scene';

/** An edge, a need, or the tie from a layer to its fold. */
interface Arrow extends Link {
  edge?: SceneEdge;
  need?: Need;
  label: Block;
}

/** An edge is drawn in the style of the first of these that it has. */
const STYLES: Mark[] = ['best', 'taken', 'supposed', 'planned', 'sealed'];
const LABEL_PADDING = 2;
const LEAST_STEADY_LABEL = 44;
const NO_LABEL: Block = { lines: [], width: 1, height: 1 };
const HEAD = { length: 9, halfWidth: 4.5 };
const ENTRY_WEIGHT = 4;

export function drawNetwork(scene: Scene, unfolded: Unfolded): DrawnDiagram {
  const excerpt = excerptOf(scene, unfolded);
  const boxes = excerpt.items.map((item) => boxOf(scene, item));
  const arrows = arrowsOf(scene, excerpt);
  const { width, height, boxes: places, courses } = arrange(boxes, arrows, MARGIN);

  // Marked edges are drawn last, so that they lie on top where edges cross.
  const isMarked = (index: number): number => Number(styleOf(arrows[index]) !== '');
  const lines = [...arrows.keys()]
    .sort((a, b) => isMarked(a) - isMarked(b))
    .map((index) => drawArrow(arrows[index], courses[index]));
  const labels = arrows.map((arrow, index) => drawLabel(scene, arrow, courses[index]));
  // The keyboard moves through boxes in the order in which they are written.
  const inOrder = [...boxes.keys()].sort(
    (a, b) => Math.round(places[a].left - places[b].left) || places[a].y - places[b].y,
  );
  const columns = groupBy(inOrder, (index) => Math.round(places[index].left));
  const drawn = [...columns.values()].map((column, depth) =>
    column.map((index) => {
      const { left, right, y } = places[index];
      return drawBox(scene, boxes[index], {
        left,
        middle: y,
        width: right - left,
        level: depth + 1,
      });
    }),
  );
  return {
    width,
    height,
    body: markup`<g aria-hidden="true">${lines}</g><g>${labels}</g>${drawn}`,
    omissions: omissionsOf(scene, excerpt),
  };
}

function arrowsOf(scene: Scene, { items, edges, needs }: Excerpt): Arrow[] {
  const boxFor = (layer: number): number => items.findIndex((item) => item.layer === layer);
  // The layout depends on their order, which in an excerpt follows the marks.
  const drawn = new Set(edges);
  const inOrder = scene.isSteady ? scene.edges.filter((edge) => drawn.has(edge)) : edges;
  const needsByEdge = groupBy(needs, ({ edge }) => edge);
  return [
    ...inOrder.map((edge) => ({
      edge,
      from: boxFor(edge.from),
      to: boxFor(edge.to),
      label: labelOf(scene, edge),
      weight: scene.layers[edge.to].parent === edge.from ? ENTRY_WEIGHT : 1,
    })),
    ...inOrder
      .flatMap((edge) => needsByEdge.get(edge) ?? [])
      .map((need) => ({
        need,
        from: boxFor(need.layer),
        to: boxFor(need.edge.to),
        label: needLabelOf(need),
        weight: 1,
      })),
    ...items.flatMap(({ layer, fold }, index) =>
      fold ? { from: boxFor(layer), to: index, label: NO_LABEL, weight: ENTRY_WEIGHT } : [],
    ),
  ];
}

function labelOf(scene: Scene, edge: SceneEdge): Block {
  const { name, isRoute, via, needs, cost, costBefore = cost, fixed, marks } = edge;
  // An import names a route after its ends, which the arrow shows.
  const isNamed =
    isRoute && name !== `${nameOf(scene, edge.from) || 'outside'}-to-${nameOf(scene, edge.to)}`;
  const figure = (amount: string): string =>
    `${isNamed ? `${name}: ` : ''}${amount}${fixed ? ' · fixed' : ''}`;
  const caption = {
    head: [
      ...(via ? [{ text: `via ${via}`, style: 'muted' }] : []),
      ...(needs
        ? [
            {
              text: `${NEED.symbol} ${needsPhrase(needs, (layer) => nameOf(scene, layer))}`,
              style: '',
            },
          ]
        : []),
    ],
    figure: figure(cost),
    figureBefore: figure(costBefore),
    // The thick line and the layer's own mark say as much.
    marks: Object.fromEntries(Object.entries(marks).filter(([mark]) => mark !== 'taken')),
  };
  const block = captionBlock(scene, caption, LABEL_PADDING, LEAST_STEADY_LABEL);
  if (!scene.isSteady) return block;
  // The line for marks is often empty, so it goes on top, and the figure stays by its arrow.
  return { ...block, lines: [...block.lines.slice(-1), ...block.lines.slice(0, -1)] };
}

/** It always has room for the mark, so that a what-if moves nothing. */
function needLabelOf(need: Need): Block {
  const block = (isMarked: boolean): Block =>
    blockOf(
      [{ text: needCaption(need, isMarked), style: isMarked ? 'taken' : 'muted' }],
      LABEL_PADDING,
    );
  return { ...block(true), lines: block(isUsed(need)).lines };
}

function styleOf({ edge, need }: Arrow): string {
  if (need) return isUsed(need) ? 'taken' : '';
  return STYLES.find((mark) => edge?.marks[mark]) ?? '';
}

function drawArrow(arrow: Arrow, { stretches, isBackward }: Course): Markup {
  const { edge, need } = arrow;
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  // The line stops short, at the base of the arrowhead.
  const start = first.right + (isBackward ? HEAD.length : 0);
  const end = last.left - ((edge ?? need) && !isBackward ? HEAD.length : 0);
  const bends = stretches.slice(1).map((stretch, index) => {
    const before = stretches[index];
    const [left, right] = stretch === last ? [end, end] : [stretch.left, stretch.right];
    const middle = ((before === first ? start : before.right) + left) / 2;
    return markup`C${middle} ${before.y} ${middle} ${stretch.y} ${left} ${stretch.y}H${right}`;
  });
  const line = (style: string): Markup =>
    markup`<path class="edge ${style}" d="M${start} ${first.y}${bends}"/>`;
  const style = styleOf(arrow);
  const [tip, base] = isBackward ? [first, start] : [last, end];
  if (need)
    return markup`${line(`need ${style}`)}<circle class="ring ${style}" cx="${(tip.left + base) / 2}" cy="${tip.y}" r="${HEAD.halfWidth}"/>`;
  if (edge)
    return markup`${line(style)}<path class="arrow ${style}" d="M${tip.left} ${tip.y}L${base} ${tip.y - HEAD.halfWidth}v${2 * HEAD.halfWidth}z"/>`;
  return line('fold');
}

function drawLabel(scene: Scene, { edge, need, label }: Arrow, course: Course): Markup | undefined {
  const { left, right, y } = course.label;
  const place = markup`translate(${(left + right - label.width) / 2} ${y - label.height})`;
  if (need)
    return markup`<g transform="${place}"><title>${need.edge.isRoute ? need.edge.name : nameOf(scene, need.edge.to)} needs ${nameOf(scene, need.layer)}</title>${drawLines(label.lines, LABEL_PADDING)}</g>`;
  if (!edge) return undefined;
  const ends = endsInWords(scene, edge);
  return markup`<g class="link" role="treeitem" data-edge="${edge.name}" data-parent="${nameOf(scene, edge.from)}" transform="${place}"><title>${[edge.label ? `${edge.label}: ${ends}` : ends, ...(label.tip ?? [])].join(' · ')}</title><rect class="target" width="${label.width}" height="${label.height}"/>${drawLines(label.lines, LABEL_PADDING)}</g>`;
}

function omissionsOf({ layers, edges }: Scene, excerpt: Excerpt): string[] {
  const folded = excerpt.items.reduce((sum, { fold }) => sum + (fold?.layers ?? 0), 0);
  const leftOut = edges.length - excerpt.edges.length;
  const needCount = needsOf(edges).length;
  const needsLeftOut = needCount - excerpt.needs.length;
  return [
    ...(folded > 0 ? [`Folded: ${toCount(folded)} of ${toCount(layers.length)} layers.`] : []),
    ...(leftOut > 0 ? [`Not drawn: ${toCount(leftOut)} of ${toCount(edges.length)} edges.`] : []),
    ...(needsLeftOut > 0
      ? [`Needs without a line: ${toCount(needsLeftOut)} of ${toCount(needCount)}.`]
      : []),
  ];
}
