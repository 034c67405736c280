// What an analysis is asked to do, and how its caller follows it.
import type { Findings } from './findings';
import type { Problem } from './problem';
import type { SolverOptions } from './settings';
import type { Question } from './topics';

export interface Job extends SolverOptions {
  systems: SystemQuestions[];
  /** Infinity for no limit. */
  milliseconds: number;
  /** How long deferred questions wait, because a keystroke may make their answers useless. */
  deferMilliseconds?: number;
}

export interface SystemQuestions {
  problem: Problem;
  questions: Question[];
  /** Earlier findings on the same problem, with the same options. They are added to. */
  known?: Findings;
}

export interface Observer {
  isCancelled(): boolean;
  /** Ends the time early. Unlike a cancel, it still leaves every question with bounds. */
  isOutOfTime?: () => boolean;
  /** Waits, unless it is cancelled meanwhile. */
  sleep?: (milliseconds: number) => void;
  /** Called as each topic ends, and now and then while bounds tighten. */
  onFindings(findings: Findings[]): void;
}
