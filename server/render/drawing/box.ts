// The box of a layer or a fold, and the lines of text that boxes and edges carry.
import { toCount, toDisplay } from '../../model/quantity';
import type { Item } from './fold';
import { markup, type Markup } from './markup';
import { toUnit, UNWANTED, type Mark, type Marks, type Scene, type SceneEdge } from './scene';
import { MARKS } from './style';
import { LINE_HEIGHT, widthOf, wrap } from './typeset';

export interface Line {
  text: string;
  style: string;
}

export interface Block {
  lines: Line[];
  width: number;
  height: number;
  /** What there may have been no room for. */
  tip?: string[];
}

interface Caption {
  head: Line[];
  figure: string;
  figureBefore: string;
  marks: Marks;
}

export interface Box extends Block {
  item: Item;
}

export interface Place {
  left: number;
  middle: number;
  width: number;
  /** For the keyboard and screen readers. The outside is at 1. */
  level: number;
}

export const PADDING = 7;
export const MARGIN = 12;
const TEXT_WIDTH = 200;
const LEAST_STEADY_WIDTH = 160;
/** Where there is room for the words of only one mark, it is the last of these. */
const BY_URGENCY: Mark[] = ['taken', 'trivial', 'sealed', 'planned', 'best', 'supposed'];

/** With an edge, the box also shows that edge's safeguard and marks. */
export function boxOf(scene: Scene, item: Item, edge?: SceneEdge): Box {
  if (item.fold || item.layer < 0) return { item, ...blockOf(placeholderOf(scene, item), PADDING) };
  const { name, label, prize, prizeBefore = prize, ...layer } = scene.layers[item.layer];
  const figure = (amount: string): string =>
    `${scene.isPlain ? 'loss' : 'prize'} ${amount}${layer.isUnwanted ? `, ${UNWANTED}` : ''}${edge?.fixed ? ' · fixed' : ''}`;
  const caption = {
    head: [
      { text: name, style: 'name' },
      // An import makes each name from its label.
      ...(label && label.replaceAll(' ', '-') !== name ? [{ text: label, style: 'muted' }] : []),
      ...(edge?.via ? [{ text: `via ${edge.via}`, style: 'muted' }] : []),
    ],
    figure: figure(prize),
    figureBefore: figure(prizeBefore),
    marks: { ...edge?.marks, ...layer.marks },
  };
  return { item, ...captionBlock(scene, caption, PADDING, LEAST_STEADY_WIDTH) };
}

/** In a steady scene the marks share one line, and neither they nor a what-if decide the size. */
export function captionBlock(
  { isSteady }: Scene,
  { head, figure, figureBefore, marks }: Caption,
  padding: number,
  leastSteadyWidth: number,
): Block {
  const figureLine = { text: figure, style: '' };
  if (!isSteady) return blockOf([...head, figureLine, ...markLines(marks)], padding);
  const top = blockOf(head, padding);
  const width = Math.max(top.width, widthOf(figureBefore) + 2 * padding, leastSteadyWidth);
  const present = BY_URGENCY.filter((mark) => marks[mark]);
  const urgent = present.at(-1);
  const symbols = present.map((mark) => MARKS[mark].symbol).join(' ');
  const worded = `${symbols} ${(urgent && marks[urgent]) ?? ''}`;
  return {
    lines: [
      ...top.lines,
      figureLine,
      { text: widthOf(worded) <= width ? worded : symbols, style: urgent ?? '' },
    ],
    width,
    height: top.height + 2 * LINE_HEIGHT,
    tip: markLines(marks).map(({ text }) => text),
  };
}

export function blockOf(unwrapped: Line[], padding: number): Block {
  const lines = unwrapped.flatMap(({ text, style }) =>
    wrap(text, TEXT_WIDTH).map((part) => ({ text: part, style })),
  );
  return {
    lines,
    width: Math.max(...lines.map(({ text }) => widthOf(text.trimEnd()))) + 2 * padding,
    height: lines.length * LINE_HEIGHT + 2 * padding,
  };
}

export function drawLines(lines: Line[], padding: number): Markup[] {
  return lines.map(
    ({ text, style }, row) =>
      markup`<text class="${style}" x="${padding}" y="${padding + LINE_HEIGHT * (row + 0.75)}">${text}</text>`,
  );
}

export function markLines(marks: Marks): Line[] {
  return (Object.entries(marks) as [Mark, string][]).map(([mark, words]) => ({
    text: `${MARKS[mark].symbol} ${words}`,
    style: mark,
  }));
}

function placeholderOf(scene: Scene, { fold }: Item): Line[] {
  if (fold) {
    return [
      { text: `${toCount(fold.layers)} more`, style: 'muted' },
      { text: `prize ${toDisplay(fold.prize, toUnit(scene.units.prize))}`, style: 'muted' },
      ...markLines(fold.taken > 0 ? { taken: `${toCount(fold.taken)} taken` } : {}),
    ];
  }
  return [{ text: 'outside', style: 'muted' }];
}

export function nameOf({ layers }: Scene, layer: number): string {
  return layer < 0 ? '' : layers[layer].name;
}

/** "outside → vpn" */
export function endsInWords(scene: Scene, { from, to }: SceneEdge): string {
  return [from, to].map((end) => nameOf(scene, end) || 'outside').join(' → ');
}

export function drawBox(
  scene: Scene,
  { item, lines, height, tip = [] }: Box,
  place: Place,
  extra?: Markup,
): Markup {
  const layer = item.fold || item.layer < 0 ? undefined : scene.layers[item.layer];
  const style = item.fold ? 'fold' : layer?.marks.taken ? 'taken' : '';
  const title = [layer?.label, ...tip].filter(Boolean).join(' · ');
  return markup`<g class="node" role="treeitem" aria-level="${place.level}" data-${item.fold ? 'fold' : 'layer'}="${nameOf(scene, item.layer)}" data-parent="${nameOf(scene, layer?.parent ?? item.layer)}" transform="translate(${place.left} ${place.middle - height / 2})">${
    title !== '' && markup`<title>${title}</title>`
  }<rect class="box ${style}" width="${place.width}" height="${height}" rx="5"/>${drawLines(lines, PADDING)}${extra}</g>`;
}
