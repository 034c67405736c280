// Where a path that is to be written really leads.
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../files/input-error';

/** As macOS and Linux name a process's own descriptors, once their links are followed. */
const OWN_DESCRIPTOR = new RegExp(`^(?:/dev|/proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);

/** The open descriptor that a path such as /dev/stderr or /dev/fd/3 stands for, if any. */
export function descriptorAt(file: string): number | undefined {
  if (process.platform === 'win32' || !fs.existsSync(file)) return undefined;
  for (const step of stepsFrom(file)) {
    const match = OWN_DESCRIPTOR.exec(step);
    if (match) return Number(match[1]);
  }
  return undefined;
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. */
export function behindLinks(file: string): string {
  const steps = [...stepsFrom(file)];
  return steps[steps.length - 1];
}

/** The file's full path, and then that of each link's target. The links must not form a circle. */
function* stepsFrom(file: string): Generator<string> {
  if (file === '' || file.endsWith('/') || file.endsWith(path.sep))
    throw new InputError('This names a folder, and a file is needed.');
  const folder = fs.realpathSync.native(path.dirname(file));
  const full = path.join(folder, path.basename(file));
  yield full;
  if (!fs.lstatSync(full, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const link = fs.readlinkSync(full);
  // Not path.join, which would cancel a '..' against a folder that is itself a link.
  yield* stepsFrom(path.isAbsolute(link) ? link : folder + path.sep + link);
}
