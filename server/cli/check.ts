import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { questionsOn } from '../analysis/questions';
import { diagnosticsOn } from '../wording/model-diagnostics';
import { isMistake, toLine, type Located } from '../render/diagnostics';
import { JSON_VERSION, stringify } from '../render/json';
import { toSarif } from '../render/sarif';
import { CheckedFiles } from './checked-files';
import { forEachModel } from './io/find-models';
import { readSource } from './io/read';
import { complain, print } from './io/write';
import { loadModel } from './load-model';
import { solveSystems } from './run-analysis';
import { DONE, FAILED, UNUSABLE, type ExitStatus } from './status';
import { plural } from '../wording/lists';

export interface CheckOptions {
  format: 'text' | 'json' | 'sarif';
  strict?: boolean;
  timeLimit: number;
}

export async function check(paths: string[], options: CheckOptions): Promise<ExitStatus> {
  const checked = new CheckedFiles();
  const allReadable = await forEachModel(paths, async (file) => {
    const { model } = await loadModel(file);
    // Each file has the limit to itself, so that a hard one cannot leave the later ones undecided.
    const timeLimit = options.timeLimit && options.timeLimit + performance.now() / 1000;
    const solved = solveSystems(
      model,
      model.systems.filter(({ valid }) => valid),
      (problem) =>
        questionsOn(problem, ['attack', 'bestEdge', 'verdict', 'bestCase', 'bestCaseEdge']),
      { timeLimit },
    );
    checked.add(model, diagnosticsOn(model, solved));
  });

  const diagnostics = checked.diagnostics();
  complain(diagnostics.filter(isMistake).map(toLine));
  if (options.format === 'json') await print(stringify({ version: JSON_VERSION, diagnostics }));
  else if (options.format === 'sarif')
    await print(stringify(toSarif(diagnostics, { version, manual: await readManual(), uriOf })));
  else await print(toText(diagnostics, checked.digest(), checked.count));

  if (!allReadable || diagnostics.some(isMistake)) return UNUSABLE;
  const fails = ({ code, severity }: Located): boolean =>
    code === 'requirement-failed' ||
    code === 'requirement-undecided' ||
    (options.strict === true && severity === 'warning');
  return diagnostics.some(fails) ? FAILED : DONE;
}

/** Both packages hold it, beside the folder of the bundles. */
async function readManual(): Promise<string> {
  return (await readSource(path.join(__dirname, '../docs/diagnostics.md'))).text;
}

/** Mistakes are left to standard error. */
function toText(diagnostics: Located[], digest: Located[], files: number): string {
  const count = (wanted: Located['severity']): string =>
    plural(diagnostics.filter(({ severity }) => severity === wanted).length, wanted);
  const lines = digest.filter((diagnostic) => !isMistake(diagnostic)).map(toLine);
  return `${[...lines, `Checked ${plural(files, 'file')}: ${count('error')}, ${count('warning')}.`].join('\n')}\n`;
}

/** Relative where the file lies under the working folder, as code scanning services expect. */
function uriOf(file: string): string {
  const steps = path.relative('.', file).split(path.sep);
  return steps[0] === '..' || path.isAbsolute(steps.join(path.sep))
    ? pathToFileURL(file).href
    : steps.map(encodeURIComponent).join('/');
}
