import path from 'node:path';
import { questionsOn } from '../analysis/questions';
import { originOf } from '../input/export-provenance';
import { buildModel } from '../model/model';
import { exportAs, noticeOn } from '../render/export';
import { FORMATS, type Format } from '../render/formats';
import { leadingPlanQuestions } from '../render/leading-questions';
import { complain, readSource, refuseToOverwrite, writeResult } from './files';
import { reportMistakes, solveSystems, systemsIn, type Narrowing } from './run-analysis';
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
    model,
    systemsIn(source, model, options),
    (problem, system) => [
      ...questionsOn(problem, topics),
      ...leadingPlanQuestions(options.to, system, { attacker: options.attacker }),
    ],
    options,
  );
  const origin = originOf(path.basename(source.name), source.text);
  const text = exportAs(options.to, model, solved, { attacker: options.attacker, origin });
  await writeResult(options.output, text);
  const notice = noticeOn(options.to, text);
  if (notice) complain([`${source.name}: ${notice}`]);
  return DONE;
}
