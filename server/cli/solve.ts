import { questionsOn, type Topic } from '../analysis/questions';
import { digestOf, diagnosticsOn } from '../wording/model-diagnostics';
import { methodNamed, type MethodName } from '../analysis/settings';
import { NO_DEFENSE, Wording } from '../wording/wording';
import type { System } from '../model/system';
import { isMistake, toLine } from '../render/diagnostics';
import { JSON_VERSION, stringify, systemToJson } from '../render/json';
import { systemToText } from '../render/text';
import { Interruption } from './interruption';
import { complain, print } from './io/write';
import { loadModel, locateInModel, systemsIn, type Narrowing } from './load-model';
import { solveSystems } from './run-analysis';
import { DONE, INTERRUPTED, UNUSABLE, type ExitStatus } from './status';

export interface SolveOptions extends Narrowing {
  json?: boolean;
  budget?: string;
  only?: keyof typeof TOPICS_OF_ONLY;
  edges?: boolean;
  curve?: boolean;
  controls?: boolean;
  frontier?: boolean;
  sensitivity?: boolean;
  share?: number[];
  method: MethodName;
  epsilon: number;
  timeLimit: number;
}

const TOPICS_OF_ONLY = {
  attack: ['attack', 'bestCase'],
  edge: ['attack', 'bestCase', 'bestEdge', 'bestCaseEdge'],
  defense: ['cheapest'],
} satisfies Record<string, Topic[]>;

export async function solve(file: string, options: SolveOptions): Promise<ExitStatus> {
  const override = options.budget
    ? { amount: options.budget, attacker: options.attacker }
    : undefined;
  const { source, model } = await loadModel(file, { override });
  const topics = topicsFor(options);
  const attackersOf = ({ attackers }: System): number[] =>
    options.only === 'defense'
      ? []
      : [...attackers.keys()].filter(
          (index) => attackers[index].name === (options.attacker ?? attackers[index].name),
        );

  const systems = systemsIn(source, model, options);
  const interruption = new Interruption();
  const solved = solveSystems(
    model,
    systems,
    (problem, system) => [
      ...questionsOn(problem, topics, options.attacker ? attackersOf(system).at(0) : undefined),
      // The system's yearly loss is a sum over all attackers, whichever of them are listed.
      ...questionsOn(problem, ['yearly']),
    ],
    {
      timeLimit: options.timeLimit,
      method: methodNamed(options.method, options.epsilon),
      shares: options.share,
      isInterrupted: () => interruption.hasCome(),
    },
  );
  interruption.stopWatching();
  const found = diagnosticsOn(model, solved);
  const diagnostics = locateInModel(model, options.json ? found : digestOf(found));
  const results = [...solved]
    .filter(([, findings]) => findings.refusal === undefined)
    .map(([system, findings]) => ({
      wording: new Wording(system, findings),
      attackers: attackersOf(system),
    }));

  if (options.json) {
    const entries = results.map(({ wording, attackers }) =>
      systemToJson(wording, attackers, {
        withSensitivity: options.sensitivity,
        withChances: options.curve,
      }),
    );
    await print(stringify({ version: JSON_VERSION, systems: entries, diagnostics }));
  } else {
    const warnings = diagnostics.filter(
      ({ severity }) => severity === 'warning' || severity === 'hint',
    );
    const blocks = results.map(({ wording, attackers }) =>
      systemToText(wording, attackers, { withChances: options.curve }),
    );
    if (
      options.only === 'defense' &&
      results.length > 0 &&
      results.every(({ wording }) => wording.system.defenses.length === 0)
    )
      blocks.push(`${NO_DEFENSE}\n`);
    if (warnings.length > 0) blocks.push(`${warnings.map(toLine).join('\n')}\n`);
    await print(blocks.join('\n'));
  }
  const errors = diagnostics.filter(isMistake);
  complain(errors.map(toLine));
  if (interruption.hasCome()) {
    complain(['Interrupted. These are the bounds reached so far.']);
    return INTERRUPTED;
  }
  return errors.length > 0 ? UNUSABLE : DONE;
}

function topicsFor({
  only,
  edges,
  curve,
  controls,
  frontier,
  sensitivity,
  share,
}: SolveOptions): Topic[] {
  const topics: Topic[] = only
    ? [...TOPICS_OF_ONLY[only]]
    : [...TOPICS_OF_ONLY.edge, 'cheapest', 'verdict', 'margin'];
  if (edges) topics.push('ranking');
  if (curve) topics.push('curve');
  if (controls) topics.push('control');
  if (frontier) topics.push('frontier');
  if (sensitivity) topics.push('sensitivity');
  if (sensitivity && topics.includes('cheapest')) topics.push('planJump');
  if (share) topics.push('milestones');
  return topics;
}
