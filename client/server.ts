// Starts the language server, and types the messages that go beyond the standard protocol.
import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { SERVER_COMMANDS, type Target } from '../server/features/command-ids';
import type { InitializationOptions, Notifications, Requests } from '../server/lsp/protocol';
import { isRevision } from '../server/lsp/uris';

export const LANGUAGE = 'sectree';

const PROGRESS_TITLES: Partial<Record<string, string>> = {
  [SERVER_COMMANDS.computeAttack]: 'Computing the optimal attack',
  [SERVER_COMMANDS.computePlan]: 'Computing the plan',
};

export class Server {
  readonly client: LanguageClient;
  /** Fires with a document's URI when its findings may have changed without an edit to it. */
  readonly computed = new vscode.EventEmitter<string>();

  constructor(context: vscode.ExtensionContext) {
    this.client = new LanguageClient(
      LANGUAGE,
      'Sectree Language Server',
      // It runs on VS Code's own Node, so none is needed on the PATH.
      { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.stdio },
      {
        // No scheme is named, so that unsaved documents are served too.
        documentSelector: [{ language: LANGUAGE }],
        initializationOptions: () =>
          ({
            sectreeClient: true,
            settings: vscode.workspace.getConfiguration().get(LANGUAGE),
          }) satisfies InitializationOptions,
        middleware: {
          executeCommand: (command, [given]: unknown[]) =>
            this.execute(command, given as Target | undefined),
        },
      },
    );
    this.on('sectree/otherFilesChanged', ({ uri }) => this.computed.fire(uri));
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.stop();
  }

  ask<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method][1]> {
    return token
      ? this.client.sendRequest(method, params, token)
      : this.client.sendRequest(method, params);
  }

  on<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): vscode.Disposable {
    return this.client.onNotification(method, listener);
  }

  /** From the palette, a command has no argument and acts at the cursor. */
  private async execute(command: string, target = cursorTarget()): Promise<void> {
    if (!target) return;
    const send = (token?: vscode.CancellationToken): Promise<unknown> =>
      this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [target] }, token);
    const title = PROGRESS_TITLES[command];
    await (title ? withCancel(title, send) : send());
    if (title) this.computed.fire(target.uri);
  }
}

/** Shows progress with a Cancel button. Undefined if the user cancelled. */
export function withCancel<Result>(
  title: string,
  work: (token: vscode.CancellationToken) => Promise<Result>,
): Thenable<Result | undefined> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    (_, token) =>
      work(token).catch((error: unknown) => {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }),
  );
}

/** The cursor of the model being edited. Says so if there is none. */
export function cursorTarget(): Target | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor =
    activeTextEditor?.document.languageId === LANGUAGE
      ? activeTextEditor
      : visibleTextEditors.find(({ document }) => isCurrentModel(document));
  if (!editor) {
    // A walkthrough or a panel may be covering it.
    const hidden = vscode.workspace.textDocuments.findLast(isCurrentModel);
    if (!hidden) void vscode.window.showInformationMessage('Open a Sectree model first.');
    return hidden && { uri: hidden.uri.toString() };
  }
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

function isCurrentModel({ languageId, uri }: vscode.TextDocument): boolean {
  return languageId === LANGUAGE && !isRevision(uri.toString());
}
