// Lets a busy main thread notice Ctrl-C. Its own signal handlers cannot run until it is idle, but a
// script that runs with `breakOnSigint` is broken off in any thread. So a second thread sleeps in one.
import { Worker } from 'node:worker_threads';

const WATCHING = 0;
const INTERRUPTED = 1;
const ENDED = 2;

const WATCHER = `
  const state = require('node:worker_threads').workerData;
  const sleep = () => Atomics.wait(state, 0, ${WATCHING});
  try {
    require('node:vm').runInNewContext('sleep()', { sleep }, { breakOnSigint: true });
  } catch {
    Atomics.store(state, 0, ${INTERRUPTED});
  }`;

/** A short solve is spared the start of a thread. Until then, Ctrl-C ends the process as usual. */
const WATCH_DELAY_MILLISECONDS = 400;

export class Interruption {
  private readonly watchFrom = performance.now() + WATCH_DELAY_MILLISECONDS;
  private isDue = false;
  private state?: Int32Array;

  /** To be asked often. A second Ctrl-C ends the process. */
  hasCome(): boolean {
    if (!this.isDue && performance.now() >= this.watchFrom) {
      this.isDue = true;
      this.state = watch();
    }
    return this.state !== undefined && Atomics.load(this.state, 0) === INTERRUPTED;
  }

  stopWatching(): void {
    this.isDue = true;
    if (!this.state) return;
    Atomics.compareExchange(this.state, 0, WATCHING, ENDED);
    Atomics.notify(this.state, 0);
  }
}

/** Where threads or shared memory are forbidden, there is no watch, and Ctrl-C ends the process. */
function watch(): Int32Array | undefined {
  try {
    const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    new Worker(WATCHER, { eval: true, workerData: state, execArgv: [] })
      .on('error', () => undefined)
      .unref();
    return state;
  } catch {
    return undefined;
  }
}
