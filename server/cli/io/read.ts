// Reads the files that a command is given.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../../grammar/limits';
import type { Encoding } from '../../files/encoding';
import { InputError } from '../../files/input-error';
import { STANDARD_STREAM, nameOf, inFile, causesOf } from './file-errors';
import { refuseToOverwrite } from './write';

export interface Source {
  /** As it appears in messages. */
  name: string;
  bytes: Buffer;
  text: string;
  encoding: Encoding;
}

export async function readSource(file: string): Promise<Source> {
  return inFile(file, async () => {
    const bytes = await readBytes(file);
    return { name: nameOf(file), bytes, ...(await toText(bytes)) };
  });
}

/** Nearly every file is plain UTF-8, and is spared loading the other encodings. */
async function toText(bytes: Buffer): Promise<Pick<Source, 'text' | 'encoding'>> {
  const text = isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined;
  if (text === undefined || text.startsWith('\ufeff'))
    return (await import('../../files/encoding')).decode(bytes);
  return { text, encoding: { name: 'utf-8', hasByteOrderMark: false } };
}

/** Stops at the size limit, so that an endless stream is refused too. */
export async function readBytes(file: string): Promise<Buffer> {
  const stream = file === STANDARD_STREAM ? process.stdin : chunksOf(file);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw new InputError(LIMIT_MESSAGES.size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Reads the files that one includes. For standard input, paths start at the working folder. */
export function includesOf(file: string, output: string | undefined): (include: string) => Buffer {
  return (include) => {
    // An absolute path is never taken for the name of standard input.
    const included = path.resolve(path.join(path.dirname(file), include));
    try {
      const stats = fs.statSync(included);
      if (!stats.isFile())
        throw new InputError('This is a folder or a device, and a file is needed.');
      if (stats.size > MAX_FILE_BYTES) throw new InputError(LIMIT_MESSAGES.size);
      refuseToOverwrite(included, output);
      return fs.readFileSync(included);
    } catch (error) {
      throw new InputError(...causesOf(error));
    }
  };
}

/** Quicker to start than a stream. */
function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = fs.openSync(file, 'r');
  try {
    const buffer = Buffer.allocUnsafe(1 << 20);
    for (let size; (size = fs.readSync(descriptor, buffer)) > 0;)
      yield Buffer.from(buffer.subarray(0, size));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The same for every path to a file, through any link and in any letter case. */
export function identityOf(file: string): string {
  const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  if (!stats) return file;
  return stats.ino === 0n ? fs.realpathSync.native(file) : `${stats.dev}:${stats.ino}`;
}
