// The editor's export: of the whole file, or of what the panel shows.
import { strongestAttacker } from '../analysis/findings';
import { suppositionOf } from '../features/what-if';
import { InputError } from '../input/errors';
import { originOf } from '../input/export-provenance';
import type { Model } from '../model/model';
import type { System } from '../model/system';
import { ShownObjective } from '../render/objective';
import type { View } from '../render/view';
import { FORMATS, type Format } from '../render/formats';
import { leadingPlanQuestions } from '../render/leading-questions';
import { PlainLanguage } from '../wording/plain-language';
import type { Exported, Viewpoint } from './protocol';
import { Scenario } from './scenario';
import type { TopicRequest, SideSolver } from './side-solver';
import { fileNameOf } from './uris';

const EXPORT_MILLISECONDS = 60_000;

export async function exportFile(solver: SideSolver, format: Format): Promise<Exported> {
  const { model } = solver.snapshot;
  if (model.mistakes.length > 0) throw new InputError('Mend the mistakes in the model first.');
  if (model.systems.length === 0) throw new InputError('The file holds no system.');
  const { topics } = FORMATS[format];
  await solver.solve(
    model.systems.map((system) => ({
      system,
      topics,
      questions: leadingPlanQuestions(format, system, {}),
    })),
    EXPORT_MILLISECONDS,
  );
  return { ...(await render(solver, format, model, model.systems, {})), qualifiers: [] };
}

export async function exportShown(
  solver: SideSolver,
  format: Format,
  viewpoint: Viewpoint,
): Promise<Exported> {
  const scenario = new Scenario(solver.snapshot.model, viewpoint);
  const { actual, plan = null } = scenario;
  const { model, system } = scenario.suppose();
  const requests: TopicRequest[] = [
    {
      system,
      topics: FORMATS[format].topics,
      questions: leadingPlanQuestions(format, system, { plan }),
    },
    { system, topics: plan === null ? [] : ['cheapest'] },
    { system: actual, topics: ['attack'] },
  ];
  await solver.solve(requests, EXPORT_MILLISECONDS);

  const wording = solver.wording(actual);
  const index = scenario.attacker ?? strongestAttacker(wording.findings);
  const attacker = actual.attackers.at(index)?.name;
  const attack = wording.findings.attackers.at(index)?.attack;
  const plain = new PlainLanguage(wording);
  const changes = suppositionOf(wording, index, scenario.whatIf);
  const before = attack
    ? ` As the file stands, ${plain.attacker(index)} takes ${plain.loss(attack)}${new ShownObjective(wording, plain).inOneAttack}.`
    : '';
  const view = {
    attacker,
    plan,
    supposition: changes && changes + before,
    supposed: scenario.purchases,
  };
  return {
    ...(await render(solver, format, model, [system], view)),
    qualifiers: [
      model.systems.length > 1 && system.name,
      actual.attackers.length > 1 && attacker,
      changes !== undefined && 'what-if',
    ].filter((word) => typeof word === 'string'),
  };
}

async function render(
  solver: SideSolver,
  format: Format,
  model: Model,
  systems: System[],
  view: View,
): Promise<Omit<Exported, 'qualifiers'>> {
  const { exportAs, noticeOn } = await import('../render/export');
  const { document, model: filed } = solver.snapshot;
  const origin = originOf(fileNameOf(document.uri), filed.text);
  const solved = new Map(systems.map((system) => [system, solver.wording(system).findings]));
  const text = exportAs(format, model, solved, { ...view, origin });
  return { text, notice: noticeOn(format, text) };
}
