// Shows that a long solve is getting on.
import type { Findings } from '../analysis/findings';

/** A line on a terminal, once a solve has taken long enough to wonder about. */
export class Progress {
  private isShown = false;

  show(findings: Findings[]): void {
    const seconds = performance.now() / 1000;
    if (!process.stderr.isTTY || seconds < 1) return;
    const gap = findings
      .flatMap(({ attackers, plans }) => [...attackers.map(({ attack }) => attack), ...plans])
      .reduce(
        (widest, bounds) => Math.max(widest, bounds?.upper ? 1 - bounds.lower / bounds.upper : 0),
        0,
      );
    const within = gap > 0 ? `, bounds within ${(100 * gap).toPrecision(2)}%` : '';
    process.stderr.write(`\r\x1b[KSolving: ${seconds.toFixed(0)} s${within}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
  }
}
