// Solves for the panel or an export. Its findings are kept apart from those behind the hints.
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { noFindings, type Findings } from '../analysis/findings';
import { toProblem } from '../analysis/problem';
import { questionsOn, type Question, type Topic } from '../analysis/questions';
import type { Snapshot } from '../features/snapshot';
import { InputError } from '../files/input-error';
import { groupBy } from '../model/group-by';
import type { System } from '../model/system';
import { Wording } from '../wording/wording';
import type { Workspace } from './workspace/workspace';

export interface TopicRequest {
  system: System;
  topics: readonly Topic[];
  /** By default, all. */
  attacker?: number;
  /** Single questions, besides those on the topics. */
  questions?: Question[];
}

/** What earlier requests added to a document's findings. It lasts as long as those do. */
const extended = new WeakMap<Findings, Findings>();

export class SideSolver {
  private readonly found = new Map<System, Findings>();

  constructor(
    private readonly workspace: Workspace,
    readonly snapshot: Snapshot,
    private readonly token: CancellationToken,
  ) {}

  get timeLimit(): number {
    return this.workspace.settings().milliseconds;
  }

  /** All that is known so far. */
  wording(system: System): Wording {
    const own = this.snapshot.findings.get(system);
    const findings = this.found.get(system) ?? (own && extended.get(own)) ?? own;
    return new Wording(system, findings ?? noFindings(system));
  }

  wasAskedAbout(system: System): boolean {
    const own = this.snapshot.findings.get(system);
    return own !== undefined && extended.has(own);
  }

  async solve(requests: TopicRequest[], milliseconds: number): Promise<void> {
    const bySystem = groupBy(requests, ({ system }) => system);
    const systems = [...bySystem].map(([system, own]) => {
      const problem = toProblem(system);
      const questions = own.flatMap(({ topics, attacker, questions: single = [] }) => [
        ...questionsOn(problem, topics, attacker),
        ...single,
      ]);
      return { problem, questions, known: this.wording(system).findings };
    });
    let findings = systems.map(({ known }) => known);
    const ticket = this.workspace.pool.submit(
      { ...this.workspace.settings().solverOptions, systems, milliseconds },
      (latest) => (findings = latest),
    );
    this.token.onCancellationRequested(() => ticket.cancel());
    if (this.token.isCancellationRequested) ticket.cancel();
    const outcome = await ticket.outcome;
    if (outcome.status === 'failed') throw new InputError(`The solver stopped: ${outcome.reason}`);
    if (outcome.status === 'cancelled')
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    [...bySystem.keys()].forEach((system, index) => {
      this.found.set(system, findings[index]);
      const own = this.snapshot.findings.get(system);
      if (own) extended.set(own, findings[index]);
    });
  }
}
