// Shows a computed attack: its layers in the editor until the next edit, and its working on request.
import * as vscode from 'vscode';
import type { Notifications } from '../server/lsp/protocol';
import type { Server } from './server';
import { isAt } from './uris';

const SHOW_WORKING = 'Show route and ranking';
/** VS Code makes a style rule for each different text, which gets slow. */
const MOST_SUMS = 200;

export function showAttacks(server: Server): vscode.Disposable {
  const output = vscode.window.createOutputChannel('Sectree');
  const decoration = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('sectree.attackBackground'),
    borderColor: new vscode.ThemeColor('sectree.attackBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 3px',
    overviewRulerColor: new vscode.ThemeColor('sectree.attackBorder'),
    after: { color: new vscode.ThemeColor('descriptionForeground'), margin: '0 0 0 1.5em' },
  });
  let shown: Notifications['sectree/attack'] | undefined;

  const paint = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      const options = (shown?.layers ?? []).flatMap(({ uri, range, sums }, step) =>
        isAt(editor.document, uri)
          ? {
              range: server.client.protocol2CodeConverter.asRange(range),
              renderOptions: step < MOST_SUMS ? { after: { contentText: sums } } : undefined,
            }
          : [],
      );
      editor.setDecorations(decoration, options);
    }
  };
  const forget = (document: vscode.TextDocument): void => {
    if (!shown || ![shown, ...shown.layers].some(({ uri }) => isAt(document, uri))) return;
    shown = undefined;
    paint();
  };

  return vscode.Disposable.from(
    output,
    decoration,
    vscode.window.onDidChangeVisibleTextEditors(paint),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && forget(document),
    ),
    vscode.workspace.onDidCloseTextDocument(
      (document) => shown && isAt(document, shown.uri) && forget(document),
    ),
    server.on('sectree/attack', (attack) => {
      const document = vscode.workspace.textDocuments.find((open) => isAt(open, attack.uri));
      shown = document?.version === attack.version ? attack : undefined;
      paint();
    }),
    server.on('sectree/result', ({ summary, details }) => {
      output.replace(details);
      void vscode.window
        .showInformationMessage(summary, SHOW_WORKING)
        .then((choice) => choice && output.show(true));
    }),
  );
}
