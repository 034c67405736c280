// A name in a part is also a name in every other file whose system includes that part.
import type { Location, Position } from 'vscode-languageserver';
import { fileAt } from '../../model/source-files';
import { mentionAt, type Mention } from './occurrences';
import type { Snapshot } from '../snapshot';

/** One snapshot for each file with a system that includes the part with this URI. */
export type IncluderFinder = (part: string) => Snapshot[];

export const NO_INCLUDERS: IncluderFinder = () => [];

export interface MentionIn {
  snapshot: Snapshot;
  mention: Mention;
}

/** The name at this position, first in its own model and then in each that shares it. */
export function mentionsFrom(
  snapshot: Snapshot,
  position: Position,
  includersOf: IncluderFinder,
): MentionIn[] {
  const mention = mentionAt(snapshot.model, snapshot.offset(position));
  const found = mention ? [{ snapshot, mention }] : [];
  const visitedParts = new Set<string>();
  // The loop also visits the models that it adds.
  for (const {
    snapshot: { model },
    mention: { all },
  } of found) {
    for (const { start } of all) {
      const part = fileAt(model.files, start);
      if (part === model.files[0] || visitedParts.has(part.id)) continue;
      visitedParts.add(part.id);
      for (const other of includersOf(part.id)) {
        const same = other.model.files.find(({ id }) => id === part.id);
        const shared = same && mentionAt(other.model, same.start + start - part.start);
        if (shared) found.push({ snapshot: other, mention: shared });
      }
    }
  }
  return found;
}

/** Models that share a part each find the places in it. */
export function oncePerPlace<Place extends Location>(places: Place[]): Place[] {
  const keyOf = ({ uri, range: { start } }: Place): string =>
    `${start.line} ${start.character} ${uri}`;
  return [...new Map(places.map((place) => [keyOf(place), place])).values()];
}
