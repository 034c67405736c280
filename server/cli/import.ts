import fs from 'node:fs';
import path from 'node:path';
import { quote } from '../../grammar/mistake';
import type { Imported } from '../input/compose';
import type { SourceFile } from '../input/draft';
import { AmbiguousInput, InputError } from '../input/errors';
import { importFiles } from '../input/import';
import { NEEDED_ROLES, type Doubt, type ImportOptions } from '../input/options';
import { descriptorAt } from './destination';
import {
  complain,
  includesOf,
  inFile,
  nameOf,
  readBytes,
  refuseToOverwrite,
  STANDARD_STREAM,
  writeResult,
} from './files';
import { DONE, type Status } from './status';

export interface ImportFileOptions extends Pick<
  ImportOptions,
  'bothWays' | 'budget' | 'decimal' | 'encoding'
> {
  column?: ImportOptions['columns'];
  estimate?: ImportOptions['estimates'];
  entry?: string[];
  sheet?: string[];
  output?: string;
  force?: boolean;
}

export async function importModel(paths: string[], options: ImportFileOptions): Promise<Status> {
  const { output } = options;
  const files: SourceFile[] = [];
  for (const file of paths) {
    refuseToOverwrite(file, output);
    files.push({
      name: nameOf(file),
      bytes: await inFile(file, () => readBytes(file)),
      readIncluded: includesOf(file, output),
    });
  }
  const { text, notices, firstGap } = await withCures(files, {
    ...options,
    name: paths[0] === STANDARD_STREAM ? 'imported' : path.parse(paths[0]).name,
    columns: options.column,
    estimates: options.estimate,
    entries: options.entry,
    sheets: options.sheet,
  });
  if (output !== undefined && !options.force)
    await inFile(output, () => refuseToReplace(output, text));
  await writeResult(output, text);
  complain(notices);
  if (firstGap !== undefined)
    complain(["Write each value in the model, or give it as '--estimate NAME=AMOUNT'."]);
  return DONE;
}

async function withCures(files: SourceFile[], options: ImportOptions): Promise<Imported> {
  try {
    return await importFiles(files, options);
  } catch (error) {
    throw error instanceof AmbiguousInput
      ? new InputError(`${error.message} ${cureFor(error.doubt)}`)
      : error;
  }
}

function cureFor(doubt: Doubt): string {
  switch (doubt.option) {
    case 'decimal':
      return "Say which with '--decimal point' or '--decimal comma'.";
    case 'encoding':
      return "Name its code page, as in '--encoding windows-1251', or save it as UTF-8.";
    case 'sheet':
      return `Name each one to read, as in --sheet ${quote(doubt.choices[0])}.`;
    case 'column':
      if (doubt.mayListLinks)
        return "For a table of layers, give --column 'name=HEADER'; for one of links, --column 'from=HEADER' and --column 'to=HEADER'.";
      return `Name it with --column '${doubt.role}=HEADER'${NEEDED_ROLES.includes(doubt.role) ? '' : `, or write '${doubt.role}=' if there is none`}.`;
  }
}

/** Unlike an export, a model is edited by hand, and cannot be made again. */
function refuseToReplace(output: string, text: string): void {
  if (descriptorAt(output) !== undefined) return;
  const existing = fs.statSync(output, { throwIfNoEntry: false });
  if (existing?.isFile() && existing.size > 0 && fs.readFileSync(output, 'utf8') !== text) {
    throw new InputError('This file exists. Name another, or replace it with --force.');
  }
}
