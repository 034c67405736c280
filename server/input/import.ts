// The importers' front door: one threat model, or any number of tables, as the text of a model.
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../grammar/limits';
import { compose, type Imported } from './compose';
import type { Reading, SourceFile } from './draft';
import { decode, LEGACY_ENCODING } from './encoding';
import { InputError, within } from './errors';
import type { ImportOptions } from './options';
import { readTables } from './tables/read';
import { looksLikeThreatModel, readThreatModel } from './threat-models/read';

/** Throws InputError. */
export function importFiles(files: SourceFile[], options: ImportOptions): Imported {
  const reading = read(files, options);
  const names = files.map(({ name }) => name).join(', ');
  if (reading.drafts.every(({ layers }) => layers.length === 0))
    throw new InputError(...reading.notices, `${names}: No layer is left to import.`);
  const imported = within(names, () => compose(reading.drafts, options));
  return {
    ...imported,
    notices: [...reading.notices, ...imported.notices.map((notice) => `${names}: ${notice}`)],
  };
}

function read(files: SourceFile[], options: ImportOptions): Reading {
  for (const { name, bytes } of files) {
    if (bytes.length > MAX_FILE_BYTES) throw new InputError(`${name}: ${LIMIT_MESSAGES.size}`);
    const decoded = textOf(bytes, options);
    if (!decoded || !looksLikeThreatModel(decoded.text)) continue;
    const { drafts, notices } = within(name, () => {
      const reading = readThreatModel(decoded.text);
      if (files.length > 1)
        throw new InputError('A threat model is imported on its own, with no other file.');
      if (options.columns?.length || options.sheets?.length)
        throw new InputError('This is a threat model, and has no columns or sheets to name.');
      return reading;
    });
    if (decoded.encoding.name === LEGACY_ENCODING && options.encoding === undefined)
      notices.push(
        'The file is not Unicode, and was read as Windows-1252. If its names look wrong, save it as UTF-8.',
      );
    return { drafts, notices: notices.map((notice) => `${name}: ${notice}`) };
  }
  return readTables(files, options);
}

/** What is not text may be a workbook, so the reader of tables gets to judge it. */
function textOf(bytes: Buffer, { encoding }: ImportOptions): ReturnType<typeof decode> | undefined {
  try {
    return decode(bytes, encoding);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
