// Go to definition, references and highlights.
import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  type Position,
} from 'vscode-languageserver';
import { mentionAt, type Occurrence } from './occurrences';
import { mentionsFrom, NO_INCLUDERS, oncePerPlace } from './shared-names';
import type { Snapshot } from '../snapshot';

export function definitions(snapshot: Snapshot, position: Position): Location[] {
  return locationsOf(
    snapshot,
    sameAs(snapshot, position).filter(({ declaration }) => declaration),
  );
}

export function references(
  snapshot: Snapshot,
  position: Position,
  withDeclaration: boolean,
  includersOf = NO_INCLUDERS,
): Location[] {
  return oncePerPlace(
    mentionsFrom(snapshot, position, includersOf).flatMap(({ snapshot: owner, mention }) =>
      locationsOf(
        owner,
        mention.all.filter(({ declaration }) => withDeclaration || !declaration),
      ),
    ),
  );
}

export function highlights(snapshot: Snapshot, position: Position): DocumentHighlight[] {
  return sameAs(snapshot, position)
    .filter((occurrence) => snapshot.isHere(occurrence))
    .map((occurrence) => ({
      range: snapshot.range(occurrence),
      kind: occurrence.declaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}

function sameAs(snapshot: Snapshot, position: Position): Occurrence[] {
  return mentionAt(snapshot.model, snapshot.offset(position))?.all ?? [];
}

function locationsOf(snapshot: Snapshot, occurrences: Occurrence[]): Location[] {
  return occurrences.map((occurrence) => snapshot.location(occurrence));
}
