// The open documents and the settings. It tells the client whenever there is something new to show.
import { isDeepStrictEqual } from 'node:util';
import { MessageType, TextDocuments, type CancellationToken } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Pool } from '../../threads/pool';
import type { Analysis, AnalysisHost } from './analysis';
import { WorkspaceFiles } from './files';
import type { Includer } from './includers';
import type { Peer } from '../peer';
import { Publisher } from './publisher';
import type { Session } from './session';
import { Sessions } from './sessions';
import { readSettings, type Settings } from '../settings';

/** Diagnostics take longer to make and send than hints, so the client may ask for those first. */
const HINTS_FIRST_MILLISECONDS = 20;

export class Workspace implements AnalysisHost {
  readonly files = new WorkspaceFiles();
  private readonly sessions: Sessions = new Sessions(this);
  private readonly publisher: Publisher;
  private readonly changed = new Set<Analysis>();
  private publishing?: NodeJS.Timeout;
  private readonly waiters = new Set<() => void>();
  private refreshing?: NodeJS.Immediate;
  private current = readSettings(undefined);

  constructor(
    private readonly peer: Peer,
    readonly pool: Pool,
    links: ReadonlyMap<string, string>,
  ) {
    this.publisher = new Publisher(peer, links);
    const documents = new TextDocuments(TextDocument);
    documents.onDidOpen(({ document }) => this.sessions.opened(document));
    documents.onDidChangeContent(({ document }) => this.sessions.edited(document.uri));
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.listen(peer.connection);
  }

  session(uri: string): Session | undefined {
    return this.sessions.get(uri);
  }

  includersOf(part: string): Includer[] {
    return this.sessions.includersOf(part);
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
    for (const analysis of this.sessions.byAnalysis().keys()) {
      if (hasSameSolverOptions && before.milliseconds === after.milliseconds)
        this.onChange(analysis);
      else analysis.restart(hasSameSolverOptions);
    }
  }

  setFolders(uris: readonly string[]): void {
    this.files.setFolders(uris);
    this.sessions.filesChanged();
  }

  changedOnDisk(uris: readonly string[]): void {
    const relevant = uris.filter((uri) => this.files.changedOnDisk(uri));
    if (relevant.length > 0) this.sessions.filesChanged();
  }

  showIn(session: Session, includer: Includer): void {
    this.sessions.choose(session, includer);
  }

  onChange(analysis: Analysis): void {
    this.refreshing ??= setImmediate(() => this.refresh());
    this.changed.add(analysis);
    this.publishSoon();
  }

  /** Diagnostics that were due for the old text would be made for the new one, ahead of its hints. */
  onEdit(): void {
    clearTimeout(this.publishing);
    this.publishing = undefined;
  }

  onFailure(reason: string): void {
    this.peer.say(
      `Sectree's solver stopped: ${reason.replace(/\.$/, '')}. The next edit tries again.`,
      MessageType.Error,
    );
  }

  dispose(): void {
    this.sessions.dispose();
    clearTimeout(this.publishing);
    this.wakeWaiters();
    this.pool.dispose();
  }

  private close(uri: string): void {
    this.sessions.closed(uri);
    this.wakeWaiters();
    this.publisher.clear(uri);
    this.publishSoon();
  }

  private refresh(): void {
    this.refreshing = undefined;
    this.peer.refresh();
    this.wakeWaiters();
  }

  private publishSoon(): void {
    this.publishing ??= setTimeout(() => {
      this.publishing = undefined;
      this.publisher.publish(this.sessions.byAnalysis(), this.changed);
      this.changed.clear();
    }, HINTS_FIRST_MILLISECONDS);
  }

  private wakeWaiters(): void {
    for (const check of this.waiters) check();
  }
}
