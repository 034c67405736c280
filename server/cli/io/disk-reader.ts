// Reads the files that a model includes. A file's id is its real path.
import fs from 'node:fs';
import path from 'node:path';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../../grammar/limits';
import { decode } from '../../files/encoding';
import { InputError } from '../../files/input-error';
import { letterCaseAdvice } from '../../files/letter-case';
import { isModelFile, type FileContent, type FileReader } from '../../model/source-files';
import { causesOf } from './file-errors';
import { identityOf } from './read';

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
      const advice = isMissing ? letterCaseAdvice(folder, include) : undefined;
      return { error: advice ?? causesOf(error).join(' ') };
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
  if (!isModelFile(file))
    throw new InputError("It links to a file that does not end in '.sectree'.");
  if (stats.size > MAX_FILE_BYTES) throw new InputError(LIMIT_MESSAGES.together);
  return decode(fs.readFileSync(file)).text;
}
