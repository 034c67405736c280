// How the outside gets into an imported system.
import { quote } from '../../grammar/phrasing';
import { closestSpelling } from '../../grammar/spelling';
import { toName } from '../../grammar/text';
import { InputError } from '../files/input-error';
import { groupBy } from '../model/group-by';
import type { Draft, DraftLayer, Word } from './draft';
import { foldCase } from './names';
import { counted, quotedList } from './notices';

export const ENTRY: Word = { word: 'entry', label: 'Getting in from the outside' };

const SEALED_ZONE =
  "What lies in a zone with 'cost infinity' is reached only by routes, and its own cost does not count. Give the zone a cost to open it.";

const titlesOf = (layers: DraftLayer[]): string[] => layers.map(({ title }) => title);

interface Place {
  draft: Draft;
  layer: DraftLayer;
}

const placesIn = (drafts: Draft[]): Place[] =>
  drafts.flatMap((draft) => draft.layers.map((layer) => ({ draft, layer })));

/** Tells namesakes apart by what they lie in: "Office/db". */
const pathOf = ({ draft, layer }: Place): string =>
  [layer.parent?.title ?? draft.title, layer.title].filter(Boolean).join('/');

/** Gives each layer that is named an edge from the outside. */
export function openEntries(drafts: Draft[], entries: readonly string[]): void {
  const all = placesIn(drafts);
  for (const { draft, layer } of new Set(entries.map((entry) => layerNamed(all, entry)))) {
    if (layer.cost === undefined) layer.cost = ENTRY;
    else if (!isEntry(draft, layer)) draft.routes.push({ to: layer, cost: ENTRY });
  }
}

function isEntry({ routes }: Draft, layer: DraftLayer): boolean {
  return (
    layer.cost === ENTRY ||
    routes.some(({ from, to, cost }) => !from && to === layer && cost === ENTRY)
  );
}

/** For the layers of the systems that nothing enters, the names that `openEntries` will take. */
export function possibleEntries(drafts: Draft[]): string[] | undefined {
  const closed = new Set(drafts.filter(isClosed));
  if (closed.size === 0) return undefined;
  const all = placesIn(drafts);
  const byTitle = groupBy(all, ({ layer }) => layer.title);
  const byPath = groupBy(all, pathOf);
  return all
    .filter(({ draft }) => closed.has(draft))
    .flatMap((place) => {
      if (byTitle.get(place.layer.title)?.length === 1) return place.layer.title;
      const path = pathOf(place);
      return byPath.get(path)?.length === 1 && !byTitle.has(path) ? path : [];
    });
}

function layerNamed(all: Place[], entry: string): Place {
  const titled = all.filter(({ layer }) => layer.title === entry);
  const exact = titled.length > 0 ? titled : all.filter((place) => pathOf(place) === entry);
  const near = ({ title, label = title }: DraftLayer): boolean =>
    [title, toName(title), label].some((own) => foldCase(own) === foldCase(entry));
  const found = exact.length > 0 ? exact : all.filter(({ layer }) => near(layer));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    const paths = found.map(pathOf);
    const cure =
      new Set(paths).size === paths.length && !paths.includes(entry)
        ? `Name one of ${quotedList(paths)}.`
        : 'Add its route from the outside in the model.';
    throw new InputError(
      `The entry ${quote(entry)} could be any of ${found.length} layers. ${cure}`,
    );
  }
  const meant = closestSpelling(
    entry,
    all.map(({ layer }) => layer.title),
  );
  throw new InputError(
    `The entry ${quote(entry)} names no layer.${meant ? ` Did you mean ${quote(meant)}?` : ''}`,
  );
}

function isClosed({ layers, routes }: Draft): boolean {
  return (
    routes.every(({ from }) => from) &&
    layers.every(({ parent, cost }) => parent ?? cost === undefined)
  );
}

/** The language wants a way into every layer. One that has none gets a sealed edge, which invents nothing. */
export function sealUnentered(draft: Draft): string[] {
  const { layers, routes } = draft;
  const entered = new Set(routes.map(({ to }) => to));
  const unentered = layers.filter((layer) => layer.cost === undefined && !entered.has(layer));
  for (const layer of unentered) layer.cost = 'infinity';
  const sealed = new Set(unentered);
  const enclosed = layers.filter(({ parent }) => parent && sealed.has(parent));
  const zones = new Set(enclosed.map(({ parent }) => parent));
  const aboutZones = counted(
    titlesOf(unentered.filter((layer) => zones.has(layer))),
    "zone has no way in, and so 'cost infinity'",
    "zones have no way in, and so 'cost infinity'",
  ).map((notice) => `${notice} ${SEALED_ZONE}`);
  if (zones.size > 0) draft.comment = [...(draft.comment ?? []), SEALED_ZONE];
  return [
    ...aboutZones,
    ...counted(
      titlesOf(enclosed.filter((layer) => !entered.has(layer))),
      'layer in such a zone has no link that leads to it',
      'layers in such zones have no link that leads to them',
    ),
    ...counted(
      titlesOf(unentered.filter((layer) => !zones.has(layer))),
      "layer has no way in, and so 'cost infinity'",
      "layers have no way in, and so 'cost infinity'",
    ),
  ];
}
