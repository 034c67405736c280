import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const bin = path.join(root, 'dist/sectree.cjs');

export const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

/** The files of a project folder that have this ending, relative to the project. */
export const filesIn = (folder, ending) =>
  fs
    .readdirSync(path.join(root, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

let scratchRoot;

/** A new folder that holds the given files and is removed when the process ends. */
export function scratchFolder(files = {}) {
  if (!scratchRoot) {
    scratchRoot = fs.mkdtempSync(path.join(os.tmpdir(), 'sectree-'));
    process.once('exit', () => fs.rmSync(scratchRoot, { recursive: true, force: true }));
  }
  const folder = fs.mkdtempSync(path.join(scratchRoot, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
