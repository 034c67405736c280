// The edits that the panel makes.
import type { Edit } from '../../../grammar/mistake';
import { objectionToEditing } from '../../features/generated-parts';
import type { Snapshot } from '../../features/snapshot';
import { InputError } from '../../files/input-error';
import type { VersionedEdits } from '../protocol';

/** Throws an InputError if one of them would change a generated part. */
export function versionedEdits(snapshot: Snapshot, edits: readonly Edit[]): VersionedEdits {
  const objection = objectionToEditing(snapshot.model, edits);
  if (objection) throw new InputError(objection);
  const { uri, version } = snapshot.document;
  const { [uri]: own = [], ...elsewhere } = snapshot.workspaceEdit(edits).changes ?? {};
  return { version, edits: own, elsewhere };
}
