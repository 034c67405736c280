// Shares the time among all questions. Each first gets a short turn, so that one hard question
// cannot leave the others unanswered; those that were cut short then get the rest.
import { borrowBounds } from './answers/borrowed-bounds';
import type { AnalysisContext } from './context';
import { answer } from './dispatch';
import type { Job, Observer } from './job';
import { isFeasible } from './plan';
import type { Problem } from './problem';
import { keyOf, prerequisitesOf } from './questions';
import type { Reporter } from './reporter';
import { TOPIC_DEFINITIONS, TOPICS, type Question, type Topic } from './topics';

const ROUNDS = 3;
const FIRST_TURN_MILLISECONDS = 150;
/** This is enough to finish even before the solver's code is compiled. */
const AWAITED_TURN_MILLISECONDS = 400;
/** A plan's search starts afresh in each turn, so its first turn may use this share of the time left. */
const FIRST_PLAN_TURN_SHARE = 0.2;
const FIRST_TURN_MILLISECONDS_PER_EDGE = 0.01;
/** What a hard question may use of the time left, while others are still waiting. */
const LATER_TURN_SHARE = 0.7;
/** What a yearly loss that is nearly exact may use of the time left, while a plan is open. */
const REFINING_TURN_SHARE = 0.05;
/** The most that its bounds may be apart, as a share of the upper one. */
const NEARLY_EXACT = 0.1;
const REPORT_MILLISECONDS = 100;
/** Topics that end within this of each other are reported together. */
const TOPIC_REPORT_MILLISECONDS = 20;
/** How long quick bounds may take once time is up. After that, bounds are only borrowed. */
const GRACE_MILLISECONDS = 100;

const LAST_AWAITED_TOPIC = TOPICS.findLast(
  (topic) => TOPIC_DEFINITIONS[topic].urgency === 'awaited',
);

export interface Task {
  context: AnalysisContext;
  question: Question;
  /** The length of its last turn if that was cut short, or else 0. Only a longer one is worth taking. */
  insufficientMilliseconds: number;
}

export class Scheduler {
  private deadline: number;
  private deferUntil: number;
  private overtime = 0;
  private readonly timeSpent = new Map<Problem, number>();

  constructor(
    private readonly job: Job,
    private readonly observer: Observer,
    private readonly reporter: Reporter,
  ) {
    this.deadline = performance.now() + job.milliseconds;
    this.deferUntil = performance.now() + (job.deferMilliseconds ?? 0);
  }

  /** The tasks must be in the order of their topics. */
  run(tasks: Task[]): void {
    for (let round = 0; round < ROUNDS; round++) {
      const ending = this.runRound(tasks.filter(isOpen), round === 0);
      if (ending === 'cancelled') return;
    }
  }

  private runRound(tasks: Task[], isFirstRound: boolean): 'done' | 'cancelled' {
    let earlierAreOpen = false;
    for (const [position, task] of tasks.entries()) {
      if (!isOpen(task)) continue;
      const { topic } = task.question;
      if (TOPIC_DEFINITIONS[topic].urgency === 'deferred') this.waitForPauseInTyping();
      if (this.observer.isCancelled()) return 'cancelled';

      // What follows from a plan is worth nothing until the plan is proven, so it keeps no time back.
      const isLast = position >= tasks.findLastIndex((other) => !awaitsPlan(other));
      if (isFirstRound) this.takeFirstTurn(task, isLast && !earlierAreOpen);
      else if (yieldsToPlan(task, tasks)) this.takeLaterTurn(task, REFINING_TURN_SHARE, false);
      else this.takeLaterTurn(task, LATER_TURN_SHARE, isLast);
      earlierAreOpen ||= isOpen(task);
      this.reportAfter(topic, tasks.at(position + 1)?.question.topic);
    }
    return 'done';
  }

  /** A job waits only once, and the wait does not count against its time limit. */
  private waitForPauseInTyping(): void {
    const wait = this.deferUntil - performance.now();
    if (wait <= 0) return;
    this.deferUntil = 0;
    this.deadline += wait;
    this.reporter.reportNow();
    this.observer.sleep?.(wait);
  }

  private takeFirstTurn(task: Task, mayUseAllTime: boolean): void {
    const limit = mayUseAllTime ? Infinity : this.firstTurnLimit(task);
    this.takeTurn(task, Math.min(this.timeLeft(), limit));
  }

