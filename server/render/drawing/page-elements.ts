// The pieces of a page that the panel and the report have in common.
import { legendOf } from './diagram';
import { markup, type Drawing, type Markup } from './markup';
import type { Scene } from './scene';

export function inlineSvg({ width, height, body }: Drawing, description: string): Markup {
  return markup`<svg class="drawing" role="img" aria-label="${description}" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">${body}</svg>`;
}

export function legend(scene: Scene): Markup {
  return markup`${legendOf(scene).map(({ text, style }) => markup`<span class="${style}">${text}</span> `)}`;
}
