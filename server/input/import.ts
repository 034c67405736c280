// The entry of every import: turns one threat model, or any number of tables, into a model's text.
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../grammar/limits';
import { InputError } from '../files/input-error';
import { compose, type Imported } from './compose';
import type { Reading, InputFile } from './draft';
import { decode, LEGACY_ENCODING } from '../files/encoding';
import { within } from './errors';
import type { ImportOptions } from './options';
import { looksLikeThreatModel } from './threat-models/detect';

/** The diagram may follow an XML declaration, or be embedded in an SVG picture. */
const DRAW_IO_START = /^\s*(?=<)[^]{0,1000}?(?:<|&lt;)mx(?:file|GraphModel)\b/;

/** Rejects with InputError. */
export async function importFiles(files: InputFile[], options: ImportOptions): Promise<Imported> {
  return modelOf(await read(files, options), files, options);
}

/** Throws InputError. */
export function modelOf(reading: Reading, files: InputFile[], options: ImportOptions): Imported {
  const names = files.map(({ name }) => name).join(', ');
  const drafts = reading.drafts.filter(({ layers }) => layers.length > 0);
  if (drafts.length === 0)
    throw new InputError(...reading.notices, `${names}: No layer is left to import.`);
  const imported = within(names, () => compose(drafts, options));
  return {
    ...imported,
    notices: [...reading.notices, ...imported.notices.map((notice) => `${names}: ${notice}`)],
  };
}

/** Each reader brings large libraries, so only the one that is needed is loaded. */
async function read(files: InputFile[], options: ImportOptions): Promise<Reading> {
  for (const { name, bytes, readIncluded } of files) {
    if (bytes.length > MAX_FILE_BYTES) throw new InputError(`${name}: ${LIMIT_MESSAGES.size}`);
    const decoded = textOf(bytes, options);
    if (decoded && DRAW_IO_START.test(decoded.text))
      throw new InputError(
        `${name}: This is a draw.io diagram, which is not read. List its arrows in a table with the columns 'from' and 'to', and import that.`,
      );
    if (!decoded || !looksLikeThreatModel(decoded.text)) continue;
    const { readThreatModel } = await import('./threat-models/read');
    const { drafts, notices } = within(name, () => {
      const reading = readThreatModel(decoded.text, (path) => {
        if (!readIncluded) throw new InputError('It cannot be read from here.');
        return decode(readIncluded(path), options.encoding).text;
      });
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
  const { readTables } = await import('./tables/read');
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
