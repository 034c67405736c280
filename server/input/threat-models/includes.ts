// A Threagile model that is spread over several files, read as one.
import { posix } from 'node:path';
import { quote } from '../../../grammar/phrasing';
import { InputError } from '../../files/input-error';
import { within } from '../errors';
import { Field, isMapping } from './fields';
import { parseYaml } from './parse';

/** Gives the text at a path from the main file's folder. Throws InputError. */
export type ReadIncluded = (path: string) => string;

interface Part {
  /** For messages. */
  file: string;
  field: Field;
}

const MAIN_FILE = 'the main file';

/** As in Threagile, each path starts from the folder of the file that names it. */
export function withIncludes(main: Field, read: ReadIncluded): Field {
  const included = new Map<string, Field>();
  const follow = (model: Field, chain: string[]): void => {
    const folder = posix.dirname(chain.at(-1) ?? '.');
    for (const include of model.get('includes').items()) {
      const path = posix.join(folder, include.text().replaceAll('\\', '/'));
      if (chain.includes(path)) {
        const circle = [...chain.slice(chain.indexOf(path)), path].map((file) => quote(file));
        throw new InputError(`The includes run in a circle: ${circle.join(' includes ')}.`);
      }
      if (included.has(path)) continue;
      const part = within(`The included file ${quote(path)}`, () => modelIn(read(path)));
      included.set(path, part);
      follow(part, [...chain, path]);
    }
  };
  follow(main, []);
  if (included.size === 0) return main;
  const parts = [...included].map(([path, field]) => ({ file: quote(path), field }));
  return new MergedField([{ file: MAIN_FILE, field: main }, ...parts]);
}

function modelIn(text: string): Field {
  const data = parseYaml(text) ?? {};
  if (!isMapping(data)) throw new InputError('This is no part of a Threagile model.');
  const model = new Field(data);
  // A list of the wrong shape is reported here, where the file is known.
  for (const include of model.get('includes').items()) include.text();
  return model;
}

/**
 * Merges as Threagile does: mappings by key, lists by joining them, and a flag holds if any file
 * sets it. Texts must agree, which is checked only for those that are read.
 */
class MergedField extends Field {
  constructor(
    private readonly parts: Part[],
    path = '',
  ) {
    super(undefined, path);
  }

  override get exists(): boolean {
    return this.parts.length > 0;
  }

  override get(key: string): Field {
    const parts = this.each((field, file) => ({ file, field: field.get(key) }));
    return new MergedField(
      parts.filter(({ field }) => field.exists),
      this.pathTo(key),
    );
  }

  override keys(): string[] {
    return [...new Set(this.each((field) => field.keys()).flat())];
  }

  override items(): Field[] {
    return this.each((field) => field.items()).flat();
  }

  override flag(): boolean {
    return this.each((field) => field.flag()).includes(true);
  }

  override text(): string {
    const texts = this.each((field, file) => ({ file, text: field.text() })).filter(
      ({ text }) => text,
    );
    if (texts.length === 0) return '';
    const [first] = texts;
    const other = texts.find(({ text }) => text.toLowerCase() !== first.text.toLowerCase());
    if (other)
      throw new InputError(
        `The field ${quote(this.path)} is ${quote(first.text)} in ${first.file}, but ${quote(other.text)} in ${other.file}.`,
      );
    return first.text;
  }

  private each<Result>(read: (field: Field, file: string) => Result): Result[] {
    return this.parts.map(({ file, field }) => within(`In ${file}`, () => read(field, file)));
  }
}
