// Gives a file new content, or leaves it as it was.
//
// A file is rewritten in place, never renamed over. Node can neither see nor copy an access control
// list, so a new file in the old one's place could be open to people who were locked out.
import { randomUUID } from 'node:crypto';
import fs, { type FileHandle } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError } from '../../files/input-error';

const PRIVATE = 0o600;
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** What a folder answers if it takes no new files. */
const LOCKED = ['EACCES', 'EPERM', 'EROFS'];
/** What Windows answers while a virus scanner or an indexer holds a file. */
const BUSY = ['EBUSY', 'EPERM'];
const RETRY_MILLISECONDS = [10, 30, 100, 300, 600];

/** Makes a file that is not there yet, and removes it again if not all of it can be written. */
export function createFile(file: string, bytes: Buffer): Promise<void> {
  return uninterrupted(() => create(file, bytes));
}

/** Writes into the file itself, and keeps a copy of the old content for as long as that takes. */
export function rewriteFile(file: string, bytes: Buffer): Promise<void> {
  return uninterrupted(async () => {
    await fs.access(file, fs.constants.W_OK);
    const before = await withRetries(() => fs.readFile(file));
    const backup = await backUp(before, path.dirname(file));
    try {
      await overwrite(file, bytes);
    } catch (error) {
      await restore(file, before, backup);
      await discard(backup);
      throw error;
    }
    await discard(backup);
  });
}

/** Beside the file if it can be, where it is easily found and outlasts a restart. */
async function backUp(bytes: Buffer, beside: string): Promise<string> {
  for (const folder of [beside, os.tmpdir()]) {
    // It leaves out the file's name, which may already be as long as a name can be.
    const backup = path.join(folder, `.sectree-${randomUUID()}.tmp`);
    try {
      await create(backup, bytes, PRIVATE);
      return backup;
    } catch (error) {
      if (!hasCode(error, [...LOCKED, 'ENOENT'])) throw error;
    }
  }
  throw new InputError(
    `Left as it is. Neither its folder nor ${os.tmpdir()} takes a copy of the old content.`,
  );
}

async function restore(file: string, before: Buffer, backup: string): Promise<void> {
  try {
    if (!before.equals(await fs.readFile(file))) await overwrite(file, before);
  } catch {
    throw new InputError(`Writing failed part of the way. The old content is in ${backup}.`);
  }
}

async function create(file: string, bytes: Buffer, mode?: number): Promise<void> {
  const handle = await fs.open(file, 'wx', mode);
  try {
    await fill(handle, bytes);
  } catch (error) {
    await discard(file);
    throw error;
  }
}

async function overwrite(file: string, bytes: Buffer): Promise<void> {
  await withRetries(async () => fill(await fs.open(file, 'r+'), bytes));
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

/** A leftover that cannot be removed must neither fail a good write nor hide why one failed. */
async function discard(file: string): Promise<void> {
  await withRetries(() => fs.rm(file, { force: true })).catch(() => undefined);
}

async function withRetries<Result>(action: () => Promise<Result>): Promise<Result> {
  for (const milliseconds of RETRY_MILLISECONDS) {
    try {
      return await action();
    } catch (error) {
      if (!hasCode(error, BUSY)) throw error;
      await pause(milliseconds);
    }
  }
  return action();
}

function hasCode(error: unknown, codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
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
