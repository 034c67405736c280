// The open documents and the settings. It tells the client whenever there is something new to show.
import { isDeepStrictEqual } from 'node:util';
import { MessageType, TextDocuments, type CancellationToken } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Pool } from '../threads/pool';
import { diagnostics } from '../features/diagnostics';
import { statusOf } from '../features/status';
import type { Peer } from './peer';
import { Session, type SessionHost } from './session';
import { readSettings, type Settings } from './settings';
import { isRevision } from './uris';

/** Diagnostics take longer to make and send than hints, so the client may ask for those first. */
const HINTS_FIRST_MILLISECONDS = 20;

export class Workspace implements SessionHost {
  private readonly sessions = new Map<string, Session>();
  private readonly changed = new Set<Session>();
  private readonly waiters = new Set<() => void>();
  private refreshing?: NodeJS.Immediate;
  private current = readSettings(undefined);

  constructor(
    private readonly peer: Peer,
    readonly pool: Pool,
    private readonly links: ReadonlyMap<string, string>,
  ) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidOpen(({ document }) => {
      this.sessions.get(document.uri)?.close();
      this.sessions.set(document.uri, new Session(document, this));
    });
    documents.onDidChangeContent(({ document }) => this.sessions.get(document.uri)?.edited());
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.listen(peer.connection);
  }

  session(uri: string): Session | undefined {
    return this.sessions.get(uri);
  }

  settings(): Settings {
    return this.current;
  }

  /** Resolves when the document is solved or closed, the time is up, or the token is cancelled. */
  whenSolved(uri: string, milliseconds: number, token: CancellationToken): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        cancellation.dispose();
        this.waiters.delete(check);
        resolve();
      };
      const check = (): void => {
        if (this.sessions.get(uri)?.snapshot().progress !== 'solving') finish();
      };
      const timer = setTimeout(finish, milliseconds);
      const cancellation = token.onCancellationRequested(finish);
      this.waiters.add(check);
      check();
    });
  }

  configure(section: unknown): void {
    const [before, after] = [this.current, readSettings(section)];
    if (isDeepStrictEqual(before, after)) return;
    this.current = after;
    const hasSameSolverOptions = isDeepStrictEqual(before.solverOptions, after.solverOptions);
    for (const session of this.sessions.values()) {
      if (hasSameSolverOptions && before.milliseconds === after.milliseconds)
        this.onChange(session);
      else session.restart(hasSameSolverOptions);
    }
  }

  onChange(session: Session): void {
    this.refreshing ??= setImmediate(() => this.refresh());
    if (this.changed.size === 0) setTimeout(() => this.publish(), HINTS_FIRST_MILLISECONDS);
    this.changed.add(session);
  }

  onFailure(reason: string): void {
    this.peer.say(
      `Sectree's solver stopped: ${reason.replace(/\.$/, '')}. The next edit tries again.`,
      MessageType.Error,
    );
  }

  dispose(): void {
    for (const session of this.sessions.values()) session.close();
    this.sessions.clear();
    this.wakeWaiters();
    this.pool.dispose();
  }

  private close(uri: string): void {
    this.sessions.get(uri)?.close();
    this.sessions.delete(uri);
    this.wakeWaiters();
    this.peer.attempt(() => this.peer.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  private refresh(): void {
    this.refreshing = undefined;
    this.peer.refresh();
    this.wakeWaiters();
  }

  private publish(): void {
    const { peer } = this;
    const { relatedInformation = false, codeDescriptionSupport } =
      peer.capabilities.textDocument?.publishDiagnostics ?? {};
    const support = {
      relatedInformation,
      listsRouteItself: peer.isOurs,
      links: codeDescriptionSupport ? this.links : new Map<string, string>(),
    };
    for (const session of this.changed) {
      const { uri, version } = session.document;
      // One that was edited meanwhile reports again once it has been read.
      if (this.sessions.get(uri) !== session || !session.isRead) continue;
      const snapshot = session.snapshot();
      peer.attempt(() =>
        peer.connection.sendDiagnostics({
          uri,
          version,
          // Those of an earlier version would bring mended problems back into the client's list.
          diagnostics: isRevision(uri) ? [] : diagnostics(snapshot, support),
        }),
      );
      peer.notify('sectree/status', { uri, status: statusOf(snapshot) });
    }
    this.changed.clear();
  }

  private wakeWaiters(): void {
    for (const check of this.waiters) check();
  }
}
