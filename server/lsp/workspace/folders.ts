// Lists folders on disk, for the completion of paths.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FolderEntry } from '../../features/include-paths';

/** Empty for a folder that cannot be read, and for a document that is not on disk. */
export function listFolder(uri: string, folder: string): FolderEntry[] {
  try {
    const directory = path.join(path.dirname(fileURLToPath(uri)), folder);
    return readdirSync(directory, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink()
        ? leadsToFolder(path.join(directory, entry.name))
        : entry.isDirectory(),
    }));
  } catch {
    return [];
  }
}

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}