  private firstTurnLimit({ context: { problem }, question }: Task): number {
    const base = this.firstTurnFor(question.topic);
    const usual = base + FIRST_TURN_MILLISECONDS_PER_EDGE * problem.to.length;
    // The many questions of one hard system must not use up the first turns of another's.
    const systemShare = this.job.milliseconds / this.job.systems.length;
    return Math.min(usual, systemShare - this.timeSpentOn(problem));
  }

  private firstTurnFor(topic: Topic): number {
    if (TOPIC_DEFINITIONS[topic].urgency === 'awaited') return AWAITED_TURN_MILLISECONDS;
    const share = topic === 'plan' ? FIRST_PLAN_TURN_SHARE * this.timeLeft() : 0;
    return Math.min(AWAITED_TURN_MILLISECONDS, Math.max(FIRST_TURN_MILLISECONDS, share));
  }

  private takeLaterTurn(task: Task, shareOfTimeLeft: number, mayUseAllTime: boolean): void {
    const left = this.timeLeft();
    const share = left * shareOfTimeLeft;
    if (share > Math.max(0, task.insufficientMilliseconds))
      this.takeTurn(task, mayUseAllTime ? left : share);
  }

  private takeTurn(task: Task, milliseconds: number): void {
    const { context, question } = task;
    const { problem, findings } = context;
    const isOverdue = this.timeLeft() <= 0;
    if (isOverdue && this.overtime > GRACE_MILLISECONDS) {
      const wasBorrowed = borrowBounds(context, question);
      if (wasBorrowed) return;
    }

    const start = performance.now();
    const { wasCut } = this.answerUntil(task, start + milliseconds);
    const elapsed = performance.now() - start;
    this.timeSpent.set(problem, this.timeSpentOn(problem) + elapsed);
    if (isOverdue) this.overtime += elapsed;

    task.insufficientMilliseconds = wasCut ? milliseconds : 0;
    if (!wasCut && arePrerequisitesSettled(task)) findings.settled.add(keyOf(question));
    this.reporter.noteChange();
  }

  private answerUntil({ context, question }: Task, end: number): { wasCut: boolean } {
    let wasCut = false;
    const expired = (): boolean => {
      this.reporter.reportAtMostEvery(REPORT_MILLISECONDS);
      wasCut ||= performance.now() >= end || this.isOutOfTime() || this.observer.isCancelled();
      return wasCut;
    };
    answer(context, question, { expired });
    return { wasCut };
  }

  private reportAfter(topic: Topic, next: Topic | undefined): void {
    if (next === topic) this.reporter.reportAtMostEvery(REPORT_MILLISECONDS);
    else if (topic === LAST_AWAITED_TOPIC) this.reporter.reportNow();
    else this.reporter.reportAtMostEvery(TOPIC_REPORT_MILLISECONDS);
  }

  private timeLeft(): number {
    return this.isOutOfTime() ? 0 : this.deadline - performance.now();
  }

  private timeSpentOn(problem: Problem): number {
    return this.timeSpent.get(problem) ?? 0;
  }

  private isOutOfTime(): boolean {
    return this.observer.isOutOfTime?.() ?? false;
  }
}

function isSettled(context: AnalysisContext, question: Question): boolean {
  return context.findings.settled.has(keyOf(question));
}

function isOpen({ context, question }: Task): boolean {
  const { plans } = context.findings;
  const hasYielded = question.yieldsTo?.some((other) => plans[other] && isFeasible(plans[other]));
  return !hasYielded && !isSettled(context, question);
}

function arePrerequisitesSettled({ context, question }: Task): boolean {
  return prerequisitesOf(context.problem, question).every((earlier) => isSettled(context, earlier));
}

/** Whether the task adds to a plan that is not settled yet. */
function awaitsPlan({ context, question: { topic, index } }: Task): boolean {
  const addsToPlan = topic !== 'plan' && TOPIC_DEFINITIONS[topic].filedIn === 'plans';
  return addsToPlan && !isSettled(context, { topic: 'plan', index });
}

/** A wide range of budgets takes thousands of solves to settle, and only a few to bound closely. */
function yieldsToPlan({ context, question: { topic, index } }: Task, tasks: Task[]): boolean {
  const loss = topic === 'yearly' ? context.findings.attackers[index].yearly : undefined;
  if (!loss || loss.upper - loss.lower > NEARLY_EXACT * loss.upper) return false;
  return tasks.some(
    (other) =>
      ['plan', 'frontier'].includes(other.question.topic) &&
      other.insufficientMilliseconds > 0 &&
      isOpen(other),
  );
}
