import { questionsOn } from '../analysis/questions';
import { buildModel } from '../model/model';
import { exportAs } from '../render/export';
import { FORMATS, type Format } from '../render/formats';
import { readSource, refuseToOverwrite, writeResult } from './files';
import { reportMistakes, solveSystems, systemsIn, type Narrowing } from './solving';
import { DONE, UNUSABLE, type Status } from './status';

export interface ExportOptions extends Narrowing {
  to: Format;
  output?: string;
  timeLimit: number;
}

export async function exportFile(file: string, options: ExportOptions): Promise<Status> {
  refuseToOverwrite(file, options.output);
  const source = await readSource(file);
  const model = buildModel(source.text);
  if (reportMistakes(source, model)) return UNUSABLE;
  const { topics } = FORMATS[options.to];
  const solved = solveSystems(
    systemsIn(source, model, options),
    (problem) => questionsOn(problem, topics),
    options,
  );
  await writeResult(options.output, exportAs(options.to, model, solved, options.attacker));
  return DONE;
}
