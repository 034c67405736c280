// The commands that make files: a new model and an export.
import path from 'node:path';
import * as vscode from 'vscode';
import { withoutLinks } from '../server/features/explanations/prose';
import type { Viewpoint } from '../server/lsp/protocol';
import { isRevision } from '../server/lsp/uris';
import { FORMATS, type Format } from '../server/render/formats';
import { LANGUAGE, withCancel, type Server } from './server';

const { window, workspace, Uri } = vscode;

export async function newModel(context: vscode.ExtensionContext): Promise<void> {
  const starter = await workspace.fs.readFile(
    Uri.joinPath(context.extensionUri, 'examples/office.sectree'),
  );
  await openUnsaved(new TextDecoder().decode(starter));
}

/** With `shown`, only what the panel shows. */
export async function exportModel(
  server: Server,
  uri: string | undefined,
  shown?: Viewpoint,
): Promise<void> {
  if (uri === undefined) return;
  const choices = (Object.keys(FORMATS) as Format[]).map((format) => ({
    format,
    label: FORMATS[format].title,
  }));
  const { format } =
    (await window.showQuickPick(choices, {
      title: shown ? 'Export what the panel shows as' : 'Export as',
    })) ?? {};
  if (!format) return;
  const result = await withCancel('Solving for the export', (token) =>
    server.ask('sectree/export', { uri, format, shown }, token),
  );
  if (!result) return;
  if ('refusal' in result) {
    void window.showErrorMessage(withoutLinks(result.refusal));
    return;
  }
  const { title, extension } = FORMATS[format];
  const source = Uri.parse(uri);
  const folder =
    source.scheme === 'untitled' || isRevision(uri)
      ? workspace.workspaceFolders?.at(0)?.uri
      : Uri.joinPath(source, '..');
  const name = [path.posix.parse(source.path).name, ...result.qualifiers].join('-');
  const defaultUri = folder && Uri.joinPath(folder, `${name}.${extension}`);
  const file = await window.showSaveDialog({ defaultUri, filters: { [title]: [extension] } });
  if (!file) return;
  await workspace.fs.writeFile(file, new TextEncoder().encode(result.text));
  const done = withoutLinks(`Exported ${path.posix.basename(file.path)}.`);
  if (result.notice) void window.showWarningMessage(`${done} ${result.notice}`);
  else void window.showInformationMessage(done);
}

export async function openUnsaved(content: string): Promise<vscode.TextEditor> {
  return window.showTextDocument(await workspace.openTextDocument({ language: LANGUAGE, content }));
}
