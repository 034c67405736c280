// Gives each open document its analysis, and passes a change in any file on to those that read it.
// An analysis lives for as long as an open document shows it.
import { isDeepStrictEqual } from 'node:util';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isPart } from '../../../grammar/syntax';
import { Analysis, type AnalysisHost } from './analysis';
import { IncluderIndex, type Includer } from './includers';
import { Session, type Context } from './session';

export class Sessions {
  private readonly byUri = new Map<string, Session>();
  private readonly analyses = new Map<string, Analysis>();
  private readonly contexts = new Map<Session, Context>();
  private readonly index: IncluderIndex;
  private areContextsCurrent = true;

  constructor(private readonly host: AnalysisHost) {
    this.index = new IncluderIndex(host.files);
  }

  get(uri: string): Session | undefined {
    return this.byUri.get(uri);
  }

  includersOf(part: string): Includer[] {
    return this.index.includersOf(part);
  }

  /** Each analysis, with the documents that show it. */
  byAnalysis(): Map<Analysis, Session[]> {
    this.updateContexts();
    const groups = new Map<Analysis, Session[]>();
    for (const [session, { analysis }] of this.contexts)
      groups.set(analysis, [...(groups.get(analysis) ?? []), session]);
    return groups;
  }

  opened(document: TextDocument): void {
    if (this.byUri.has(document.uri)) this.closed(document.uri);
    let last: Context | undefined;
    const session: Session = new Session(document, () => {
      this.updateContexts();
      // A command may still be winding up after its document was closed.
      return (last = this.contexts.get(session) ?? last ?? this.contextOf(session));
    });
    this.byUri.set(document.uri, session);
    this.host.files.opened(document);
    this.filesChanged();
  }

  edited(uri: string): void {
    this.index.edited(uri);
    this.areContextsCurrent = false;
    for (const analysis of this.analyses.values()) if (analysis.reads(uri)) analysis.edited();
  }

  closed(uri: string): void {
    const session = this.byUri.get(uri);
    if (session) this.contexts.delete(session);
    this.byUri.delete(uri);
    this.host.files.closed(uri);
    this.filesChanged();
  }

  /** Any include may now lead to another text. What proves unchanged keeps its syntax and findings. */
  filesChanged(): void {
    this.index.reset();
    this.areContextsCurrent = false;
    for (const analysis of this.analyses.values()) if (analysis.hasIncludes) analysis.edited();
    this.updateContexts();
  }

  choose(session: Session, includer: Includer): void {
    session.chosen = includer;
    this.areContextsCurrent = false;
    this.updateContexts();
  }

  dispose(): void {
    for (const analysis of this.analyses.values()) analysis.close();
    for (const map of [this.analyses, this.contexts, this.byUri]) map.clear();
  }

  private updateContexts(): void {
    if (this.areContextsCurrent) return;
    this.areContextsCurrent = true;
    for (const session of this.byUri.values()) {
      const [before, after] = [this.contexts.get(session), this.contextOf(session)];
      this.contexts.set(session, after);
      const isSame =
        before?.analysis === after.analysis &&
        isDeepStrictEqual([before.includers, before.shown], [after.includers, after.shown]);
      // An analysis that is yet to be read reports the change once it has been.
      if (!isSame && after.analysis.isRead) this.host.onChange(after.analysis);
    }
    const shown = new Set([...this.contexts.values()].map(({ analysis }) => analysis));
    for (const [uri, analysis] of this.analyses) {
      if (shown.has(analysis)) continue;
      analysis.close();
      this.analyses.delete(uri);
    }
  }

  private contextOf(session: Session): Context {
    const { uri } = session.document;
    const includers = this.holdsOnlyParts(session.document) ? this.index.includersOf(uri) : [];
    const preferred = [session.chosen, this.contexts.get(session)?.shown].flatMap((wanted) =>
      includers.filter(
        (own) => own.system === wanted?.system && own.uri === this.host.files.idOf(wanted.uri),
      ),
    );
    const open = includers.filter((own) => this.byUri.has(own.uri));
    for (const shown of [...preferred, ...open, ...includers]) {
      const analysis = this.analysisOf(shown.uri);
      // The model may refuse an include, as past a limit.
      if (analysis.currentModel().files.some(({ id }) => id === uri))
        return { analysis, includers, shown };
    }
    return { analysis: this.analysisOf(uri), includers: [] };
  }

  private holdsOnlyParts(document: TextDocument): boolean {
    const text = document.getText();
    if (!/\bpart\b/i.test(text)) return false;
    const { statements } = this.host.files.parse({ id: document.uri, text });
    return statements.some(isPart) && !statements.some(({ keyword }) => keyword === 'system');
  }

  private analysisOf(uri: string): Analysis {
    const known = this.analyses.get(uri);
    if (known) return known;
    const analysis = new Analysis(uri, this.host);
    this.analyses.set(uri, analysis);
    analysis.edited();
    return analysis;
  }
}
