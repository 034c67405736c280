// Explains an include that was written where letter case does not count.
import fs from 'node:fs';
import path from 'node:path';
import { quote } from '../../grammar/phrasing';

/** For an include that names no file in this folder. Undefined if letter case is not the cause. */
export function letterCaseAdvice(folder: string, include: string): string | undefined {
  const meant = inLetterCaseOfDisk(folder, include);
  return meant && `Letter case counts here. Did you mean ${quote(meant)}?`;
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
