// The client, and what it can take. Nothing is sent that it did not declare, and a client that
// rejects a request never brings the server down.
import {
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type MarkupKind,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { withoutLinks } from '../features/explanations/prose';
import type { Snapshot } from '../features/snapshot';
import type { InitializationOptions, Notifications } from './protocol';

export class Peer {
  capabilities: ClientCapabilities = {};
  isOurs = false;

  constructor(readonly connection: Connection) {}

  meet({ capabilities, initializationOptions }: InitializeParams): void {
    this.capabilities = capabilities;
    this.isOurs =
      (initializationOptions as InitializationOptions | undefined)?.sectreeClient === true;
  }

  get markup(): MarkupKind {
    return preferredMarkup(this.capabilities.textDocument?.hover?.contentFormat);
  }

  get takesSnippetEdits(): boolean {
    const { documentChanges, snippetEditSupport } =
      this.capabilities.workspace?.workspaceEdit ?? {};
    return documentChanges === true && snippetEditSupport === true;
  }

  refresh(): void {
    const { inlayHint, codeLens } = this.capabilities.workspace ?? {};
    if (inlayHint?.refreshSupport)
      this.attempt(() => this.connection.languages.inlayHint.refresh());
    if (codeLens?.refreshSupport)
      this.attempt(() => this.connection.sendRequest('workspace/codeLens/refresh'));
  }

  say(message: string, type: MessageType = MessageType.Info): void {
    this.attempt(() =>
      this.connection.sendNotification(ShowMessageNotification.type, {
        type,
        message: withoutLinks(message),
      }),
    );
  }

  /** Whether the user chose the action. Closing the message, or a client that cannot ask, is a no. */
  async confirm(message: string, action: string): Promise<boolean> {
    const answer = await this.connection.window
      .showWarningMessage(withoutLinks(message), { title: action })
      .catch(() => undefined);
    return answer?.title === action;
  }

  announce(summary: string, details: string): void {
    if (this.isOurs) this.notify('sectree/result', { summary: withoutLinks(summary), details });
    else {
      this.say(summary);
      this.attempt(() =>
        this.connection.sendNotification('window/logMessage', {
          type: MessageType.Info,
          message: details,
        }),
      );
    }
  }

  notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    if (this.isOurs) this.attempt(() => this.connection.sendNotification(method, params));
  }

  /** False if the client cannot be sent there. */
  show(uri: string, selection: Range): boolean {
    if (!this.capabilities.window?.showDocument?.support) return false;
    this.attempt(() => this.connection.window.showDocument({ uri, selection, takeFocus: true }));
    return true;
  }

  /** Ties an edit to the version that it was made for, where the client can check that. */
  versioned(snapshot: Snapshot, edit: WorkspaceEdit): WorkspaceEdit {
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) return edit;
    const documentChanges = Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({
      textDocument: { uri, version: snapshot.versionOf(uri) },
      edits,
    }));
    return { documentChanges };
  }

  attempt(send: () => Promise<unknown>): void {
    try {
      send().catch(() => undefined);
    } catch {
      // The connection has closed, and the process is about to end.
    }
  }
}

export function preferredMarkup(formats: MarkupKind[] | undefined): MarkupKind {
  return formats?.includes('markdown') ? 'markdown' : 'plaintext';
}
