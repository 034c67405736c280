// The diagram of a model too large to read whole: the attack and what lies near it, in boxes of one
// line that are laid out for the panel's width. The other layers are counted behind them.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import { toCount } from '../../server/model/quantity';
import { nameOf, endsInWords } from '../../server/render/drawing/box';
import type { DrawnDiagram } from '../../server/render/drawing/drawn-diagram';
import type { Unfolded } from '../../server/render/drawing/fold';
import { waysInto } from '../../server/render/drawing/lineage';
import { markup, type Markup } from '../../server/render/drawing/markup';
import { isUsed, needsOf, type Need } from '../../server/render/drawing/needs';
import type { Mark, Scene, SceneEdge } from '../../server/render/drawing/scene';
import { MARKS } from '../../server/render/drawing/style';
import { layOut, type Spot } from './compact-layout';
import { rowsOf, type Row, type Wanted } from './rows';

export interface Room {
  width: number;
  height: number;
  measure: (text: string) => number;
}

interface Content {
  row: Row;
  name: string;
  /** The edge from the layer that it hangs from. An insider's layer may have none. */
  entry?: SceneEdge;
  words: { text: string; style: string }[];
  tip: string;
  boxWidth: number;
  foldWidth: number;
}

type Box = Content & Spot & { middle: number };

const BOX_HEIGHT = 19;
const ROW_HEIGHT = 24;
const MARGIN = 6;
const PADDING = 4;
const HEAD = 6;
const SCALES = [1, 0.9, 0.8];
const MOST_CURVES = 30;
const ADVICE: Mark[] = ['trivial', 'planned', 'best', 'supposed'];
/** An edge is drawn in the style of the first of these that it has. */
const STYLES: Mark[] = ['best', 'taken', 'supposed', 'sealed'];
const SHORT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export function drawCompact(dashboard: Dashboard, unfolded: Unfolded, room: Room): DrawnDiagram {
  const { scene } = dashboard;
  const boxes = boxesOf(dashboard, unfolded, room);
  const boxOf = new Map(boxes.map((box) => [box.row.layer, box]));
  const entries = new Set(boxes.flatMap(({ entry }) => entry ?? []));
  const curveOf = (from: number, to: number): Curve | [] => {
    const [start, end] = [boxOf.get(from), boxOf.get(to)];
    return start && end ? curveBetween(start, end) : [];
  };
  const crossings = scene.edges
    .filter((edge) => !entries.has(edge) && isWorthACurve(edge, unfolded.revealed))
    .flatMap((edge) => [curveOf(edge.from, edge.to)].flat().map((curve) => ({ edge, curve })))
    .slice(0, MOST_CURVES);
  const needs = needsOf([...entries, ...crossings.map(({ edge }) => edge)])
    .flatMap((need) => [curveOf(need.layer, need.edge.to)].flat().map((curve) => ({ need, curve })))
    .slice(0, MOST_CURVES);
  // Marked arrows are drawn last, so that they lie on top where arrows share a trunk.
  const arrows = boxes
    .slice(1)
    .sort((a, b) => Number(styleOf(a.entry) !== '') - Number(styleOf(b.entry) !== ''))
    .map((box) => drawEntry(boxOf.get(box.row.above) ?? boxes[0], box));
  // The keyboard moves through boxes in the order in which they are written.
  const byLevel = boxes.toSorted((a, b) => a.row.depth - b.row.depth);
  const counts = [
    ['Folded', scene.layers.length, boxes.length - 1, 'layers'],
    ['Not drawn', scene.edges.length, entries.size + crossings.length, 'edges'],
  ] as const;
  return {
    width: Math.max(...boxes.map((box) => box.left + box.boxWidth + box.foldWidth)) + MARGIN,
    height: heightOf(boxes),
    body: markup`<g class="compact"><g aria-hidden="true">${arrows}${needs.map(({ need, curve }) => drawNeed(need, curve))}</g>${crossings.map(({ edge, curve }) => drawCrossing(scene, edge, curve, room))}<g>${boxes.map((box) => box.entry && drawCost(scene, box.entry, box.left - HEAD, box.middle, room))}</g><g>${byLevel.map((box) => drawBox(scene, box))}</g><g>${byLevel.map(drawFold)}</g></g>`,
    omissions: counts
      .filter(([, all, shown]) => shown < all)
      .map(
        ([lack, all, shown, noun]) =>
          `${lack}: ${toCount(all - shown)} of ${toCount(all)} ${noun}.`,
      ),
  };
}

