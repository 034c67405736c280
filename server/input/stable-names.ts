// Names for a part. Other files use them, so each comes from what its own row says, and from no order.
import { createHash } from 'node:crypto';
import { isOutside } from '../../grammar/keywords';
import { toName } from '../../grammar/text';
import { groupBy } from '../model/group-by';
import type { Draft, DraftLayer, DraftRoute } from './draft';
import { Names } from './names';

const DIGEST_LENGTH = 6;

function digestOf(...content: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, DIGEST_LENGTH);
}

/** In lower case, since rows may spell one thing in several ways. */
export const plainName = (text: string): string => toName(text.toLowerCase());

export class StableNames {
  /** The names that several things wanted, and none got. */
  readonly contested: string[] = [];
  private readonly names = new Names();

  /** Were one namesake to keep the name, a control could pass to another unnoticed. So each adds a digest of its details. */
  give<Item>(
    items: readonly Item[],
    wantedBy: (item: Item) => string,
    detailsOf: (item: Item) => unknown,
  ): Map<Item, string> {
    const wanted = new Map<Item, string>();
    for (const [name, namesakes] of groupBy(items, wantedBy)) {
      const digests = namesakes.length > 1 ? namesakes.map((own) => digestOf(detailsOf(own))) : [];
      const isContested = new Set(digests).size > 1;
      if (isContested) this.contested.push(name);
      namesakes.forEach((item, index) =>
        wanted.set(item, isContested ? `${name}-${digests[index]}` : name),
      );
    }
    // Those that are alike in every detail are numbered, and it does not matter which is which.
    return this.names.give(items, (item) => wanted.get(item) ?? '');
  }
}

/** The names of all layers and routes, which are unique across the drafts. */
export function stableNamesIn(drafts: Draft[]): {
  names: Map<DraftLayer | DraftRoute, string>;
  contested: string[];
} {
  const stable = new StableNames();
  const systems = new Map(
    drafts.flatMap(({ title, layers }) => layers.map((layer) => [layer, title] as const)),
  );
  const layerNames = stable.give([...systems.keys()], wantedByLayer, (layer) => [
    systems.get(layer),
    layer.parent?.title.toLowerCase(),
    layer.title,
    layer.key,
  ]);
  const nameOf = (layer?: DraftLayer): string => (layer && layerNames.get(layer)) ?? 'outside';
  // A rule's routes keep their names when a new deny gives the rule another junction.
  const sourceOf = ({ from }: DraftRoute): string =>
    from?.isJunction ? plainName(from.title) : nameOf(from);
  // A second route between two layers is common, so even the first has a digest.
  const wantedByRoute = (route: DraftRoute): string => {
    const ends = [sourceOf(route), nameOf(route.to)];
    const stem = plainName(route.title ?? ends.join('-to-'));
    return `${stem}-${digestOf(ends, route.via?.toLowerCase() ?? '', route.key)}`;
  };
  const routeNames = stable.give(
    drafts.flatMap(({ routes }) => routes),
    wantedByRoute,
    ({ from, cost, label, fixed, needs }) => [
      nameOf(from),
      typeof cost === 'string' ? cost : cost.word.toLowerCase(),
      label,
      fixed,
      needs?.map(nameOf),
    ],
  );
  return {
    names: new Map<DraftLayer | DraftRoute, string>([...layerNames, ...routeNames]),
    contested: stable.contested,
  };
}

function wantedByLayer({ title, key, isJunction }: DraftLayer): string {
  const name = plainName(title);
  if (isJunction) return `${name}-${digestOf(key)}`;
  return isOutside(name) ? `${name}-layer` : name;
}
