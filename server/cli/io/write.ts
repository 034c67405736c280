// Writes results and messages, to a stream or a file.
import fs from 'node:fs';
import { InputError } from '../../files/input-error';
import { printable } from '../../render/printable';
import { behindLinks, descriptorAt } from './destination';
import { STANDARD_STREAM, inFile } from './file-errors';

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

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

export function complain(lines: readonly string[]): void {
  if (lines.length > 0) process.stderr.write(`${lines.map(printable).join('\n')}\n`);
}
