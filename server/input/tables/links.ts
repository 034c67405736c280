// The routes of one system, from a list of links.
import { isOutside } from '../../../grammar/keywords';
import type { DraftLayer, DraftRoute, Word } from '../draft';
import { counted } from '../notices';
import { ASSET, type Layers } from './layers';
import { placeOfAmount, type TableRecord } from './records';

const LINK: Word = { word: 'link', label: 'Following a link' };

const FAULTS = {
  loose: 'a loose end',
  unknown: 'an end that names no layer',
  ambiguous: 'an end that could be several layers',
  circular: 'the same layer at both ends',
  outward: 'the outside as the target',
};
type Fault = keyof typeof FAULTS;

/** With no table of layers, the ends of the links are the layers. */
export function routesOf(
  links: TableRecord[],
  layers: Layers,
): { routes: DraftRoute[]; notices: string[] } {
  const impliesLayers = layers.all.length === 0;
  const routes: DraftRoute[] = [];
  const leftOut = new Map<Fault, string[]>();

  const endNamed = (name: string): DraftLayer | 'outside' | Fault => {
    const found = layers.directory.find(name);
    if (found.length > 0) return found.length === 1 ? found[0] : 'ambiguous';
    if (isOutside(name)) return 'outside';
    if (!impliesLayers) return 'unknown';
    const layer = { title: name, prize: ASSET };
    layers.all.push(layer);
    layers.directory.add(layer);
    return layer;
  };

  const add = (link: TableRecord): Fault | undefined => {
    if (link.from === '' || link.to === '') return 'loose';
    const from = link.sheet.isExport && link.from === 'outside' ? 'outside' : endNamed(link.from);
    const to = endNamed(link.to);
    if (typeof from === 'string' && from !== 'outside') return from;
    if (typeof to === 'string' && to !== 'outside') return to;
    if (from === to) return 'circular';
    if (to === 'outside' && !link.isBothWays) return 'outward';
    const [start, end] = [from, to].map((layer) => (layer === 'outside' ? undefined : layer));
    if (end) routes.push(routeOf(link, start, end));
    if (start && link.isBothWays)
      routes.push({
        ...routeOf(link, end, start),
        title: link.title ? `${link.title} back` : undefined,
      });
    return undefined;
  };

  for (const link of links) {
    const fault = add(link);
    if (!fault) continue;
    const names = leftOut.get(fault) ?? [];
    names.push(`${link.from || '?'} → ${link.to || '?'}`);
    leftOut.set(fault, names);
  }
  const notices = [...leftOut].flatMap(([fault, names]) =>
    counted(
      names,
      `link was left out for ${FAULTS[fault]}`,
      `links were left out for ${FAULTS[fault]}`,
    ),
  );
  return { routes, notices };
}

function routeOf(link: TableRecord, from: DraftLayer | undefined, to: DraftLayer): DraftRoute {
  const { title, label, via, kind, fixed, cost } = link;
  return {
    title: title || undefined,
    label,
    from,
    to,
    via: via || kind,
    fixed,
    cost: cost ?? (kind ? { word: kind } : LINK),
    placeOf: (amount) => placeOfAmount(link, amount),
  };
}
