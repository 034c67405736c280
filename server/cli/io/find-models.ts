// Finds the models among the files and folders that a command is given.
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../files/input-error';
import { isModelFile } from '../../model/source-files';
import { STANDARD_STREAM, inFile } from './file-errors';
import { complain } from './write';

/** Runs an action on each file, and on each model in a folder. False if any could not be used. */
export async function forEachModel(
  paths: string[],
  action: (file: string) => Promise<void>,
): Promise<boolean> {
  let allUsable = true;
  const attempt = async (step: () => Promise<void>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error.lines);
      allUsable = false;
    }
  };
  const files = new Set<string>();
  for (const given of paths) {
    await attempt(async () => {
      for (const file of await inFile(given, () => modelsAt(given))) files.add(file);
    });
  }
  for (const file of files) await attempt(() => action(file));
  return allUsable;
}

function modelsAt(given: string): string[] {
  if (given === STANDARD_STREAM || !fs.statSync(given).isDirectory()) return [given];
  const models = modelsUnder(given).sort();
  if (models.length === 0) throw new InputError('This folder holds no .sectree file.');
  return models;
}

function modelsUnder(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const full = path.join(folder, entry.name);
    if (!entry.isDirectory()) return isModelFile(entry.name) ? [full] : [];
    return entry.name.startsWith('.') || entry.name === 'node_modules' ? [] : modelsUnder(full);
  });
}
