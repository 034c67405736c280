// Runs jobs on a few worker threads. A new job never waits long: if all threads are busy, a job
// that has had a turn gives way, and later goes on from what it had found.
import { Worker } from 'node:worker_threads';
import type { Job } from '../analysis/job';
import type { Findings } from '../analysis/findings';

export interface Assignment {
  job: Job;
  cancelled: Int32Array;
}

export interface Report {
  findings: Findings[];
  isFinal: boolean;
}

export type JobOutcome = { status: 'done' | 'cancelled' } | { status: 'failed'; reason: string };

export interface Ticket {
  /** After this, no more findings are reported. */
  cancel(): void;
  outcome: Promise<JobOutcome>;
}

interface Entry {
  job: Job;
  onFindings(findings: Findings[]): void;
  finish(outcome: JobOutcome): void;
  isFinished: boolean;
  hasGivenWay: boolean;
  /** How often it was interrupted before it had any attack to show. */
  fruitlessTurns: number;
}

interface Thread {
  worker: Worker;
  hasWorked?: boolean;
  running?: { entry: Entry; cancelled: Int32Array; since: number; killTimer?: NodeJS.Timeout };
}

const MAX_THREADS = 3;
const TURN_MILLISECONDS = 250;
/** On a busy machine a turn can end before the thread has started. That job then goes first again. */
const MOST_FRUITLESS_TURNS = 5;
/** A thread's first job runs on code that is not yet compiled, often while the editor is starting too. */
const COLD_ALLOWANCE = 2;
/** A thread that has not heeded its flag by now is terminated. */
const CANCEL_TIMEOUT_MILLISECONDS = 1000;
/** In Electron all threads share 4 GB of heap, so these must leave room for the main one. */
const HEAP_MEGABYTES = 1024;
/** Dead tables are freed when this fills, so a larger one lets them pile up. */
const NURSERY_MEGABYTES = 12;

export class Pool {
  private readonly threads = new Set<Thread>();
  private queue: Entry[] = [];
  private turnTimer?: NodeJS.Timeout;

  constructor(
    private readonly script: string,
    private readonly heapMegabytes = HEAP_MEGABYTES,
  ) {}

  /** Starts a thread ahead of the first job. */
  warmUp(): void {
    try {
      if (this.threads.size === 0) this.spawn();
    } catch {
      // The first job meets the same fault, and reports it.
    }
  }

  submit(job: Job, onFindings: Entry['onFindings']): Ticket {
    let resolve: Entry['finish'];
    const outcome = new Promise<JobOutcome>((resolveOutcome) => (resolve = resolveOutcome));
    const entry: Entry = {
      job,
      onFindings,
      isFinished: false,
      hasGivenWay: false,
      fruitlessTurns: 0,
      finish(result) {
        entry.isFinished = true;
        resolve(result);
      },
    };
    this.queue.push(entry);
    this.dispatch();
    return { outcome, cancel: () => this.cancel(entry) };
  }

  dispose(): void {
    for (const entry of this.queue.splice(0)) entry.finish({ status: 'cancelled' });
    for (const thread of this.threads) this.retire(thread, { status: 'cancelled' });
  }

  private cancel(entry: Entry): void {
    entry.finish({ status: 'cancelled' });
    this.queue = this.queue.filter((other) => other !== entry);
    for (const thread of this.threads) if (thread.running?.entry === entry) this.interrupt(thread);
  }

  private dispatch(): void {
    clearTimeout(this.turnTimer);
    this.queue.sort((a, b) => Number(a.hasGivenWay) - Number(b.hasGivenWay));
    for (let entry = this.queue.at(0); entry; entry = this.queue.at(0)) {
      const threads = [...this.threads];
      const idle = threads.find(({ running }) => !running);
      // One that is stopping will be free sooner than a new one, and its code is already compiled.
      if (!idle && threads.some(({ running }) => running?.killTimer)) return;
      if (!idle && threads.length >= MAX_THREADS) {
        if (!entry.hasGivenWay) this.makeWay();
        return;
      }
      this.queue.shift();
      try {
        this.start(idle ?? this.spawn(), entry);
      } catch (error) {
        const reason = `its thread could not start (${(error as Error).message})`;
        entry.finish({ status: 'failed', reason });
      }
    }
  }

  private makeWay(): void {
    const since = ({ running }: Thread): number => running?.since ?? 0;
    const oldest = [...this.threads].reduce((a, b) => (since(b) < since(a) ? b : a));
    const wait = since(oldest) + TURN_MILLISECONDS - performance.now();
    if (wait <= 0) this.interrupt(oldest);
    else this.turnTimer = setTimeout(() => this.dispatch(), wait).unref();
  }

  private start(thread: Thread, entry: Entry): void {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const milliseconds = entry.job.milliseconds * (thread.hasWorked ? 1 : COLD_ALLOWANCE);
    thread.hasWorked = true;
    thread.worker.postMessage({
      job: { ...entry.job, milliseconds },
      cancelled,
    } satisfies Assignment);
    thread.running = { entry, cancelled, since: performance.now() };
  }

  private interrupt(thread: Thread): void {
    const { running } = thread;
    if (!running || running.killTimer) return;
    Atomics.store(running.cancelled, 0, 1);
    Atomics.notify(running.cancelled, 0);
    running.killTimer = setTimeout(() => this.retire(thread), CANCEL_TIMEOUT_MILLISECONDS).unref();
  }

  private spawn(): Thread {
    const worker = new Worker(this.script, {
      resourceLimits: {
        maxOldGenerationSizeMb: this.heapMegabytes,
        maxYoungGenerationSizeMb: NURSERY_MEGABYTES,
      },
    });
    const thread: Thread = { worker };
    worker.on('message', (report: Report) => this.receive(thread, report));
    worker.on('error', (error: Error) =>
      this.retire(thread, { status: 'failed', reason: error.message }),
    );
    worker.on('exit', (code) =>
      this.retire(thread, { status: 'failed', reason: `it exited with code ${code}` }),
    );
    this.threads.add(thread);
    return thread;
  }

  private receive(thread: Thread, { findings, isFinal }: Report): void {
    const entry = thread.running?.entry;
    if (!entry) return;
    if (!entry.isFinished) {
      const systems = entry.job.systems.map((inquiry, index) => ({
        ...inquiry,
        known: findings[index],
      }));
      entry.job = { ...entry.job, systems };
      entry.onFindings(findings);
    }
    if (isFinal) this.release(thread, thread.running?.killTimer ? undefined : { status: 'done' });
  }

  private retire(thread: Thread, outcome?: JobOutcome): void {
    if (!this.threads.delete(thread)) return;
    void thread.worker.terminate();
    this.release(thread, outcome);
  }

  /** Without an outcome, the job was interrupted: it goes on later, unless it was cancelled. */
  private release(thread: Thread, outcome?: JobOutcome): void {
    const { running } = thread;
    thread.running = undefined;
    clearTimeout(running?.killTimer);
    if (running && outcome) running.entry.finish(outcome);
    else if (running && !running.entry.isFinished) {
      const { entry } = running;
      entry.hasGivenWay = hasAnAttack(entry.job) || ++entry.fruitlessTurns >= MOST_FRUITLESS_TURNS;
      this.queue.push(entry);
    }
    this.dispatch();
  }
}

function hasAnAttack({ systems }: Job): boolean {
  return systems.some(({ known }) => known?.attackers.some(({ attack }) => attack !== undefined));
}
