import { format } from '../../grammar/format';
import { LIMIT_MESSAGES, MAX_FILE_BYTES } from '../../grammar/limits';
import { encode } from '../files/encoding';
import { InputError } from '../files/input-error';
import { buildModel } from '../model/model';
import { printable } from '../render/printable';
import { STANDARD_STREAM } from './io/file-errors';
import { forEachModel } from './io/find-models';
import { readSource } from './io/read';
import { print, writeFile } from './io/write';
import { reportMistakes } from './load-model';
import { DONE, FAILED, UNUSABLE, type ExitStatus } from './status';

export async function formatFiles(
  paths: string[],
  options: { check?: boolean },
): Promise<ExitStatus> {
  const seen = { mistakes: false, differences: false };
  const allReadable = await forEachModel(paths, async (file) => {
    const source = await readSource(file);
    const model = buildModel(source.text);
    // A file's layout depends on no other. So includes are not followed, and then only syntax is judged.
    const hasIncludes = model.mistakes.some(({ code }) => code === 'unreadable-include');
    const { mistakes } = hasIncludes ? model.files[0] : model;
    if (reportMistakes(source, { ...model, mistakes })) {
      seen.mistakes = true;
      return;
    }
    const formatted = format(source.text, model.statements);
    const differs = formatted !== source.text;
    seen.differences ||= differs;
    if (options.check) {
      if (differs) await print(`${printable(source.name)} is not formatted.\n`);
      return;
    }
    if (!differs && file !== STANDARD_STREAM) return;
    if (!encode(source.text, source.encoding).equals(source.bytes)) {
      throw new InputError(
        `${source.name}: Some bytes would not survive being written back. Save the file as UTF-8 first.`,
      );
    }
    const bytes = encode(formatted, source.encoding);
    if (bytes.length > MAX_FILE_BYTES)
      throw new InputError(`${source.name}: Left as it is. Once formatted: ${LIMIT_MESSAGES.size}`);
    await (file === STANDARD_STREAM ? print(bytes) : writeFile(file, bytes));
  });
  if (!allReadable || seen.mistakes) return UNUSABLE;
  return options.check && seen.differences ? FAILED : DONE;
}
