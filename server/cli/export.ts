import path from 'node:path';
import { questionsOn } from '../analysis/questions';
import { originOf } from '../files/origin';
import { exportAs, noticeOn } from '../render/export';
import { topicsFor, type Format } from '../render/formats';
import { choosePlan } from './choose-plan';
import { leadingPlanQuestions } from '../render/leading-questions';
import { complain, refuseToOverwrite, writeResult } from './io/write';
import { loadModel, reportMistakes, systemsIn, type Narrowing } from './load-model';
import { solveSystems } from './run-analysis';
import { DONE, UNUSABLE, type ExitStatus } from './status';

export interface ExportOptions extends Narrowing {
  to: Format;
  output?: string;
  /** The label, letter or number of the plan that leads. */
  plan?: string;
  timeLimit: number;
}

export async function exportFile(file: string, options: ExportOptions): Promise<ExitStatus> {
  refuseToOverwrite(file, options.output);
  const { source, model } = await loadModel(file);
  for (const { id } of model.files.slice(1)) refuseToOverwrite(id, options.output);
  if (reportMistakes(source, model)) return UNUSABLE;
  const systems = systemsIn(source, model, options);
  const chosen =
    options.plan === undefined ? undefined : choosePlan(source.name, systems, options.plan);
  const topics = topicsFor(options.to, chosen !== undefined);
  const solved = solveSystems(
    model,
    chosen ? [chosen.system] : systems,
    (problem, system) => [
      ...questionsOn(problem, topics),
      ...leadingPlanQuestions(options.to, system, {
        attacker: options.attacker,
        plan: chosen?.plan,
      }),
    ],
    options,
  );
  const origin = originOf(path.basename(source.name), model.text);
  const view = { attacker: options.attacker, plan: chosen?.plan, origin };
  const text = exportAs(options.to, model, solved, view);
  await writeResult(options.output, text);
  const notice = noticeOn(options.to, text);
  if (notice) complain([`${source.name}: ${notice}`]);
  return DONE;
}