/** Where room is short, the branches near the attack go first, and then the picture shrinks a little. */
function boxesOf(dashboard: Dashboard, { opened, revealed }: Unfolded, room: Room): Box[] {
  const scene = hungByAttack(dashboard.scene);
  const boxesFor = (
    { near, scale }: { near: number[]; scale: number },
    unfolded: Pick<Wanted, 'opened' | 'revealed'>,
  ): Box[] => {
    const shown = { ...dashboard, scene, near };
    const rows = rowsOf(shown, { scope: 'near', query: '', ...unfolded });
    return place(shown, rows, { ...room, width: room.width / scale });
  };
  const choices = [
    { near: dashboard.near, scale: 1 },
    ...SCALES.map((scale) => ({ near: [], scale })),
  ];
  const unopened = { opened: new Map<string, number>(), revealed: new Set<string>() };
  const fitting = choices.find(
    (choice) => heightOf(boxesFor(choice, unopened)) * choice.scale <= room.height,
  );
  const route = scene.edges.find(({ name }) => name === revealed);
  const names = new Set([revealed ?? '', nameOf(scene, route?.from ?? -1)]);
  return boxesFor(fitting ?? { near: [], scale: 1 }, { opened, revealed: names });
}

/** A what-if's attack may take other ways than the file's, and is easier to follow as a tree. */
function hungByAttack(scene: Scene): Scene {
  const parents = new Map(
    scene.edges.filter(({ marks }) => marks.taken).map(({ from, to }) => [to, from]),
  );
  const layers = scene.layers.map((layer, index) =>
    layer.marks.taken ? { ...layer, parent: parents.get(index) ?? -1 } : layer,
  );
  return { ...scene, layers };
}

function place(dashboard: Dashboard, rows: Row[], room: Room): Box[] {
  const ways = waysInto(dashboard.scene.edges, rows);
  const contents = rows.map((row) => contentOf(dashboard, row, ways.get(row.layer) ?? [], room));
  const places = new Map(rows.map(({ layer }, index) => [layer, index]));
  const branches = contents.map(({ row, entry, boxWidth, foldWidth }, index) => ({
    above: index === 0 ? -1 : (places.get(row.above) ?? 0),
    width: boxWidth + foldWidth,
    lead: room.measure(worstCost(entry)) + HEAD + PADDING,
  }));
  return layOut(branches, room.width - 2 * MARGIN).map((spot, index) => ({
    ...contents[index],
    ...spot,
    left: MARGIN + spot.left,
    trunk: MARGIN + spot.trunk,
    middle: MARGIN + ROW_HEIGHT * (spot.line + 0.5),
  }));
}

function contentOf(
  { scene, titles }: Dashboard,
  row: Row,
  ways: SceneEdge[],
  { measure }: Room,
): Content {
  const layer = row.layer < 0 ? undefined : scene.layers[row.layer];
  const parallel = ways.filter(({ from }) => from === row.above);
  const advice = ADVICE.flatMap((mark) => {
    const meaning = layer?.marks[mark] ?? ways.find(({ marks }) => marks[mark])?.marks[mark];
    return meaning === undefined ? [] : { text: MARKS[mark].symbol, style: mark, meaning };
  });
  const hasPrize = layer && layer.worstPrize > 0 && !layer.isUnwanted;
  const words = [
    { text: layer?.name ?? 'outside', style: layer?.marks.taken ? '' : 'muted' },
    ...(hasPrize ? [{ text: shortPrize(scene, layer.worstPrize), style: 'muted' }] : []),
    ...advice,
  ];
  return {
    row,
    name: nameOf(scene, row.layer),
    entry: parallel.find(({ marks }) => marks.taken) ?? parallel.at(0),
    words,
    tip: layer
      ? [titles[row.layer], `prize ${layer.prize}`, ...advice.map(({ meaning }) => meaning)].join(
          ' · ',
        )
      : 'Outside',
    boxWidth: measure(words.map(({ text }) => text).join(' ')) + 2 * PADDING,
    foldWidth: row.folded > 0 ? measure(foldCaption(row)) + PADDING : 0,
  };
}

function shortPrize({ units }: Scene, steps: number): string {
  return SHORT.format(steps / Number(units.prize.scale));
}

function worstCost(edge: SceneEdge | undefined): string {
  return edge?.cost.split('..')[0] ?? '';
}

function foldCaption({ folded, foldedTaken }: Row): string {
  return `+${toCount(folded)}${foldedTaken > 0 ? MARKS.taken.symbol : ''}`;
}

function heightOf(boxes: Box[]): number {
  return boxes[boxes.length - 1].middle + ROW_HEIGHT / 2 + MARGIN;
}

function isWorthACurve({ name, marks }: SceneEdge, revealed: string | undefined): boolean {
  return name === revealed || (marks.taken ?? marks.best) !== undefined;
}

function styleOf(edge: SceneEdge | undefined): string {
  return STYLES.find((mark) => edge?.marks[mark]) ?? '';
}

