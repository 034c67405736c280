import fs from 'node:fs';
import path from 'node:path';
import { AmbiguousInput, InputError } from '../input/errors';
import { importSheet, type ImportOptions } from '../input/import';
import {
  complain,
  inFile,
  nameOf,
  readBytes,
  refuseToOverwrite,
  STANDARD_STREAM,
  writeResult,
} from './files';
import { DONE, type Status } from './status';

export interface ImportFileOptions extends Omit<ImportOptions, 'name'> {
  output?: string;
  force?: boolean;
}

const CURES = {
  decimal: "Say which with '--decimal point' or '--decimal comma'.",
  encoding: "Name its code page, as in '--encoding windows-1251', or save it as UTF-8.",
};

export async function importFile(file: string, options: ImportFileOptions): Promise<Status> {
  const { output } = options;
  refuseToOverwrite(file, output);
  const name = file === STANDARD_STREAM ? 'imported' : path.parse(file).name;
  const { text, notice } = await inFile(file, async () => {
    try {
      return importSheet(await readBytes(file), { ...options, name });
    } catch (error) {
      throw error instanceof AmbiguousInput
        ? new InputError(`${error.message} ${CURES[error.option]}`)
        : error;
    }
  });
  if (output !== undefined && !options.force)
    await inFile(output, () => refuseToReplace(output, text));
  await writeResult(output, text);
  if (notice) complain([`${nameOf(file)}: ${notice}`]);
  return DONE;
}

/** Unlike an export, a model is edited by hand, and cannot be made again. */
function refuseToReplace(output: string, text: string): void {
  const existing = fs.statSync(output, { throwIfNoEntry: false });
  if (existing?.isFile() && existing.size > 0 && fs.readFileSync(output, 'utf8') !== text) {
    throw new InputError('This file exists. Name another, or replace it with --force.');
  }
}
