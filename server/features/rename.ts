import {
  LSPErrorCodes,
  ResponseError,
  type Position,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { isReserved, isOutside } from '../../grammar/keywords';
import { quote } from '../../grammar/mistake';
import { isName, NAME_RULE } from '../../grammar/text';
import { mentionAt, occurrencesIn, type Mention } from './occurrences';
import type { Snapshot } from './snapshot';

export function prepareRename(
  snapshot: Snapshot,
  position: Position,
): { range: Range; placeholder: string } | null {
  const here = mentionAt(snapshot.model, snapshot.offset(position))?.here;
  return here ? { range: snapshot.range(here), placeholder: here.name } : null;
}

/** Throws a ResponseError for a name that is illegal or taken. */
export function rename(
  snapshot: Snapshot,
  position: Position,
  typed: string,
): WorkspaceEdit | null {
  const mention = mentionAt(snapshot.model, snapshot.offset(position));
  if (!mention) return null;
  const name = typed.trim().normalize('NFC');
  const objection = objectionTo(snapshot, mention, name);
  if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
  return snapshot.workspaceEdit(
    mention.all.map(({ start, end, declaration }) =>
      // The attacker of a plain `budget` has no name in the text yet.
      declaration?.keyword === 'budget'
        ? { start, end: start, text: `attacker ${name} ` }
        : { start, end, text: name },
    ),
  );
}

function objectionTo(
  { model }: Snapshot,
  { system, here, all }: Mention,
  name: string,
): string | undefined {
  if (!isName(name)) return `${quote(name)} is not a name. ${NAME_RULE}`;
  if (all.filter(({ declaration }) => declaration).length > 1) {
    return `${quote(here.name)} is declared twice, so its uses could mean either. Change one by hand first.`;
  }
  if (name === here.name) return undefined;
  if (here.kind === 'layer' && isOutside(name) && system.hasRoutes)
    return `${quote(name)} stands for the outside, where routes can start. Choose another name.`;
  if (here.kind === 'estimate' && isReserved(name))
    return `${quote(name)} is a keyword, which an estimate cannot be named.`;
  const rival =
    here.kind === 'system'
      ? model.systems.find((other) => other.name === name)?.syntax
      : occurrencesIn(system).find(
          (other) => other.declaration && other.kind === here.kind && other.name === name,
        )?.declaration;
  const noun = rival?.keyword === 'route' ? 'route' : here.kind;
  return rival && `Another ${noun} is already named ${quote(name)}.`;
}
