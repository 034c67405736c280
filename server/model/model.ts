import { LIMIT_MESSAGES, MAX_MISTAKES } from '../../grammar/limits';
import { mistake, type Edit, type Mistake } from '../../grammar/mistake';
import { touches, type Statement } from '../../grammar/syntax';
import { applyEdits } from '../../grammar/text';
import { SystemBuilder, type BudgetOverride } from './building/builder';
import { withPlacesOfRivals } from './building/duplicate-places';
import { IncludeLoader } from './includes';
import { declareNames } from './names';
import { editsByFile, fileAt, type FileReader, type SourceFile } from './source-files';
import type { System } from './system';

/** All that can be known about a file, and those that it includes, without solving it. */
export interface Model {
  /** The texts of all files, with a line break between two. Every offset counts in this. */
  text: string;
  /** The first is the one whose systems these are. */
  files: SourceFile[];
  reader?: FileReader;
  /** The outermost statements of all files. */
  statements: Statement[];
  systems: System[];
  /** In the order of the text. */
  mistakes: Mistake[];
}

export interface BuildOptions {
  override?: BudgetOverride;
  /** The model of a similar text, whose syntax trees save parsing all of this one. */
  earlier?: Pick<Model, 'files'>;
  /** The text's own file, as the reader knows it. Without a reader, nothing can be included. */
  id?: string;
  reader?: FileReader;
}

export function buildModel(
  rootText: string,
  { override, earlier, id = '', reader }: BuildOptions = {},
): Model {
  const loader = new IncludeLoader({ id, text: rootText }, reader, earlier?.files);
  const { files } = loader;
  const [root] = files;
  const declarations = root.statements.filter((statement) => statement.keyword === 'system');
  const expansions = declarations.map((syntax) => loader.expand(syntax));
  const text = files.map((file) => file.text).join('\n');
  const syntaxMistakes = files.flatMap((file) => file.mistakes);
  declareNames('system', declarations, syntaxMistakes);
  const isUnchecked = syntaxMistakes.length > MAX_MISTAKES;

  const mistakes = [syntaxMistakes];
  const systems = declarations.map((syntax, index): System => {
    const { statements, included, mistakes: unfollowed } = expansions[index];
    const own: Mistake[] = [];
    const system = new SystemBuilder(text, syntax, statements, own, override).build();
    // A name may well be declared in the part that an unclosed comment hides.
    const isHidden =
      (root.parsed.cutShort && syntax.end === root.end) ||
      included.some(({ parsed }) => parsed.cutShort);
    // Whatever seems to be missing may stand in a file that could not be read.
    if (unfollowed.length > 0) mistakes.push(unfollowed);
    else mistakes.push(isHidden ? own.filter(({ code }) => code !== 'unknown-name') : own);
    const valid =
      own.length + unfollowed.length === 0 &&
      !isUnchecked &&
      !syntax.damaged &&
      !syntaxMistakes.some((found) => touches(syntax, found.start)) &&
      included.every((file) => file.mistakes.length === 0);
    return {
      ...system,
      valid,
      included: included.map(({ start, end, isGenerated }) => ({ start, end, isGenerated })),
    };
  });
  const statements = files.flatMap((file) => file.statements);
  const listed =
    files.length > 1
      ? withPlacesOfRivals(capped(withoutRepeats(mistakes.flat())), files)
      : capped(mistakes.flat());
  return { text, files, reader, statements, systems, mistakes: listed };
}

/** The model as it would be after these edits, to whichever of its files. Nothing is written. */
export function editedModel(model: Model, edits: readonly Edit[]): Model {
  const { files, reader } = model;
  const texts = new Map(files.map(({ id, text }) => [id, text]));
  for (const [{ id, text }, own] of editsByFile(files, edits)) texts.set(id, applyEdits(text, own));
  const editedReader: FileReader | undefined = reader && {
    read(includer, path) {
      const found = reader.read(includer, path);
      return 'error' in found ? found : { ...found, text: texts.get(found.id) ?? found.text };
    },
  };
  const [{ id, text }] = files;
  return buildModel(texts.get(id) ?? text, { earlier: model, id, reader: editedReader });
}

/** In an included file, that is the first system that includes it. */
export function systemAt(model: Model, offset: number): System | undefined {
  if (fileAt(model.files, offset) === model.files[0])
    return model.systems.findLast((system) => touches(system.syntax, offset));
  return model.systems.find(({ included }) => included.some((file) => touches(file, offset)));
}

/** Two systems that include one part find the same in it. */
export function withoutRepeats<Found extends Pick<Mistake, 'start' | 'message'>>(
  found: Found[],
): Found[] {
  return [...new Map(found.map((own) => [`${own.start} ${own.message}`, own])).values()];
}

function capped(mistakes: Mistake[]): Mistake[] {
  mistakes.sort((a, b) => a.start - b.start);
  if (mistakes.length <= MAX_MISTAKES) return mistakes;
  const refusal = mistake('limit-exceeded', mistakes[MAX_MISTAKES], LIMIT_MESSAGES.mistakes);
  return [...mistakes.slice(0, MAX_MISTAKES), refusal];
}
