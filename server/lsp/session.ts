// One open document: its model, its findings, and the one job that is adding to them.
//
// Findings belong to a problem, not to a version. After an edit they are kept only for the systems
// whose numbers are unchanged, so nothing stale can ever be shown.
import { isDeepStrictEqual } from 'node:util';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { noFindings, type Findings } from '../analysis/findings';
import type { Outcome, Pool, Ticket } from '../analysis/pool';
import { toProblem, type Problem } from '../analysis/problem';
import { questionsOn, TOPICS, type Question } from '../analysis/questions';
import { Snapshot, type Progress } from '../features/snapshot';
import { buildModel, type Model } from '../model/model';
import type { System } from '../model/system';
import type { Settings } from './settings';

export interface SessionHost {
  pool: Pool;
  settings(): Settings;
  /** There is something new to show. */
  onChange(session: Session): void;
  onFailure(session: Session, reason: string): void;
}

interface Case {
  problem: Problem;
  findings: Findings;
}

/** Only the panel shows the curve, and it asks for itself. */
const BACKGROUND_TOPICS = TOPICS.filter((topic) => topic !== 'curve');
/** How long diagnostics wait for the first findings, so that Problems does not flicker. */
const FIRST_FINDINGS_MILLISECONDS = 60;
const LONGEST_PAUSE_MILLISECONDS = 300;

export class Session {
  /** Whether `model` is that of the latest text. */
  isRead = false;
  private model?: Model;
  private cases = new Map<System, Case>();
  private ticket?: Ticket;
  private progress: Progress = 'done';
  private readonly followed = new Map<string, string>();
  private timer?: NodeJS.Timeout;
  private buildMilliseconds = 0;

  constructor(
    readonly document: TextDocument,
    private readonly host: SessionHost,
  ) {}

  /** Never waits for a solve. */
  snapshot(): Snapshot {
    const model = this.isRead && this.model ? this.model : this.rebuild();
    const findings = new Map([...this.cases].map(([system, own]) => [system, own.findings]));
    return new Snapshot(this.document, model, findings, this.progress, this.followed);
  }

  /** The same object for as long as edits leave the system's numbers alone. */
  problemOf(system: System): Problem | undefined {
    return this.cases.get(system)?.problem;
  }

  edited(): void {
    this.isRead = false;
    // The slower the file is to read, the more keystrokes are read together.
    this.after(Math.min(LONGEST_PAUSE_MILLISECONDS, this.buildMilliseconds / 8), () =>
      this.rebuild(),
    );
  }

  /** Solves again with the current settings. */
  restart(keepFindings: boolean): void {
    this.snapshot();
    if (!keepFindings)
      for (const own of this.cases.values()) own.findings = noFindings(own.problem);
    this.solveInBackground();
    this.host.onChange(this);
  }

  follow(system: System, attacker: number): void {
    this.followed.set(system.name, system.attackers[attacker].name);
    this.host.onChange(this);
  }

  /** Answers questions about a system of the current snapshot, ahead of the background work. */
  compute(system: System, questions: Question[], milliseconds: number): Ticket {
    const own = this.cases.get(system);
    const interrupts = this.progress === 'solving' && this.host.settings().milliseconds < Infinity;
    const ticket = this.solve(own ? [{ own, questions }] : [], milliseconds, (status) => {
      if (status === 'done' || interrupts) this.solveInBackground();
    });
    this.host.onChange(this);
    return ticket;
  }

  close(): void {
    clearTimeout(this.timer);
    this.stop();
    this.cases.clear();
  }

  private rebuild(): Model {
    const started = performance.now();
    const model = (this.model = buildModel(this.document.getText(), { earlier: this.model }));
    this.isRead = true;
    const earlier = new Map([...this.cases].map(([{ name }, own]) => [name, own]));
    this.cases = new Map(
      model.systems
        .filter(({ valid }) => valid)
        .map((system) => {
          const [problem, kept] = [toProblem(system), earlier.get(system.name)];
          return [
            system,
            kept && isDeepStrictEqual(kept.problem, problem)
              ? kept
              : { problem, findings: noFindings(problem) },
          ];
        }),
    );
    this.buildMilliseconds = performance.now() - started;

    const isSame =
      this.cases.size === earlier.size &&
      [...this.cases].every(([{ name }, own]) => earlier.get(name) === own);
    if (!isSame || this.progress === 'failed') this.solveInBackground();
    this.after(this.progress === 'solving' && !isSame ? FIRST_FINDINGS_MILLISECONDS : 0, () =>
      this.host.onChange(this),
    );
    return model;
  }

  private solveInBackground(): void {
    const inquiries = [...this.cases.values()].map((own) => ({
      own,
      questions: questionsOn(own.problem, BACKGROUND_TOPICS),
    }));
    if (inquiries.length > 0) this.solve(inquiries, this.host.settings().milliseconds);
    else this.stop();
  }

  private solve(
    inquiries: { own: Case; questions: Question[] }[],
    milliseconds: number,
    next?: (status: Outcome['status']) => void,
  ): Ticket {
    this.stop();
    const systems = inquiries.map(({ own, questions }) => ({
      problem: own.problem,
      known: own.findings,
      questions,
    }));
    const ticket = this.host.pool.submit(
      { ...this.host.settings().approach, systems, milliseconds },
      (findings) => {
        inquiries.forEach(({ own }, index) => (own.findings = findings[index]));
        this.host.onChange(this);
      },
    );
    this.ticket = ticket;
    this.progress = 'solving';
    void ticket.outcome.then((outcome: Outcome) => {
      if (this.ticket !== ticket) return;
      this.stop();
      if (outcome.status === 'failed') {
        this.progress = 'failed';
        this.host.onFailure(this, outcome.reason);
      } else next?.(outcome.status);
      this.host.onChange(this);
    });
    return ticket;
  }

  private stop(): void {
    this.ticket?.cancel();
    this.ticket = undefined;
    this.progress = 'done';
  }

  private after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds);
  }
}
