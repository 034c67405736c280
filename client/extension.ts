import * as vscode from 'vscode';
import { SHOW_DIAGRAM, type Target } from '../server/features/command-ids';
import { exportModel, newModel } from './files';
import { importModel } from './import';
import { showAttacks } from './highlight';
import { DiagramPanel } from './panel/panel';
import { cursorTarget, Server } from './server';
import { showStatus } from './status';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const started = (server = new Server(context));
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    showStatus(started),
    showAttacks(started),
    DiagramPanel.restoreAfterReload(context, started),
    registerCommand(SHOW_DIAGRAM, (given?: Target | vscode.Uri) => {
      const target = given && !(given instanceof vscode.Uri) ? given : cursorTarget();
      return target && DiagramPanel.show(context, started, target);
    }),
    registerCommand('sectree.newModel', () => newModel(context)),
    registerCommand(
      'sectree.export',
      () => DiagramPanel.active()?.export() ?? exportModel(started, cursorTarget()?.uri),
    ),
    registerCommand('sectree.import', (files?: vscode.Uri | vscode.Uri[]) =>
      importModel(started, files),
    ),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
