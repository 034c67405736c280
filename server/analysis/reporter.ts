import type { Findings } from './findings';
import type { Observer } from './job';

/** Passes findings to an observer, but only if they changed, and not too often. */
export class Reporter {
  private hasChanges = false;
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

  reportAtMostEvery(milliseconds: number): void {
    if (!this.hasChanges || performance.now() - this.lastReport < milliseconds) return;
    this.observer.onFindings(this.findings);
    this.hasChanges = false;
    this.lastReport = performance.now();
  }
}
