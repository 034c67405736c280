// One open document, and the analysis that it shows: its own, or for a part that of an including file.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Problem } from '../../analysis/problem';
import type { Question } from '../../analysis/questions';
import type { Snapshot } from '../../features/snapshot';
import type { System } from '../../model/system';
import type { Ticket } from '../../threads/pool';
import type { Analysis } from './analysis';
import type { Includer } from './includers';

/** Where a document's results come from. */
export interface Context {
  analysis: Analysis;
  /** The systems that a part could be shown in. */
  includers: Includer[];
  shown?: Includer;
}

export class Session {
  /** The system in which the user asked to see this part. */
  chosen?: Includer;

  constructor(
    readonly document: TextDocument,
    readonly context: () => Context,
  ) {}

  /** Never waits for a solve. */
  snapshot(): Snapshot {
    const { analysis, shown } = this.context();
    return analysis.snapshot(this.document, shown?.system);
  }

  /** The same object for as long as edits leave the system's numbers alone. */
  problemOf(system: System): Problem | undefined {
    return this.context().analysis.problemOf(system);
  }

  follow(system: System, attacker: number): void {
    this.context().analysis.follow(system, attacker);
  }

  /** Answers questions about a system of the current snapshot, in place of any earlier such request. */
  compute(system: System, asked: Question[], milliseconds: number): Ticket {
    return this.context().analysis.compute(system, asked, milliseconds);
  }
}
