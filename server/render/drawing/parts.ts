// The pieces of a page that the panel and the report have in common.
import { toCount } from '../../model/quantity';
import { legendOf } from './diagram';
import { markup, type Drawing, type Markup } from './markup';
import type { Scene } from './scene';

export function inlineSvg({ width, height, body }: Drawing, description: string): Markup {
  return markup`<svg class="drawing" role="img" aria-label="${description}" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">${body}</svg>`;
}

export function legend(scene: Scene): Markup {
  return markup`${legendOf(scene).map(({ text, style }) => markup`<span class="${style}">${text}</span> `)}`;
}

/** `edgeCell` can make more of an edge's name than text. */
export function rankingTable(
  { rows, omitted }: NonNullable<Scene['ranking']>,
  edgeCell: (name: string, edge: string) => Markup = (_, edge) => markup`${edge}`,
): Markup {
  if (rows.length === 0) return markup`<p class="muted">No edge can be sealed.</p>`;
  return markup`<table><thead><tr><th>Edge to seal</th><th class="amount">Leaves</th><th class="amount">Saves</th></tr></thead><tbody>${rows.map(
    ({ name, edge, leaves, saves }) =>
      markup`<tr><td>${edgeCell(name, edge)}</td><td class="amount">${leaves}</td><td class="amount">${saves}</td></tr>`,
  )}</tbody></table>${omitted > 0 && markup`<p class="muted">Edges that save no more than these: ${toCount(omitted)}.</p>`}`;
}
