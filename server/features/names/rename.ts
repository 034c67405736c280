import {
  LSPErrorCodes,
  ResponseError,
  type Position,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { isReserved, isOutside } from '../../../grammar/keywords';
import type { Edit } from '../../../grammar/mistake';
import { quote } from '../../../grammar/phrasing';
import { isName, NAME_RULE } from '../../../grammar/text';
import { fileNameOf } from '../file-name';
import type { Model } from '../../model/model';
import { objectionToEditing } from '../generated-parts';
import { declarationsOf, mentionAt, type Mention } from './occurrences';
import { mentionsFrom, NO_INCLUDERS, oncePerPlace } from './shared-names';
import type { Snapshot } from '../snapshot';

/** Throws a ResponseError for a name that stands in a generated part. */
export function prepareRename(
  snapshot: Snapshot,
  position: Position,
): { range: Range; placeholder: string } | null {
  const mention = mentionAt(snapshot.model, snapshot.offset(position));
  if (!mention) return null;
  const { here } = mention;
  refuse(objectionToEditing(snapshot.model, renamingEdits(mention, here.name)));
  return { range: snapshot.range(here), placeholder: here.name };
}

/** Throws a ResponseError also for a new name that is illegal or taken. */
export function rename(
  snapshot: Snapshot,
  position: Position,
  typed: string,
  includersOf = NO_INCLUDERS,
): WorkspaceEdit | null {
  const mentions = mentionsFrom(snapshot, position, includersOf);
  if (mentions.length === 0) return null;
  const name = typed.trim().normalize('NFC');
  const places = mentions.flatMap(({ snapshot: owner, mention }) => {
    const { model } = owner;
    const edits = renamingEdits(mention, name);
    const objection = objectionToEditing(model, edits) ?? objectionTo(model, mention, name);
    const where = owner === snapshot ? '' : `In ${quote(fileNameOf(owner.document.uri))}: `;
    refuse(objection && where + objection);
    return edits.map((edit) => ({ ...owner.location(edit), newText: edit.text }));
  });
  const changes: Record<string, TextEdit[]> = {};
  for (const { uri, ...edit } of oncePerPlace(places)) (changes[uri] ??= []).push(edit);
  return { changes };
}

function renamingEdits({ all }: Mention, name: string): Edit[] {
  return all.map(({ start, end, declaration }) =>
    // The attacker of a plain `budget` has no name in the text yet.
    declaration?.keyword === 'budget'
      ? { start, end: start, text: `attacker ${name} ` }
      : { start, end, text: name },
  );
}

function refuse(objection: string | undefined): void {
  if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
}

function objectionTo(model: Model, { systems, here }: Mention, name: string): string | undefined {
  if (!isName(name)) return `${quote(name)} is not a name. ${NAME_RULE}`;
  if (systems.some((system) => declarationsOf(model, system, here).length > 1)) {
    return `${quote(here.name)} is declared twice, so its uses could mean either. Change one by hand first.`;
  }
  if (name === here.name) return undefined;
  if (here.kind === 'layer' && isOutside(name) && systems.some(({ hasRoutes }) => hasRoutes))
    return `${quote(name)} stands for the outside, where routes can start. Choose another name.`;
  if (here.kind === 'estimate' && isReserved(name))
    return `${quote(name)} is a keyword, which an estimate cannot be named.`;
  const rival =
    here.kind === 'system'
      ? model.systems.find((other) => other.name === name)?.syntax
      : systems.flatMap((system) => declarationsOf(model, system, { kind: here.kind, name })).at(0);
  const noun = rival?.keyword === 'route' ? 'route' : here.kind;
  return rival && `Another ${noun} is already named ${quote(name)}.`;
}