function drawBox(scene: Scene, { row, name, words, tip, left, middle, boxWidth }: Box): Markup {
  const isTaken = row.layer >= 0 && scene.layers[row.layer].marks.taken;
  return markup`<g class="node" role="treeitem" aria-level="${row.depth + 1}" data-layer="${name}" data-parent="${nameOf(scene, row.above)}" transform="translate(${left} ${middle - BOX_HEIGHT / 2})"><title>${tip}</title><rect class="box ${isTaken && 'taken'}" width="${boxWidth}" height="${BOX_HEIGHT}" rx="4"/><text x="${PADDING}" y="${BOX_HEIGHT - 5.5}">${words.map(({ text, style }) => markup`<tspan class="${style}">${text}</tspan> `)}</text></g>`;
}

function drawFold({ row, name, left, middle, boxWidth, foldWidth }: Box): Markup | false {
  return (
    row.folded > 0 &&
    markup`<g class="node" role="treeitem" aria-level="${row.depth + 2}" data-fold="${name}" data-parent="${name}" transform="translate(${left + boxWidth} ${middle - BOX_HEIGHT / 2})"><title>Unfold</title><rect class="box fold" width="${foldWidth}" height="${BOX_HEIGHT}" rx="4"/><text class="muted middle" x="${foldWidth / 2}" y="${BOX_HEIGHT - 5.5}">${foldCaption(row)}</text></g>`
  );
}

function drawEntry(parent: Box, { entry, left, middle }: Box): Markup {
  const start = parent.left + (parent.hasChildrenBeside ? parent.boxWidth : 0);
  const style = entry ? styleOf(entry) : 'fold';
  // Siblings share the trunk, so it shows only whether the attack runs along it.
  const trunkStyle = entry?.marks.taken ? 'taken' : entry ? '' : 'fold';
  return markup`<path class="edge ${trunkStyle}" d="M${start} ${parent.middle}H${parent.trunk}V${middle}"/><path class="edge ${style}" d="M${parent.trunk} ${middle}H${left}"/>${
    entry &&
    markup`<path class="arrow ${style}" d="M${left} ${middle}l${-HEAD} ${-HEAD / 2}v${HEAD}z"/>`
  }`;
}

/** The cost stands on the line, and ends at `right`. */
function drawCost(
  scene: Scene,
  edge: SceneEdge,
  right: number,
  line: number,
  { measure }: Room,
): Markup {
  const cost = worstCost(edge);
  const ends = endsInWords(scene, edge);
  const tip = [edge.isRoute && (edge.label ?? edge.name), ends, `cost ${edge.cost}`];
  return markup`<g class="link" role="treeitem" data-edge="${edge.name}" data-parent="${nameOf(scene, edge.from)}" transform="translate(${right - measure(cost)} ${line - 14})"><title>${tip.filter(Boolean).join(' · ')}</title><rect class="target" width="${measure(cost)}" height="14"/><text class="${edge.costBefore !== undefined && 'supposed'}" y="11">${cost}</text></g>`;
}

interface Curve {
  path: string;
  x: number;
  y: number;
  /** 1 where it comes into its box from above, and −1 from below. */
  direction: number;
}

/** It ends on the top or the bottom of a box, since the entry has the left side. */
function curveBetween(from: Box, to: Box): Curve {
  const direction = from.middle <= to.middle ? 1 : -1;
  const leaving = from.middle === to.middle ? -1 : direction;
  const [startX, startY] = [
    from.left + from.boxWidth / 2,
    from.middle + (leaving * BOX_HEIGHT) / 2,
  ];
  const [x, y] = [to.left + to.boxWidth / 2, to.middle - (direction * BOX_HEIGHT) / 2];
  const bend = ROW_HEIGHT / 2;
  const path = `M${startX} ${startY}C${startX} ${startY + leaving * bend} ${x} ${y - direction * bend} ${x} ${y}`;
  return { path, x, y, direction };
}

function drawNeed(need: Need, { path, x, y, direction }: Curve): Markup {
  const style = isUsed(need) ? 'taken' : '';
  return markup`<path class="edge need ${style}" d="${path}"/><circle class="ring ${style}" cx="${x}" cy="${y - 3 * direction}" r="3"/>`;
}

function drawCrossing(
  scene: Scene,
  edge: SceneEdge,
  { path, x, y, direction }: Curve,
  room: Room,
): Markup {
  const style = styleOf(edge);
  return markup`<path class="edge ${style}" d="${path}"/><path class="arrow ${style}" d="M${x} ${y}l${-HEAD / 2} ${-HEAD * direction}h${HEAD}z"/>${drawCost(scene, edge, x - HEAD, direction > 0 ? y : y + 14, room)}`;
}
