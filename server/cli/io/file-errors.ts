// What goes wrong with a file, in words for the user.
import { InputError } from '../../files/input-error';

export const STANDARD_STREAM = '-';

export function nameOf(file: string): string {
  return file === STANDARD_STREAM ? '<stdin>' : file;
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
