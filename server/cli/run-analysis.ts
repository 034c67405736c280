// What the commands that solve have in common.
import { listOf, quote } from '../../grammar/mistake';
import { analyze } from '../analysis/analyze';
import { noFindings, type Findings, type Method } from '../analysis/findings';
import type { SystemQuestions } from '../analysis/job';
import { toProblem, type Problem } from '../analysis/problem';
import type { Question } from '../analysis/questions';
import { InputError } from '../files/input-error';
import { diagnosticsOn } from '../wording/model-diagnostics';
import { warningsOn } from '../wording/warnings';
import { toMilliseconds } from '../analysis/settings';
import { isPart } from '../model/includes';
import type { Model } from '../model/model';
import type { System } from '../model/system';
import { toLine } from '../render/diagnostics';
import { complain, type Source } from './io/read';
import { locate } from './load-model';

export interface Narrowing {
  system?: string;
  attacker?: string;
}

export interface AnalysisOptions {
  /** Seconds from the start of the process, or 0 for no limit. */
  timeLimit: number;
  method?: Method;
  shares?: number[];
  /** Ends the solve as the time limit would. */
  isInterrupted?: () => boolean;
}

export function solveSystems(
  { text }: Model,
  systems: System[],
  ask: (problem: Problem, system: System) => Question[],
  options: AnalysisOptions,
): Map<System, Findings> {
  const inquiries = systems.map((system) => {
    const problem = toProblem(system);
    const known = noFindings(problem);
    // They are kept for later. Worked out now, they count against the time limit.
    warningsOn(text, system, known);
    return { problem, questions: ask(problem, system), known };
  });
  const findings = runAnalysis(inquiries, options);
  return new Map(systems.map((system, index) => [system, findings[index]]));
}

export function runAnalysis(
  inquiries: SystemQuestions[],
  { timeLimit, method = { name: 'auto' }, shares = [], isInterrupted }: AnalysisOptions,
): Findings[] {
  const progress = new Progress();
  const job = {
    systems: inquiries,
    method,
    shares,
    milliseconds: toMilliseconds(timeLimit) - performance.now(),
  };
  const findings = analyze(job, {
    isCancelled: () => false,
    isOutOfTime: isInterrupted,
    onFindings: (partial) => progress.show(partial),
  });
  progress.clear();
  return findings;
}

/** The valid systems that the options ask for. */
export function systemsIn(
  { name: file }: Pick<Source, 'name'>,
  model: Model,
  { system, attacker }: Narrowing,
): System[] {
  const named = model.systems.filter(({ name }) => name === (system ?? name));
  const manned = named.filter(
    ({ attackers }) => attacker === undefined || attackers.some(({ name }) => name === attacker),
  );
  if (manned.length > 0 || model.mistakes.length > 0) return manned.filter(({ valid }) => valid);
  if (model.systems.length === 0) {
    const cure = model.statements.some(isPart)
      ? "It is a part, so name the file whose system has an 'include' for it."
      : "Start one with 'system NAME { … }'.";
    throw new InputError(`${file}: The file holds no system. ${cure}`);
  }
  const [kind, wanted, known] =
    named.length === 0
      ? ['system', system, model.systems]
      : ['attacker', attacker, named.flatMap(({ attackers }) => attackers)];
  const names =
    listOf(
      known.slice(0, 20).map(({ name }) => quote(name)),
      'and',
    ) || 'none';
  throw new InputError(
    `${file}: There is no ${kind} named ${quote(wanted ?? '')}. The file has ${names}.`,
  );
}

/** Prints the model's mistakes. True if it has any. */
export function reportMistakes({ name }: Pick<Source, 'name'>, model: Model): boolean {
  complain(locate({ ...model, name }, diagnosticsOn(model, new Map())).map(toLine));
  return model.mistakes.length > 0;
}

/** A line on a terminal, once a solve has taken long enough to wonder about. */
class Progress {
  private isShown = false;

  show(findings: Findings[]): void {
    const seconds = performance.now() / 1000;
    if (!process.stderr.isTTY || seconds < 1) return;
    const gap = findings
      .flatMap(({ attackers, plans }) => [...attackers.map(({ attack }) => attack), ...plans])
      .reduce(
        (widest, bounds) => Math.max(widest, bounds?.upper ? 1 - bounds.lower / bounds.upper : 0),
        0,
      );
    const within = gap > 0 ? `, bounds within ${(100 * gap).toPrecision(2)}%` : '';
    process.stderr.write(`\r\x1b[KSolving: ${seconds.toFixed(0)} s${within}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
  }
}
