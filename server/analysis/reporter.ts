import type { Findings } from './findings';
import type { Observer } from './job';

/** Passes findings to an observer, but only if they changed, and not too often. */
export class Reporter {
  private hasChanges = false;
  /** Until the next report, the longest that a change may be held back. */
  private mostDelay = Infinity;
  private lastReport = performance.now();

  constructor(
    private readonly findings: Findings[],
    private readonly observer: Observer,
  ) {}

  noteChange(): void {
    this.hasChanges = true;
  }

  reportNow(): void {
    this.reportAtMostEvery(0);
  }

  /** If it is too early now, a later call with a longer interval still keeps to this one. */
  reportAtMostEvery(milliseconds: number): void {
    if (!this.hasChanges) return;
    this.mostDelay = Math.min(this.mostDelay, milliseconds);
    if (performance.now() - this.lastReport < this.mostDelay) return;
    this.mostDelay = Infinity;
    this.observer.onFindings(this.findings);
    this.hasChanges = false;
    this.lastReport = performance.now();
  }
}
