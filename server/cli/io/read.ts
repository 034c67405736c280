// Reading and writing for every command.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../../grammar/limits';
import type { Encoding } from '../../files/encoding';
import { InputError } from '../../files/input-error';
import { printable } from '../../render/drawing/markup';
import { behindLinks, descriptorAt } from './destination';

export const STANDARD_STREAM = '-';
const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

export interface Source {
  /** As it appears in messages. */
  name: string;
  bytes: Buffer;
  text: string;
  encoding: Encoding;
}

export function nameOf(file: string): string {
  return file === STANDARD_STREAM ? '<stdin>' : file;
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

/** All of it reaches standard output, or an error says why not. */
export async function print(content: string | Buffer): Promise<void> {
  await inFile('<stdout>', () => writeToDescriptor(STDOUT, content));
}

/** Goes on from where the descriptor stands, so that a shell's `>>` appends. */
function writeToDescriptor(descriptor: number, content: string | Buffer): void {
  // Where it is a file, Node's stream takes a short write for a whole one.
  if (fs.fstatSync(descriptor).isFile()) fs.writeFileSync(descriptor, content);
  else if (descriptor === STDOUT) process.stdout.write(content);
  else if (descriptor === STDERR) process.stderr.write(content);
  // Opened anew, a pipe waits for its reader even if it was handed over as non-blocking.
  else fs.writeFileSync(`/dev/fd/${descriptor}`, content);
}

/** Writes to what `--output` names. Without a name, that is standard output. */
export async function writeResult(
  output: string | undefined,
  content: string | Buffer,
): Promise<void> {
  if (output === undefined || output === STANDARD_STREAM || output === '/dev/stdout')
    return print(content);
  const descriptor = await inFile(output, () => descriptorAt(output));
  if (descriptor === undefined) return writeFile(output, content);
  await inFile(output, () => writeToDescriptor(descriptor, content));
}

/** The file gets all of the content in place of its own, or stays as it was. */
export async function writeFile(file: string, content: string | Buffer): Promise<void> {
  await inFile(file, async () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe has no old content to keep.
    if (existing && !existing.isFile()) return fs.promises.writeFile(file, content);
    // It needs node:crypto, which is slow to load.
    const { createFile, rewriteFile } = await import('./replace');
    return (existing ? rewriteFile : createFile)(behindLinks(file), Buffer.from(content));
  });
}

export function refuseToOverwrite(input: string, output: string | undefined): void {
  if (output !== undefined && output !== STANDARD_STREAM && isSameFile(input, output)) {
    throw new InputError(
      `${output}: This is the input, and writing here would destroy it. Name another file.`,
    );
  }
}

function isSameFile(input: string, output: string): boolean {
  const isNamed = input !== STANDARD_STREAM;
  if (!fs.existsSync(output) || (isNamed && !fs.existsSync(input))) return false;
  const exactly = { bigint: true } as const;
  const read = isNamed ? fs.statSync(input, exactly) : fs.fstatSync(STDIN, exactly);
  const written = fs.statSync(output, exactly);
  if (!read.isFile()) return false;
  // Some network drives do not number their files.
  if (read.ino === 0n) return isNamed && fs.realpathSync(input) === fs.realpathSync(output);
  return read.dev === written.dev && read.ino === written.ino;
}

/** The same for every path to a file, through any link and in any letter case. */
export function identityOf(file: string): string {
  const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  if (!stats) return file;
  return stats.ino === 0n ? fs.realpathSync.native(file) : `${stats.dev}:${stats.ino}`;
}

/** Runs an action on each file, and on each model in a folder. False if any could not be used. */
export async function forEachModel(
  paths: string[],
  action: (file: string) => Promise<void>,
): Promise<boolean> {
  let allUsable = true;
  const attempt = async (step: () => Promise<void>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error.lines);
      allUsable = false;
    }
  };
  const files = new Set<string>();
  for (const given of paths) {
    await attempt(async () => {
      for (const file of await inFile(given, () => modelsAt(given))) files.add(file);
    });
  }
  for (const file of files) await attempt(() => action(file));
  return allUsable;
}

function modelsAt(given: string): string[] {
  if (given === STANDARD_STREAM || !fs.statSync(given).isDirectory()) return [given];
  const models = modelsUnder(given).sort();
  if (models.length === 0) throw new InputError('This folder holds no .sectree file.');
  return models;
}

function modelsUnder(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const full = path.join(folder, entry.name);
    if (!entry.isDirectory()) return /\.sectree$/i.test(entry.name) ? [full] : [];
    return entry.name.startsWith('.') || entry.name === 'node_modules' ? [] : modelsUnder(full);
  });
}

export function complain(lines: readonly string[]): void {
  if (lines.length > 0) process.stderr.write(`${lines.map(printable).join('\n')}\n`);
}

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EACCES: 'Permission was denied.',
  EPERM: 'The system does not permit this. The file may be protected, or in use.',
  EBUSY: 'Another program is using this file. Close it there, and try again.',
  EBADF: 'This descriptor is closed, or open only the other way.',
  ENOTDIR: 'A part of this path is not a folder.',
  EISDIR: 'This is a folder, and a file is needed.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than this system allows.',
  EROFS: 'The disk is read-only.',
  ELOOP: 'This link leads round in a circle.',
};

/** Puts the file's name before whatever goes wrong with it. */
export async function inFile<Result>(
  file: string,
  action: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw new InputError(...causesOf(error).map((line) => `${nameOf(file)}: ${line}`));
  }
}

/** In words for the user. An error that is our own fault is thrown again. */
export function causesOf(error: unknown): string[] {
  if (error instanceof InputError) return error.lines;
  const { code, message, syscall } = error as NodeJS.ErrnoException;
  if (syscall === undefined) throw error;
  return [CAUSES[code ?? ''] ?? message];
}
