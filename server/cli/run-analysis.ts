// What the commands that solve have in common.
import { analyze } from '../analysis/analyze';
import { noFindings, type Findings, type Method } from '../analysis/findings';
import type { SystemQuestions } from '../analysis/job';
import { toProblem, type Problem } from '../analysis/problem';
import type { Question } from '../analysis/questions';
import { warningsOn } from '../wording/warnings';
import { toMilliseconds } from '../analysis/settings';
import type { Model } from '../model/model';
import type { System } from '../model/system';
import { Progress } from './progress';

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
