// A standalone SVG file: each system's title, results and legend above its diagram.
import { drawDiagram, legendOf } from './drawing/diagram';
import { Markup, markup } from './drawing/markup';
import type { Scene } from './drawing/scene';
import { drawingStyles, PAPER } from './drawing/style';
import { LINE_HEIGHT, widthOf, wrap } from './drawing/typeset';

const MARGIN = 12;
const CAPTION_WIDTH = 820;

export function toSvg(scenes: Scene[]): string {
  let [width, height] = [CAPTION_WIDTH + 2 * MARGIN, MARGIN];
  const writeLine = (text: string, style: string): Markup =>
    markup`<text class="${style}" x="${MARGIN}" y="${(height += LINE_HEIGHT)}">${text}</text>\n`;

  const systems = scenes.map((scene) => {
    const title = wrap(scene.title, CAPTION_WIDTH).map((text) => writeLine(text, 'name'));
    const premises = scene.premises
      .flatMap((sentence) => wrap(sentence, CAPTION_WIDTH))
      .map((text) => writeLine(text, 'name'));
    const diagram = drawDiagram(scene);
    const summary = [...scene.summary, ...diagram.omissions]
      .flatMap((sentence) => wrap(sentence, CAPTION_WIDTH))
      .map((text) => writeLine(text, ''));
    height += 1.5 * LINE_HEIGHT;
    let left = MARGIN;
    const legend = legendOf(scene).map(({ text, style }) => {
      const entry = markup`<text class="${style}" x="${left}" y="${height}">${text}</text>`;
      left += widthOf(text) + MARGIN;
      return entry;
    });
    const placed = markup`<g transform="translate(0 ${height + 4})">${diagram.body}</g>\n`;
    height += diagram.height + MARGIN;
    width = Math.max(width, left, diagram.width);
    return [title, premises, summary, legend, placed];
  });
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="drawing" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">
<style>${new Markup(drawingStyles(PAPER))}</style>
<rect class="backdrop" width="100%" height="100%"/>
${systems}</svg>
`.text;
}
