// A model from the disk, with the files that it includes.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../model/group-by';
import { buildModel, type BuildOptions, type Model } from '../model/model';
import { fileAt, shifted, type SourceFile } from '../model/source-files';
import { locate as locateInText, type Located } from '../render/diagnostics';
import type { Diagnostic } from '../wording/model-diagnostics';
import { inFile, nameOf, readSource, STANDARD_STREAM, type Source } from './io/read';

export interface NamedModel extends Model {
  /** Of its first file, as that appears in messages. */
  name: string;
  /** For files that are not read from the disk. */
  nameOfPart?: (id: string) => string;
}

export async function loadModel(
  file: string,
  options: Pick<BuildOptions, 'override'> = {},
): Promise<{ source: Source; model: NamedModel }> {
  const source = await readSource(file);
  const { name, text } = source;
  const id = await inFile(file, () => idOf(file));
  // The reader brings every encoding with it, which most models are spared.
  const reader = /include/i.test(text)
    ? new (await import('./io/disk-reader')).DiskReader({ id, text })
    : undefined;
  return { source, model: { ...buildModel(text, { ...options, id, reader }), name } };
}

/** Standard input and pipes lie in no folder, so their includes start at the working one. */
function idOf(file: string): string {
  if (file === STANDARD_STREAM) return path.resolve(nameOf(file));
  if (!fs.statSync(file).isFile()) return path.resolve(`<${path.basename(file)}>`);
  try {
    return fs.realpathSync.native(file);
  } catch {
    // A file can be read and yet have no real path, as a shell's here-document has none.
    return path.resolve(file);
  }
}

/** Gives each diagnostic its file, line and column. Those of one file stay together. */
export function locate(model: NamedModel, diagnostics: readonly Diagnostic[]): Located[] {
  const byFile = groupBy(diagnostics, ({ start }) => fileAt(model.files, start));
  return [...byFile].flatMap(([file, own]) =>
    locateInText(
      nameIn(model, file),
      file.text,
      own.map((diagnostic) => shifted(diagnostic, -file.start)),
    ),
  );
}

export function nameIn(model: NamedModel, file: SourceFile): string {
  if (file === model.files[0]) return model.name;
  return model.nameOfPart?.(file.id) ?? path.relative(fs.realpathSync.native('.'), file.id);
}
