// One file with all that it includes: its model, its findings, and the jobs that are adding to them.
// An answer comes from the user's computation if that asks for it, and else from the background job.
//
// Findings belong to a problem, not to a version. After an edit they are kept only for the systems
// whose numbers are unchanged, so nothing stale can ever be shown.
import { isDeepStrictEqual } from 'node:util';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Job } from '../../analysis/job';
import { noFindings, type Findings } from '../../analysis/findings';
import { withAnswersFrom } from '../../analysis/merge-findings';
import type { JobOutcome, Pool, Ticket } from '../../threads/pool';
import { toProblem, type Problem } from '../../analysis/problem';
import { questionsOn, TOPICS, withPrerequisites, type Question } from '../../analysis/questions';
import { TOPIC_DEFINITIONS } from '../../analysis/topics';
import { Snapshot, type Progress } from '../../features/snapshot';
import { buildModel, type Model } from '../../model/model';
import type { FileReader } from '../../model/source-files';
import type { System } from '../../model/system';
import type { WorkspaceFiles } from './files';
import type { Settings } from '../settings';

export interface AnalysisHost {
  pool: Pool;
  files: WorkspaceFiles;
  settings(): Settings;
  /** There is something new to show. */
  onChange(analysis: Analysis): void;
  /** What it has shown is out of date, and `onChange` will follow. */
  onEdit(): void;
  onFailure(reason: string): void;
}

interface SystemState {
  problem: Problem;
  findings: Findings;
}

/** What is known of a system once a job has reported these findings. */
type Merge = (own: SystemState, found: Findings) => Findings;

/** Only the panel shows the others, and it asks for them itself. */
const BACKGROUND_TOPICS = TOPICS.filter((topic) => TOPIC_DEFINITIONS[topic].isAskedInBackground);
/** How long diagnostics wait for the first findings, so that Problems does not flicker. */
const FIRST_FINDINGS_MILLISECONDS = 60;
const LONGEST_PAUSE_MILLISECONDS = 300;
/** In a system this large, the slowest questions wait until typing pauses. */
const EDGES_WORTH_A_PAUSE = 300;
const TYPING_PAUSE_MILLISECONDS = 250;

export class Analysis {
  /** Whether `model` is that of the latest texts. */
  isRead = false;
  private model?: Model;
  /** The files that its includes named when it was last read; null for one that could not be read. */
  private readonly included = new Set<string | null>();
  private states = new Map<System, SystemState>();
  private background?: Ticket;
  /** What the user asked for. It outlives edits that leave its system's numbers alone. */
  private computation?: { own?: SystemState; questions: Question[]; ticket: Ticket };
  private hasFailed = false;
  private readonly followed = new Map<string, string>();
  private timer?: NodeJS.Timeout;
  private buildMilliseconds = 0;
  private editedAt = -Infinity;

  constructor(
    /** The file whose systems these are. It need not be open. */
    readonly uri: string,
    private readonly host: AnalysisHost,
  ) {}

  get hasIncludes(): boolean {
    return this.included.size > 0;
  }

  private get progress(): Progress {
    if (this.background ?? this.computation) return 'solving';
    return this.hasFailed ? 'failed' : 'done';
  }

  reads(uri: string): boolean {
    return uri === this.uri || this.included.has(uri);
  }

  currentModel(): Model {
    return this.isRead && this.model ? this.model : this.rebuild();
  }

  /** Never waits for a solve. In a part, `systemName` is the system that it is to be shown in. */
  snapshot(document: TextDocument, systemName?: string): Snapshot {
    const model = withSystemFirst(this.currentModel(), systemName);
    const findings = new Map([...this.states].map(([system, own]) => [system, own.findings]));
    const { documents } = this.host.files;
    return new Snapshot(document, model, findings, this.progress, this.followed, documents);
  }

  /** The same object for as long as edits leave the system's numbers alone. */
  problemOf(system: System): Problem | undefined {
    return this.states.get(system)?.problem;
  }

  edited(): void {
    this.isRead = false;
    this.host.onEdit();
    if (this.model) this.editedAt = performance.now();
    // The slower the file is to read, the more keystrokes are read together.
    this.after(Math.min(LONGEST_PAUSE_MILLISECONDS, this.buildMilliseconds / 8), () =>
      this.rebuild(),
    );
  }

  /** Solves again with the current settings. */
  restart(keepFindings: boolean): void {
    this.currentModel();
    if (!keepFindings) {
      this.cancelComputation();
      for (const own of this.states.values()) own.findings = noFindings(own.problem);
    }
    this.solveInBackground();
    this.host.onChange(this);
  }

  follow(system: System, attacker: number): void {
    this.followed.set(system.name, system.attackers[attacker].name);
    this.host.onChange(this);
  }

