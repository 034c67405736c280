// Reads the files that a model includes. A file's id is its real path.
import fs from 'node:fs';
import path from 'node:path';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../grammar/limits';
import { quote } from '../../grammar/mistake';
import { decode } from '../input/encoding';
import { InputError } from '../input/errors';
import type { FileContent, FileReader } from '../model/source-files';
import { causesOf, identityOf } from './files';

export class DiskReader implements FileReader {
  /** By identity, since not every system gives all spellings of a name one real path. */
  private readonly known = new Map<string, FileContent>();

  constructor(root: FileContent) {
    this.known.set(identityOf(root.id), root);
  }

  read(includer: string, include: string): FileContent | { error: string } {
    const folder = path.dirname(includer);
    try {
      return this.contentOf(fs.realpathSync.native(path.resolve(folder, include)));
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      const meant = isMissing ? inLetterCaseOfDisk(folder, include) : undefined;
      if (meant) return { error: `Letter case counts here. Did you mean ${quote(meant)}?` };
      return { error: causesOf(error).join(' ') };
    }
  }

  private contentOf(id: string): FileContent {
    const identity = identityOf(id);
    const content = this.known.get(identity) ?? { id, text: textOf(id) };
    this.known.set(identity, content);
    return content;
  }
}

function textOf(file: string): string {
  // Asked before opening, which would wait for ever on a pipe.
  const stats = fs.statSync(file);
  if (!stats.isFile())
    throw new InputError('This is a folder, a pipe or a device, and a file is needed.');
  // Messages quote the text, so a link must not bring just any file into a build log.
  if (!/\.sectree$/i.test(file))
    throw new InputError("It links to a file that does not end in '.sectree'.");
  if (stats.size > MAX_FILE_BYTES) throw new InputError(LIMIT_MESSAGES.together);
  return decode(fs.readFileSync(file)).text;
}

/** A path that worked on Windows or macOS, as it must be written where letter case counts. */
function inLetterCaseOfDisk(folder: string, include: string): string | undefined {
  const steps: string[] = [];
  for (const step of include.split('/')) {
    const names = ['', '.', '..', ...namesIn(path.join(folder, ...steps))];
    const found = names.includes(step)
      ? step
      : names.find((name) => name.toLowerCase() === step.toLowerCase());
    if (found === undefined) return undefined;
    steps.push(found);
  }
  const meant = steps.join('/');
  return meant === include ? undefined : meant;
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
