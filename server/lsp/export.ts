// The editor's export: of the whole file, or of what the panel shows.
import { strongestAttacker } from '../analysis/findings';
import type { Topic } from '../analysis/questions';
import { suppositionOf, WHAT_IF_LABEL } from '../features/what-if/as-plan';
import { InputError } from '../files/input-error';
import { originOf } from '../files/origin';
import type { Model } from '../model/model';
import { areSamePurchases, purchasesOf } from '../model/purchases';
import type { System } from '../model/system';
import type { View } from '../render/view';
import { FORMATS, topicsFor, type Format } from '../render/formats';
import { leadingPlanQuestions } from '../render/leading-questions';
import { NO_WHAT_IF, type Exported, type Viewpoint } from './protocol';
import { Scenario } from './panel/scenario';
import type { TopicRequest, SideSolver } from './side-solver';
import { fileNameOf } from '../features/file-name';

const EXPORT_MILLISECONDS = 60_000;
const LOSSES: Topic[] = ['attack', 'yearly'];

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

/** A what-if never changes the figures of today: its controls become a plan, which leads. */
export async function exportShown(
  solver: SideSolver,
  format: Format,
  viewpoint: Viewpoint,
): Promise<Exported> {
  const scenario = await scenarioToExport(solver, viewpoint);
  const { actual, whatIf, purchases } = scenario;
  const isWhatIf = scenario.hasPurchases || whatIf.budget !== undefined;
  const { model, system } = scenario.propose(WHAT_IF_LABEL);
  const plan = purchases.controls.length > 0 ? actual.defenses.length : (scenario.plan ?? null);
  const supposed = scenario.suppose().system;
  const requests: TopicRequest[] = [
    {
      system,
      topics: topicsFor(format, plan !== null),
      questions: leadingPlanQuestions(format, system, { plan }),
    },
  ];
  if (isWhatIf) requests.push({ system, topics: LOSSES }, { system: supposed, topics: LOSSES });
  await solver.solve(requests, EXPORT_MILLISECONDS);

  const today = solver.wording(system);
  const index = scenario.attacker ?? strongestAttacker(today.findings);
  const attacker = actual.attackers.at(index)?.name;
  const view: View = { attacker, plan };
  if (isWhatIf) {
    view.supposition = suppositionOf(today, solver.wording(supposed), index, whatIf);
    view.supposed = purchases;
  }
  return {
    ...(await render(solver, format, model, [system], view)),
    qualifiers: [
      model.systems.length > 1 && system.name,
      actual.attackers.length > 1 && attacker,
      isWhatIf && 'what-if',
    ].filter((word) => typeof word === 'string'),
  };
}

/** A plan that is tried and left as it is leads under its own name, and not as a what-if. */
async function scenarioToExport(solver: SideSolver, viewpoint: Viewpoint): Promise<Scenario> {
  const { model } = solver.snapshot;
  const scenario = new Scenario(model, viewpoint);
  const { actual, whatIf, purchases } = scenario;
  if (whatIf.defense === undefined || whatIf.budget !== undefined) return scenario;
  await solver.solve([{ system: actual, topics: ['cheapest'] }], solver.timeLimit);
  const tried = solver.wording(actual).findings.plans.at(whatIf.defense);
  return tried && areSamePurchases(purchasesOf(actual, tried), purchases)
    ? new Scenario(model, { ...viewpoint, plan: whatIf.defense, whatIf: NO_WHAT_IF })
    : scenario;
}

async function render(
  solver: SideSolver,
  format: Format,
  model: Model,
  systems: System[],
  view: View,
): Promise<Omit<Exported, 'qualifiers'>> {
  const { exportAs, noticeOn } = await import('../render/export');
  const { snapshot } = solver;
  const origin = originOf(fileNameOf(snapshot.documentAt(0).uri), snapshot.model.text);
  const solved = new Map(systems.map((system) => [system, solver.wording(system).findings]));
  const text = exportAs(format, model, solved, { ...view, origin });
  return { text, notice: noticeOn(format, text) };
}
