import fs from 'node:fs';
import path from 'node:path';
import { quote } from '../../grammar/phrasing';
import { InputError } from '../files/input-error';
import type { Imported } from '../input/compose';
import type { InputFile } from '../input/draft';
import { AmbiguousInput } from '../input/errors';
import { importFiles } from '../input/import';
import { NEEDED_ROLES, type Doubt, type ImportOptions } from '../input/options';
import { includingSystem } from '../input/part';
import { GENERATED_MARK, isModelFile } from '../model/source-files';
import { descriptorAt } from './io/destination';
import { inFile, nameOf, STANDARD_STREAM } from './io/file-errors';
import { includesOf, readBytes } from './io/read';
import { complain, refuseToOverwrite, writeResult } from './io/write';
import { DONE, type ExitStatus } from './status';

export interface ImportFileOptions extends Pick<
  ImportOptions,
  'bothWays' | 'budget' | 'decimal' | 'encoding' | 'part'
> {
  column?: ImportOptions['columns'];
  estimate?: ImportOptions['estimates'];
  entry?: string[];
  sheet?: string[];
  output?: string;
  force?: boolean;
}

export async function importModel(
  paths: string[],
  options: ImportFileOptions,
): Promise<ExitStatus> {
  const { output, part } = options;
  if (part && options.budget !== undefined)
    throw new InputError(
      "A part declares no attacker, so '--budget' does not go with '--part'. Write the budget in the file that includes the part.",
    );
  const files: InputFile[] = [];
  for (const file of paths) {
    refuseToOverwrite(file, output);
    files.push({
      name: nameOf(file),
      bytes: await inFile(file, () => readBytes(file)),
      readIncluded: includesOf(file, output),
    });
  }
  const { text, notices, missing } = await withCures(files, {
    ...options,
    name: paths[0] === STANDARD_STREAM ? 'imported' : path.parse(paths[0]).name,
    columns: options.column,
    estimates: options.estimate,
    entries: options.entry,
    sheets: options.sheet,
  });
  if (output !== undefined && !options.force)
    await inFile(output, () => refuseToReplace(output, text, options));
  await writeResult(output, text);
  complain(notices);
  if (part) complain(howToInclude(output, missing));
  else if (missing.length > 0)
    complain(["Write each value in the model, or give it as '--estimate NAME=AMOUNT'."]);
  return DONE;
}

async function withCures(files: InputFile[], options: ImportOptions): Promise<Imported> {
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

function howToInclude(output: string | undefined, missing: string[]): string[] {
  const file = output && isModelFile(output) ? path.basename(output) : undefined;
  const advice = 'Keep the attackers, values and controls in a file of your own beside it:';
  return [
    file ? `This is a part. ${advice}` : `Save this part as 'imported.sectree'. ${advice}`,
    ...includingSystem(file ?? 'imported.sectree', missing).map((line) => `  ${line}`),
  ];
}

/** A model is edited by hand, and cannot be made again. A generated part can. */
function refuseToReplace(output: string, text: string, { part }: ImportFileOptions): void {
  if (descriptorAt(output) !== undefined) return;
  const existing = fs.statSync(output, { throwIfNoEntry: false });
  if (!existing?.isFile() || existing.size === 0) return;
  const old = fs.readFileSync(output, 'utf8');
  const isGenerated = old.replace(/^\ufeff/, '').startsWith(GENERATED_MARK);
  if (old === text || (isGenerated && part)) return;
  throw new InputError(
    isGenerated
      ? 'This file is a generated part. Import it again with --part, or replace it by a system with --force.'
      : 'This file exists. Name another, or replace it with --force.',
  );
}
