// One version of a document, with all that has been found for that very version.
// The model may span several files. Offsets count in the model, and positions in their own file.
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Edit } from '../../grammar/mistake';
import type { Span } from '../../grammar/syntax';
import { strongestAttacker, type Findings } from '../analysis/findings';
import { Wording } from '../wording/wording';
import { systemAt, type Model } from '../model/model';
import { groupBy } from '../model/group-by';
import { fileAt, type SourceFile } from '../model/source-files';
import type { System } from '../model/system';

export type Progress = 'solving' | 'done' | 'failed';

/** The version of a document that was read from the disk. */
const NOT_OPEN = -1;

export class Snapshot {
  /** The file of the model that the document holds. */
  readonly file: SourceFile;
  private readonly closedDocuments = new Map<SourceFile, TextDocument>();

  constructor(
    readonly document: TextDocument,
    readonly model: Model,
    /** Has an entry for each valid system. */
    readonly findings: ReadonlyMap<System, Findings>,
    readonly progress: Progress,
    /** By system name, the attacker whose lens was clicked last. */
    private readonly followed: ReadonlyMap<string, string> = new Map(),
    /** The model's other files that are open, by URI. */
    private readonly openDocuments: ReadonlyMap<string, TextDocument> = new Map(),
  ) {
    this.file = model.files.find(({ id }) => id === document.uri) ?? model.files[0];
  }

  /** The systems whose results the document shows. A part shows those of just one. */
  get shownSystems(): System[] {
    const { model, file } = this;
    if (file === model.files[0]) return model.systems;
    const system = systemAt(model, file.start);
    return system ? [system] : [];
  }

  get shownFindings(): ReadonlyMap<System, Findings> {
    const shown = new Set(this.shownSystems);
    return new Map([...this.findings].filter(([system]) => shown.has(system)));
  }

  /** Whether this starts in the document. */
  isHere({ start }: Pick<Span, 'start'>): boolean {
    return this.file.start <= start && start <= this.file.end;
  }

  /** The document in which this offset lies, whether it is open or not. */
  documentAt(offset: number): TextDocument {
    const file = fileAt(this.model.files, offset);
    if (file === this.file) return this.document;
    const known = this.openDocuments.get(file.id) ?? this.closedDocuments.get(file);
    if (known) return known;
    const document = TextDocument.create(file.id, 'sectree', NOT_OPEN, file.text);
    this.closedDocuments.set(file, document);
    return document;
  }

  /** Null for a file that is not open, as the protocol has it. */
  versionOf(uri: string): number | null {
    const document = uri === this.document.uri ? this.document : this.openDocuments.get(uri);
    return document?.version ?? null;
  }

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
    return this.file.start + this.document.offsetAt(position);
  }

  /** In the file where the offset lies. */
  position(offset: number): Position {
    return this.documentAt(offset).positionAt(offset - fileAt(this.model.files, offset).start);
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  location(span: Span): Location {
    return { uri: this.documentAt(span.start).uri, range: this.range(span) };
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  lineOf(offset: number): number {
    return this.position(offset).line;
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
    if (edits.length === 0) return { changes: { [this.document.uri]: [] } };
    const byUri = groupBy(edits, ({ start }) => this.documentAt(start).uri);
    return {
      changes: Object.fromEntries([...byUri].map(([uri, own]) => [uri, this.textEdits(own)])),
    };
  }
}
