import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../../server/analysis/analyze';
import { toProblem } from '../../server/analysis/problem';
import { questionsOn, TOPICS } from '../../server/analysis/questions';
import { Snapshot } from '../../server/features/snapshot';
import { buildModel } from '../../server/model/model';

export const URI = 'untitled:model';

/** A snapshot of the text with every question answered, in this thread. */
export function solved(
  text,
  { topics = TOPICS, method = { name: 'auto' }, milliseconds = Infinity } = {},
) {
  const model = buildModel(text);
  const systems = model.systems.filter(({ valid }) => valid);
  const inquiries = systems
    .map(toProblem)
    .map((problem) => ({ problem, questions: questionsOn(problem, topics) }));
  const findings = analyze({ systems: inquiries, method, shares: [50], milliseconds });
  const bySystem = new Map(systems.map((system, index) => [system, findings[index]]));
  return new Snapshot(TextDocument.create(URI, 'sectree', 1, text), model, bySystem, 'done');
}

/** The words for the first system of a text. */
export function wordingOf(text, options) {
  const snapshot = solved(text, options);
  return snapshot.wording(snapshot.model.systems[0]);
}
