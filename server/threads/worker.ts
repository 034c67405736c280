// The entry of a solver thread. It is bundled as a file of its own.
import './assertion-switch';
import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { analyze } from '../analysis/analyze';
import type { Assignment, Report } from './pool';

const SOLVER_NICENESS = 5;

// Typing comes before solving. Only on Linux does a priority belong to one thread.
try {
  if (process.platform === 'linux') setPriority(Math.max(getPriority(), SOLVER_NICENESS));
} catch {
  // A sandbox may forbid it, and the answers are the same without.
}

parentPort?.on('message', ({ job, cancelled }: Assignment) => {
  const send = (report: Report): void => parentPort?.postMessage(report);
  const findings = analyze(job, {
    // A busy thread reads no messages, so cancelling is a flag in shared memory.
    isCancelled: () => Atomics.load(cancelled, 0) === 1,
    sleep: (milliseconds) => Atomics.wait(cancelled, 0, 0, milliseconds),
    onFindings: (partial) => send({ findings: partial, isFinal: false }),
  });
  send({ findings, isFinal: true });
});
