// The models on the disk. A file is known by its real path, whatever links or letter case lead to it.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../../grammar/limits';
import type * as encoding from '../../files/encoding';
import { InputError } from '../../files/input-error';
import { isModelFile } from '../../model/source-files';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EACCES: 'There is no permission to read it.',
  EPERM: 'There is no permission to read it.',
  ELOOP: 'Its symbolic links run in a circle.',
};

export class Disk {
  private readonly texts = new Map<string, { stamp: string; text: string }>();

  /** The error is a sentence. A file that has not changed is not read again. */
  read(file: string): { text: string } | { error: string } {
    try {
      const stats = fs.statSync(file);
      if (!stats.isFile()) return { error: 'This is a folder or a device, and a file is needed.' };
      if (!isModelFile(file))
        return { error: "It links to a file that does not end in '.sectree'." };
      if (stats.size > MAX_FILE_BYTES) return { error: LIMIT_MESSAGES.size };
      const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
      const known = this.texts.get(file);
      if (known?.stamp === stamp) return known;
      const text = textOf(fs.readFileSync(file));
      this.texts.set(file, { stamp, text });
      return { text };
    } catch (error) {
      if (error instanceof InputError) return { error: error.message };
      const { code = 'unknown' } = error as NodeJS.ErrnoException;
      return { error: REASONS[code] ?? `It cannot be read (${code}).` };
    }
  }

  /** Drops the text of this file, or of all in this folder. False if none had been read. */
  forget(fileOrFolder: string): boolean {
    const known = [...this.texts.keys()].filter((file) => isWithin(fileOrFolder, file));
    for (const file of known) this.texts.delete(file);
    return known.length > 0;
  }
}

/** The tables of other encodings are loaded only for a file that needs them. */
function textOf(bytes: Buffer): string {
  if (isUtf8(bytes) && !bytes.includes(0)) return new TextDecoder().decode(bytes);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a reader cannot await an import
  const { decode } = require('../../files/encoding') as typeof encoding;
  return decode(bytes).text;
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(path.join(folder, path.sep));
}

/** Undefined for a URI that names nothing on the disk. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The end of the path need not exist, as with a file that is open but was never saved. */
export function realPathOf(file: string): string {
  const missing: string[] = [];
  for (let rest = file; rest !== path.dirname(rest); rest = path.dirname(rest)) {
    try {
      return path.join(fs.realpathSync.native(rest), ...missing);
    } catch {
      missing.unshift(path.basename(rest));
    }
  }
  return file;
}

/** Leaves out hidden folders and `node_modules`, and follows no link to a folder. */
export function modelFilesIn(top: string): string[] {
  const files: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const { name } = entry;
      if (entry.isDirectory()) {
        if (!name.startsWith('.') && name !== 'node_modules') folders.push(path.join(folder, name));
      } else if (isModelFile(name)) files.push(path.join(folder, name));
    }
  }
  return files;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
