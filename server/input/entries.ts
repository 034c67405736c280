// How the outside gets into an imported system.
import { quote } from '../../grammar/mistake';
import { closestSpelling } from '../../grammar/spelling';
import { toName } from '../../grammar/text';
import type { Draft, DraftLayer, Word } from './draft';
import { InputError } from './errors';
import { folded } from './estimates';
import { counted } from './notices';

export const ENTRY: Word = { word: 'entry', label: 'Getting in from the outside' };

const SEALED_ZONE =
  "What lies in a zone with 'cost infinity' is reached only by routes, and its own cost does not count. Give the zone a cost to open it.";

const titlesOf = (layers: DraftLayer[]): string[] => layers.map(({ title }) => title);

/** Gives each layer that is named an edge from the outside. */
export function openEntries(drafts: Draft[], entries: readonly string[]): void {
  for (const entry of new Set(entries)) {
    const { draft, layer } = layerNamed(drafts, entry);
    if (layer.cost === undefined) layer.cost = ENTRY;
    else draft.routes.push({ to: layer, cost: ENTRY });
  }
}

function layerNamed(drafts: Draft[], entry: string): { draft: Draft; layer: DraftLayer } {
  const all = drafts.flatMap((draft) => draft.layers.map((layer) => ({ draft, layer })));
  const exact = all.filter(({ layer }) => layer.title === entry);
  const near = ({ title, label = title }: DraftLayer): boolean =>
    [title, toName(title), label].some((own) => folded(own) === folded(entry));
  const found = exact.length > 0 ? exact : all.filter(({ layer }) => near(layer));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new InputError(
      `The entry ${quote(entry)} could be any of ${found.length} layers. Add its route from the outside in the model.`,
    );
  const meant = closestSpelling(
    entry,
    all.map(({ layer }) => layer.title),
  );
  throw new InputError(
    `The entry ${quote(entry)} names no layer.${meant ? ` Did you mean ${quote(meant)}?` : ''}`,
  );
}

export function isClosed({ layers, routes }: Draft): boolean {
  return (
    routes.every(({ from }) => from) &&
    layers.every(({ parent, cost }) => parent ?? cost === undefined)
  );
}

/** The language wants a way into every layer. One that has none gets a sealed edge, which invents nothing. */
export function sealUnentered(draft: Draft): string[] {
  const { layers, routes } = draft;
  const entered = new Set(routes.map(({ to }) => to));
  const isOpen = !isClosed(draft);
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
    ...(isOpen
      ? []
      : [
          `Nothing is entered from the outside, so only an insider takes anything. Name the entries with '--entry', or add routes 'from outside'.`,
        ]),
  ];
}
