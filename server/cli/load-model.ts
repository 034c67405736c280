// A model from the disk, with the files that it includes.
import fs from 'node:fs';
import path from 'node:path';
import { listOf, quote } from '../../grammar/phrasing';
import { isPart } from '../../grammar/syntax';
import { InputError } from '../files/input-error';
import { groupBy } from '../model/group-by';
import { buildModel, type BuildOptions, type Model } from '../model/model';
import { fileAt, shifted, type SourceFile } from '../model/source-files';
import type { System } from '../model/system';
import { locateInText, toLine, type Located } from '../render/diagnostics';
import { diagnosticsOn, type Diagnostic } from '../wording/model-diagnostics';
import { inFile, nameOf, STANDARD_STREAM } from './io/file-errors';
import { readSource, type Source } from './io/read';
import { complain } from './io/write';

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
export function locateInModel(model: NamedModel, diagnostics: readonly Diagnostic[]): Located[] {
  const byFile = groupBy(diagnostics, ({ start }) => fileAt(model.files, start));
  return [...byFile].flatMap(([file, own]) =>
    locateInText(
      nameIn(model, file),
      file.text,
      own.map((diagnostic) => shifted(diagnostic, -file.start)),
    ),
  );
}

function nameIn(model: NamedModel, file: SourceFile): string {
  if (file === model.files[0]) return model.name;
  return model.nameOfPart?.(file.id) ?? path.relative(fs.realpathSync.native('.'), file.id);
}

export interface Narrowing {
  system?: string;
  attacker?: string;
}

/** The valid systems that the options ask for. */
export function systemsIn(
  { name: file }: Pick<Source, 'name'>,
  model: Model,
  { system, attacker }: Narrowing,
): System[] {
  const named = model.systems.filter(({ name }) => name === (system ?? name));
  const withAttacker = named.filter(
    ({ attackers }) => attacker === undefined || attackers.some(({ name }) => name === attacker),
  );
  if (withAttacker.length > 0 || model.mistakes.length > 0)
    return withAttacker.filter(({ valid }) => valid);
  if (model.systems.length === 0) {
    const cure = model.statements.some(isPart)
      ? "It is a part, so name the file whose system has an 'include' for it."
      : "Start one with 'system NAME { … }'.";
    throw new InputError(`${file}: The file holds no system. ${cure}`);
  }
  const [kind, wanted, known] =
    named.length === 0
      ? ['system', system, model.systems]
      : ['attacker', attacker, named.flatMap(({ attackers }) => attackers)];
  const names =
    listOf(
      known.slice(0, 20).map(({ name }) => quote(name)),
      'and',
    ) || 'none';
  throw new InputError(
    `${file}: There is no ${kind} named ${quote(wanted ?? '')}. The file has ${names}.`,
  );
}

/** Prints the model's mistakes. True if it has any. */
export function reportMistakes({ name }: Pick<Source, 'name'>, model: Model): boolean {
  complain(locateInModel({ ...model, name }, diagnosticsOn(model, new Map())).map(toLine));
  return model.mistakes.length > 0;
}
