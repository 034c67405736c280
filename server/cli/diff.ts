import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { compare, hasRise, type Solved } from '../analysis/comparison';
import { toProblem, type Problem } from '../analysis/problem';
import { questionsOn, type Topic } from '../analysis/questions';
import { InputError } from '../files/input-error';
import { buildModel } from '../model/model';
import type { System } from '../model/system';
import { changesToJson } from '../render/diff/json';
import { changesToMarkdown } from '../render/diff/markdown';
import { changesToText } from '../render/diff/text';
import { inFile, STANDARD_STREAM } from './io/file-errors';
import { GitCommit } from './io/git-commit';
import { print } from './io/write';
import { loadModel, reportMistakes, systemsIn, type NamedModel } from './load-model';
import { runAnalysis } from './run-analysis';
import { DONE, FAILED, UNUSABLE, type ExitStatus } from './status';

const RENDERINGS = { text: changesToText, markdown: changesToMarkdown, json: changesToJson };
const TOPICS: Topic[] = ['attack', 'yearly', 'verdict', 'cheapest'];

export interface DiffOptions {
  /** The commit that has the old version. */
  git?: string;
  format: keyof typeof RENDERINGS;
  failOnRise?: boolean;
  timeLimit: number;
}

export async function diff(files: string[], options: DiffOptions): Promise<ExitStatus> {
  const models = await loadVersions(files, options.git);
  const haveMistakes = models.map((model) => model && reportMistakes({ name: model.name }, model));
  if (haveMistakes.includes(true)) return UNUSABLE;
  const [before, after] = models.map((model) =>
    model ? systemsIn({ name: model.name }, model, {}) : [],
  );
  const solved = solveTogether([...before, ...after], options.timeLimit);
  const changes = compare(solved.slice(0, before.length), solved.slice(before.length));
  await print(RENDERINGS[options.format](changes));
  return options.failOnRise && hasRise(changes) ? FAILED : DONE;
}

/** The old version is undefined if the commit does not have the file. */
async function loadVersions(
  files: string[],
  ref: string | undefined,
): Promise<[NamedModel | undefined, NamedModel]> {
  if (files.length !== (ref === undefined ? 2 : 1))
    throw new InputError("Write 'sectree diff OLD NEW' or 'sectree diff --git REF FILE'.");
  if (files.every((file) => file === STANDARD_STREAM))
    throw new InputError('Standard input can be only one side of OLD NEW, and is in no commit.');
  const { model } = await loadModel(files[files.length - 1]);
  if (ref === undefined) return [(await loadModel(files[0])).model, model];
  return [await inFile(files[0], () => modelAt(ref, files[0])), model];
}

function modelAt(ref: string, file: string): NamedModel | undefined {
  const reader = new GitCommit(fs.realpathSync.native(path.dirname(file)), ref);
  const root = reader.fileNamed(path.basename(file));
  if (!root) return undefined;
  const model = buildModel(root.text, { id: root.id, reader });
  return { ...model, name: `${ref}:${root.id}`, nameOfPart: (id) => `${ref}:${id}` };
}

/** Both versions share the time evenly. A system whose numbers did not change is solved once. */
function solveTogether(systems: System[], timeLimit: number): Solved[] {
  const distinct: { system: System; problem: Problem }[] = [];
  const firstByName = new Map<string, number>();
  const places = systems.map((system) => {
    const problem = toProblem(system);
    const place = firstByName.get(system.name) ?? distinct.length;
    const twin = distinct.at(place);
    const isSameScale = twin?.system.units.prize.scale === system.units.prize.scale;
    if (isSameScale && isDeepStrictEqual(twin.problem, problem)) return place;
    firstByName.set(system.name, distinct.length);
    return distinct.push({ system, problem }) - 1;
  });
  const findings = runAnalysis(
    distinct.map(({ problem }) => ({ problem, questions: questionsOn(problem, TOPICS) })),
    { timeLimit },
  );
  return systems.map((system, index) => ({ system, findings: findings[places[index]] }));
}