  /** Answers questions about a system of the current snapshot, in place of any earlier such request. */
  compute(system: System, asked: Question[], milliseconds: number): Ticket {
    const own = this.states.get(system);
    const questions = own ? withPrerequisites(own.problem, asked) : [];
    const merge: Merge = (known, found) => withAnswersFrom(known.findings, found, questions);
    this.cancelComputation();
    const ticket = this.solve(
      own ? [{ own, questions }] : [],
      { milliseconds },
      merge,
      (status) => {
        if (this.computation?.ticket !== ticket) return;
        this.computation = undefined;
        // With no time limit, the background would only take up again what was just cancelled.
        const isBounded = this.host.settings().milliseconds < Infinity;
        if (status !== 'failed')
          this.solveInBackground(status === 'done' || isBounded ? undefined : own);
      },
    );
    this.computation = { own, questions, ticket };
    this.solveInBackground();
    this.host.onChange(this);
    return ticket;
  }

  close(): void {
    clearTimeout(this.timer);
    this.states.clear();
    this.cancelComputation();
    this.cancelBackground();
  }

  private rebuild(): Model {
    const started = performance.now();
    const model = (this.model = this.readModel());
    this.isRead = true;
    const earlier = new Map([...this.states].map(([{ name }, own]) => [name, own]));
    this.states = new Map(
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
      this.states.size === earlier.size &&
      [...this.states].every(([{ name }, own]) => earlier.get(name) === own);
    if (![...this.states.values()].some((own) => own === this.computation?.own))
      this.cancelComputation();
    if (!isSame || this.hasFailed) this.solveInBackground();
    this.after(this.progress === 'solving' && !isSame ? FIRST_FINDINGS_MILLISECONDS : 0, () =>
      this.host.onChange(this),
    );
    return model;
  }

  private readModel(): Model {
    const { files } = this.host;
    const reader: FileReader = {
      read: (includer, path) => {
        const content = files.read(includer, path);
        this.included.add('error' in content ? null : content.id);
        return content;
      },
    };
    this.included.clear();
    const parsed = [...(this.model?.files ?? []), ...files.parsedDocuments()];
    const text = files.textOf(this.uri) ?? '';
    const model = buildModel(text, { id: this.uri, reader, earlier: { files: parsed } });
    files.keepParses(model.files);
    return model;
  }

  private solveInBackground(except?: SystemState): void {
    this.cancelBackground();
    this.hasFailed = false;
    const requests = [...this.states.values()]
      .filter((own) => own !== except)
      .map((own) => ({ own, questions: questionsOn(own.problem, BACKGROUND_TOPICS) }));
    if (requests.length === 0) return;
    const { computation } = this;
    const merge: Merge = (own, found) =>
      own === computation?.own
        ? withAnswersFrom(found, own.findings, computation.questions)
        : found;
    const { milliseconds } = this.host.settings();
    const isLarge = requests.some(({ own }) => own.problem.to.length >= EDGES_WORTH_A_PAUSE);
    const quietUntil = isLarge ? this.editedAt + TYPING_PAUSE_MILLISECONDS : 0;
    const timing = { milliseconds, deferMilliseconds: quietUntil - performance.now() };
    const ticket = this.solve(requests, timing, merge, () => {
      if (this.background === ticket) this.background = undefined;
    });
    this.background = ticket;
  }

  private solve(
    requests: { own: SystemState; questions: Question[] }[],
    timing: Pick<Job, 'milliseconds' | 'deferMilliseconds'>,
    merge: Merge,
    onEnd: (status: JobOutcome['status']) => void,
  ): Ticket {
    const systems = requests.map(({ own, questions }) => ({
      problem: own.problem,
      known: own.findings,
      questions,
    }));
    const ticket = this.host.pool.submit(
      { ...this.host.settings().solverOptions, ...timing, systems },
      (findings) => {
        requests.forEach(({ own }, index) => (own.findings = merge(own, findings[index])));
        this.host.onChange(this);
      },
    );
    void ticket.outcome.then((outcome) => {
      const before = this.progress;
      onEnd(outcome.status);
      if (outcome.status === 'failed') {
        this.hasFailed = true;
        this.host.onFailure(outcome.reason);
      }
      if (this.progress !== before) this.host.onChange(this);
    });
    return ticket;
  }

  private cancelBackground(): void {
    this.background?.cancel();
    this.background = undefined;
  }

  private cancelComputation(): void {
    this.computation?.ticket.cancel();
    this.computation = undefined;
  }

  private after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds);
  }
}

/** An offset in a part belongs to the first system that includes it. */
function withSystemFirst(model: Model, name: string | undefined): Model {
  const first = model.systems.find((system) => system.name === name);
  if (!first || first === model.systems[0]) return model;
  return { ...model, systems: [first, ...model.systems.filter((other) => other !== first)] };
}
