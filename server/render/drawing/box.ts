// The box of a layer or a fold, and the lines of text that boxes and edges carry.
import { toCount, toDisplay } from '../../model/quantity';
import type { Item } from './fold';
import { markup, type Markup } from './markup';
import { toUnit, type Mark, type Marks, type Scene, type SceneEdge } from './scene';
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

/** With an edge, the box speaks for that too. */
export function boxOf(scene: Scene, item: Item, edge?: SceneEdge): Box {
  return { item, ...blockOf(linesOf(scene, item, edge), PADDING) };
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

function linesOf(scene: Scene, { layer: index, fold }: Item, edge?: SceneEdge): Line[] {
  if (fold) {
    return [
      { text: `${toCount(fold.layers)} more`, style: 'muted' },
      { text: `prize ${toDisplay(fold.prize, toUnit(scene.units.prize))}`, style: 'muted' },
      ...markLines(fold.taken > 0 ? { taken: `${toCount(fold.taken)} taken` } : {}),
    ];
  }
  if (index < 0) return [{ text: 'outside', style: 'muted' }];
  const layer = scene.layers[index];
  return [
    { text: layer.name, style: 'name' },
    ...(layer.label ? [{ text: layer.label, style: 'muted' }] : []),
    ...(edge?.via ? [{ text: `via ${edge.via}`, style: 'muted' }] : []),
    {
      text: `${scene.isPlain ? 'loss' : 'prize'} ${layer.prize}${edge?.fixed ? ' · fixed' : ''}`,
      style: '',
    },
    ...markLines({ ...edge?.marks, ...layer.marks }),
  ];
}

export function nameOf({ layers }: Scene, layer: number): string {
  return layer < 0 ? '' : layers[layer].name;
}

export function drawBox(
  scene: Scene,
  { item, lines, height }: Box,
  place: Place,
  extra?: Markup,
): Markup {
  const layer = item.fold || item.layer < 0 ? undefined : scene.layers[item.layer];
  const style = item.fold ? 'fold' : layer?.marks.taken ? 'taken' : '';
  return markup`<g class="node" role="treeitem" aria-level="${place.level}" data-${item.fold ? 'fold' : 'layer'}="${nameOf(scene, item.layer)}" data-parent="${nameOf(scene, layer?.parent ?? item.layer)}" transform="translate(${place.left} ${place.middle - height / 2})">${
    layer?.label !== undefined && markup`<title>${layer.label}</title>`
  }<rect class="box ${style}" width="${place.width}" height="${height}" rx="5"/>${drawLines(lines, PADDING)}${extra}</g>`;
}
