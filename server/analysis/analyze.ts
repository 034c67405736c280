// Shares the time among all questions. Each first gets a short turn, so that one hard question
// cannot leave the others unanswered; those that were cut short then get the rest.
import { answer } from './dispatch';
import { sketch } from './answers/borrowed-bounds';
import { noFindings, type Findings } from './findings';
import { AnalysisContext, type Approach } from './context';
import type { Problem } from './problem';
import {
  inOrderOfUse,
  keyOf,
  PLAN_TOPICS,
  prerequisitesOf,
  TOPICS,
  withPrerequisites,
  type Question,
  type Topic,
} from './questions';

export type { Approach };

export interface Job extends Approach {
  systems: Inquiry[];
  /** Infinity for no limit. */
  milliseconds: number;
  /** For so many milliseconds, the answers that can wait do: a keystroke may make them useless. */
  patience?: number;
}

export interface Inquiry {
  problem: Problem;
  questions: Question[];
  /** Earlier findings on the same problem, by the same approach. They are added to. */
  known?: Findings;
}

export interface Observer {
  isCancelled(): boolean;
  /** Ends the time early. Unlike a cancel, it still leaves every question with bounds. */
  isOutOfTime?: () => boolean;
  /** Waits, unless it is cancelled meanwhile. */
  rest?: (milliseconds: number) => void;
  /** Called as each stage ends, and now and then while bounds tighten. */
  onFindings(findings: Findings[]): void;
}

const UNOBSERVED: Observer = { isCancelled: () => false, onFindings: () => undefined };
const FIRST_TURN_MILLISECONDS = 150;
/** Users wait for these, so they get enough to finish even before the solver's code is compiled. */
const AWAITED: ReadonlySet<Topic> = new Set(['attack', 'bestEdge']);
const AWAITED_TURN_MILLISECONDS = 400;
const FIRST_TURN_MILLISECONDS_PER_EDGE = 0.01;
/** What a hard question may use of the time left, while others are still waiting. */
const LATER_TURN_SHARE = 0.7;
const REPORT_MILLISECONDS = 100;
/** Stages that end within this of each other are reported together. */
const STAGE_MILLISECONDS = 20;
/** How long quick bounds may take once time is up. After that, answers are only sketched. */
const GRACE_MILLISECONDS = 100;

/** This topic and those after it take long, and nobody reads their answers while typing. */
const FIRST_THAT_CAN_WAIT = TOPICS.indexOf('ranking');

interface Task {
  problem: Problem;
  context: AnalysisContext;
  question: Question;
  /** The longest turn that it has had. */
  allowance: number;
}

export function analyze(job: Job, observer: Observer = UNOBSERVED): Findings[] {
  let deadline = performance.now() + job.milliseconds;
  let restUntil = performance.now() + (job.patience ?? 0);
  const findings = job.systems.map(({ problem, known }) => known ?? noFindings(problem));
  const spent = new Map<Problem, number>();
  const isOutOfTime = observer.isOutOfTime ?? (() => false);
  let overtime = 0;
  let hasNews = false;
  let lastReport = performance.now();
  const report = (interval: number): void => {
    if (!hasNews || performance.now() - lastReport < interval) return;
    observer.onFindings(findings);
    [hasNews, lastReport] = [false, performance.now()];
  };

  /** Once, and not on the clock. */
  const rest = (): void => {
    const pause = restUntil - performance.now();
    if (pause <= 0) return;
    restUntil = 0;
    deadline += pause;
    report(0);
    observer.rest?.(pause);
  };

  const takeTurn = (task: Task, allowance: number): void => {
    const { problem, context, question } = task;
    const isOverdue = performance.now() >= deadline || isOutOfTime();
    if (isOverdue && overtime > GRACE_MILLISECONDS && sketch(context, question)) return;
    const start = performance.now();
    const end = start + allowance;
    const turn = { wasCut: false };
    const expired = (): boolean => {
      report(REPORT_MILLISECONDS);
      return (turn.wasCut ||= performance.now() >= end || isOutOfTime() || observer.isCancelled());
    };
    answer(context, question, { expired });
    spent.set(problem, (spent.get(problem) ?? 0) + performance.now() - start);
    if (isOverdue) overtime += performance.now() - start;
    const { settled } = context.findings;
    const standsFirm = prerequisitesOf(problem, question).every((earlier) =>
      settled.has(keyOf(earlier)),
    );
    if (!turn.wasCut && standsFirm) settled.add(keyOf(question));
    task.allowance = turn.wasCut ? allowance : task.allowance;
    hasNews = true;
  };

  let open = job.systems
    .flatMap(({ problem, questions }, system) => {
      const context = new AnalysisContext(problem, findings[system], job, () => (hasNews = true));
      return inOrderOfUse(problem, withPrerequisites(problem, questions)).map((question): Task => ({
        problem,
        context,
        question,
        allowance: 0,
      }));
    })
    .sort((a, b) => TOPICS.indexOf(a.question.topic) - TOPICS.indexOf(b.question.topic));
  for (let round = 0; round < 3; round++) {
    open = open.filter(isOpen);
    // What follows from a plan is worth nothing until the plan is proven, so it keeps no time back.
    const last = open.findLastIndex(({ context, question }) => {
      const earlier = PLAN_TOPICS[question.topic];
      return !earlier || context.findings.settled.has(keyOf({ ...question, topic: 'plan' }));
    });
    let othersAreOpen = false;
    for (const [position, task] of open.entries()) {
      if (TOPICS.indexOf(task.question.topic) >= FIRST_THAT_CAN_WAIT) rest();
      if (observer.isCancelled()) return findings;
      const left = isOutOfTime() ? 0 : deadline - performance.now();
      const isLast = position >= last;
      // The many questions of one hard system must not use up the first turns of another's.
      const firstTurn = Math.min(
        (AWAITED.has(task.question.topic) ? AWAITED_TURN_MILLISECONDS : FIRST_TURN_MILLISECONDS) +
          FIRST_TURN_MILLISECONDS_PER_EDGE * task.problem.to.length,
        job.milliseconds / job.systems.length - (spent.get(task.problem) ?? 0),
      );
      if (round === 0) takeTurn(task, isLast && !othersAreOpen ? left : Math.min(left, firstTurn));
      else if (left * LATER_TURN_SHARE > Math.max(0, task.allowance))
        takeTurn(task, isLast ? left : left * LATER_TURN_SHARE);
      othersAreOpen ||= isOpen(task);
      const endsStage = open.at(position + 1)?.question.topic !== task.question.topic;
      if (endsStage) report(task.question.topic === 'bestEdge' ? 0 : STAGE_MILLISECONDS);
      else report(REPORT_MILLISECONDS);
    }
  }
  return findings;
}

function isOpen({ context, question }: Task): boolean {
  return !context.findings.settled.has(keyOf(question));
}
