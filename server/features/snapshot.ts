// One version of a document, with all that has been found for that very version.
import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Edit } from '../../grammar/mistake';
import type { Span } from '../../grammar/syntax';
import { strongestAttacker, type Findings } from '../analysis/findings';
import { Wording } from '../wording/wording';
import type { Model } from '../model/model';
import type { System } from '../model/system';

export type Progress = 'solving' | 'done' | 'failed';

export class Snapshot {
  constructor(
    readonly document: TextDocument,
    readonly model: Model,
    /** Has an entry for each valid system. */
    readonly findings: ReadonlyMap<System, Findings>,
    readonly progress: Progress,
    /** By system name, the attacker whose lens was clicked last. */
    private readonly followed: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** Undefined for a system with mistakes. */
  wording(system: System): Wording | undefined {
    const findings = this.findings.get(system);
    return findings && new Wording(system, findings);
  }

  /** The attacker whom the hints on layers speak of. */
  followedAttacker({ system, findings }: Wording): number {
    const chosen = system.attackers.findIndex(
      ({ name }) => name === this.followed.get(system.name),
    );
    return chosen >= 0 ? chosen : strongestAttacker(findings);
  }

  offset(position: Position): number {
    return this.document.offsetAt(position);
  }

  range({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  lineOf(offset: number): number {
    return this.document.positionAt(offset).line;
  }

  /** These whole lines, without the last one's line end. */
  lines(first: number, last = first): Span {
    return this.span({
      start: { line: first, character: 0 },
      end: { line: last, character: 2 ** 31 - 1 },
    });
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }));
  }

  workspaceEdit(edits: readonly Edit[]): WorkspaceEdit {
    return { changes: { [this.document.uri]: this.textEdits(edits) } };
  }
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
