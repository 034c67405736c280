// Gives a file new content, or leaves it as it was. Its links, mode and owner stay.
import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../input/errors';

const PRIVATE = 0o600;
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** `old` describes the regular file that is there, if any. */
export async function replaceFile(file: string, bytes: Buffer, old?: Stats): Promise<void> {
  const target = await behindLinks(file);
  if (old) await fs.access(target, fs.constants.W_OK);
  await uninterrupted(async () => {
    // A new file in its place would part it from its other names, or might have another owner.
    if ((old?.nlink ?? 1) > 1 || !(await swap(target, bytes, old))) await rewrite(target, bytes);
  });
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. */
async function behindLinks(file: string): Promise<string> {
  const folder = await fs.realpath(path.dirname(file));
  const link = await fs.readlink(file).catch(() => undefined);
  if (link === undefined) return path.join(folder, path.basename(file));
  // Not path.join, which would cancel a '..' against a folder that is itself a link.
  return behindLinks(path.isAbsolute(link) ? link : folder + path.sep + link);
}

/** Renames a finished file over the target. False if that could not be given the old one's owner. */
async function swap(target: string, bytes: Buffer, old?: Stats): Promise<boolean> {
  const draft = spareNameBeside(target);
  try {
    await create(draft, bytes, old && PRIVATE);
    if (old && !(await copyAccess(old, draft))) return false;
    await fs.rename(draft, target);
    return true;
  } finally {
    await fs.rm(draft, { force: true });
  }
}

async function copyAccess({ uid, gid, mode }: Stats, file: string): Promise<boolean> {
  try {
    await fs.chown(file, uid, gid);
    await fs.chmod(file, mode & 0o7777);
    return true;
  } catch {
    return false;
  }
}

/** Writes into the file itself, with a copy of the old content beside it for as long as that takes. */
async function rewrite(target: string, bytes: Buffer): Promise<void> {
  const before = await fs.readFile(target);
  const backup = spareNameBeside(target);
  await create(backup, before, PRIVATE);
  try {
    await fill(await fs.open(target, 'r+'), bytes);
  } catch (error) {
    await restore(target, before, backup);
    await fs.rm(backup);
    throw error;
  }
  await fs.rm(backup);
}

async function restore(target: string, before: Buffer, backup: string): Promise<void> {
  try {
    if (!before.equals(await fs.readFile(target))) await fill(await fs.open(target, 'r+'), before);
  } catch {
    throw new InputError(`Writing failed part of the way. The old content is in ${backup}.`);
  }
}

async function create(file: string, bytes: Buffer, mode?: number): Promise<void> {
  const handle = await fs.open(file, 'wx', mode);
  try {
    await fill(handle, bytes);
  } catch (error) {
    await fs.rm(file, { force: true });
    throw error;
  }
}

async function fill(handle: FileHandle, bytes: Buffer): Promise<void> {
  try {
    // Unlike write, writeFile goes on after a short write, and so meets its cause.
    await handle.writeFile(bytes);
    await handle.truncate(bytes.length);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** It leaves out the target's name, which may already be as long as a name can be. */
function spareNameBeside(target: string): string {
  return path.join(path.dirname(target), `.sectree-${randomUUID()}.tmp`);
}

/** Puts off Ctrl+C and its like until the action is over. */
async function uninterrupted(action: () => Promise<void>): Promise<void> {
  const received: NodeJS.Signals[] = [];
  const hold = (signal: NodeJS.Signals): void => void received.push(signal);
  for (const signal of INTERRUPTS) process.on(signal, hold);
  try {
    await action();
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, hold);
    for (const signal of received) process.kill(process.pid, signal);
  }
}
