// Sends diagnostics and status. A file that is not open gets its diagnostics too, while an open one
// shows its model, since a mistake there keeps the whole system from being solved.
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from 'vscode-languageserver';
import { diagnosticsByUri, type DiagnosticSupport } from '../../features/diagnostics';
import { documentStatusOf } from '../../features/status';
import type { Analysis } from './analysis';
import { reportOtherFiles } from './other-files';
import type { Peer } from '../peer';
import type { Session } from './session';
import { isRevision } from '../uris';

type ByUri = Map<string, Diagnostic[]>;

export class Publisher {
  private readonly latest = new WeakMap<Analysis, ByUri>();
  private sentForClosed: ByUri = new Map();

  constructor(
    private readonly peer: Peer,
    private readonly links: ReadonlyMap<string, string>,
  ) {}

  publish(all: ReadonlyMap<Analysis, Session[]>, changed: ReadonlySet<Analysis>): void {
    const support = this.support();
    // One that was edited meanwhile reports again once it has been read.
    const due = [...all].filter(([analysis]) => changed.has(analysis) && analysis.isRead);
    const reports = due.flatMap(([analysis, sessions]) =>
      sessions.map((session) => {
        const snapshot = session.snapshot();
        const byUri = diagnosticsByUri(snapshot, support);
        this.latest.set(analysis, byUri);
        return { snapshot, diagnostics: byUri.get(session.document.uri) ?? [] };
      }),
    );
    for (const session of due.flatMap(([, sessions]) => sessions))
      reportOtherFiles(this.peer, session);
    // These go first: a file that was just opened may have been sent under another spelling.
    this.publishClosed(all);
    for (const { snapshot, diagnostics } of reports) {
      const { uri, version } = snapshot.document;
      // Those of an earlier version would bring mended problems back into the client's list.
      this.send(uri, isRevision(uri) ? [] : diagnostics, version);
      this.peer.notify('sectree/status', { uri, status: documentStatusOf(snapshot) });
    }
  }

  clear(uri: string): void {
    this.sentForClosed.delete(uri);
    this.send(uri, []);
  }

  private publishClosed(all: ReadonlyMap<Analysis, Session[]>): void {
    const open = new Set([...all.values()].flat().map(({ document }) => document.uri));
    const found = [...all.keys()].flatMap((analysis) => [...(this.latest.get(analysis) ?? [])]);
    const closed = new Map(found.filter(([uri]) => !open.has(uri)));
    for (const uri of this.sentForClosed.keys()) if (!closed.has(uri)) this.send(uri, []);
    for (const [uri, diagnostics] of closed)
      if (!isDeepStrictEqual(this.sentForClosed.get(uri), diagnostics)) this.send(uri, diagnostics);
    this.sentForClosed = closed;
  }

  private support(): DiagnosticSupport {
    const { relatedInformation = false, codeDescriptionSupport } =
      this.peer.capabilities.textDocument?.publishDiagnostics ?? {};
    return {
      relatedInformation,
      listsRouteItself: this.peer.isOurs,
      links: codeDescriptionSupport ? this.links : new Map<string, string>(),
    };
  }

  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    this.peer.attempt(() => this.peer.connection.sendDiagnostics({ uri, version, diagnostics }));
  }
}
