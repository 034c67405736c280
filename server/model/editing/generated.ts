// The next import overwrites a generated part, so no edit may be made to one.
import type { Edit } from '../../../grammar/mistake';
import { touches, type Span } from '../../../grammar/syntax';
import type { Model } from '../model';
import { fileAt, type SourceFile } from '../source-files';
import type { System } from '../system';

export function isGenerated({ included }: System, { start }: Span): boolean {
  return included.some((file) => file.isGenerated && touches(file, start));
}

/** The first generated part that these edits would change. */
export function generatedFileEditedBy(
  { files }: Model,
  edits: readonly Edit[],
): SourceFile | undefined {
  return edits.map(({ start }) => fileAt(files, start)).find((file) => file.isGenerated);
}
