import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import type { DocumentStatus } from '../server/features/status';
import { LANGUAGE, type Server } from './server';

const { Information, Warning, Error } = vscode.LanguageStatusSeverity;

const LOOKS: Record<
  DocumentStatus | 'stopped',
  [text: string, detail: string, severity: vscode.LanguageStatusSeverity]
> = {
  solving: ['Solving', 'The solver is at work', Information],
  exact: ['Exact', 'The results are proven', Information],
  bounded: ['Bounded', 'Some results are not proven; a Compute lens has no time limit', Warning],
  mistakes: ['Not solved', 'A system with mistakes is not solved', Information],
  idle: ['Nothing to solve', 'Add a system with a budget', Information],
  failed: ['Failed', 'The solver stopped, or the chosen method does not fit', Error],
  stopped: ['Not running', 'The output of Sectree Language Server says why', Error],
};

/** The language status item, which follows the active editor. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.languages.createLanguageStatusItem('sectree.status', { language: LANGUAGE });
  const statuses = new Map<string, DocumentStatus>();
  let hasStopped = false;
  const update = (): void => {
    const uri = vscode.window.activeTextEditor?.document.uri.toString() ?? '';
    const status = hasStopped ? 'stopped' : (statuses.get(uri) ?? 'solving');
    [item.text, item.detail, item.severity] = LOOKS[status];
    item.busy = status === 'solving';
  };
  item.name = 'Sectree';
  update();
  return vscode.Disposable.from(
    item,
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => statuses.delete(uri.toString())),
    server.client.onDidChangeState(({ newState }) => {
      hasStopped = newState !== State.Starting && newState !== State.Running;
      update();
    }),
    server.on('sectree/status', ({ uri, status }) => {
      statuses.set(uri, status);
      update();
    }),
  );
}
