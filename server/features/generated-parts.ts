import type { Edit } from '../../grammar/mistake';
import { quote } from '../../grammar/phrasing';
import { fileNameOf } from './file-name';
import { generatedFileEditedBy } from '../model/editing/generated';
import type { Model } from '../model/model';

/** Why these edits must not be made, if one of them lies in a generated part. */
export function objectionToEditing(model: Model, edits: readonly Edit[]): string | undefined {
  const file = generatedFileEditedBy(model, edits);
  return (
    file &&
    `This would edit ${quote(fileNameOf(file.id))}, which is generated, so the next import would undo it. Change what it is imported from instead.`
  );
}
