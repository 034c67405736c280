// The commands that make files: a new model, an import and an export.
import path from 'node:path';
import * as vscode from 'vscode';
import { withoutLinks } from '../server/features/prose';
import type { Requests } from '../server/lsp/protocol';
import { FORMATS, type Format } from '../server/render/formats';
import { LANGUAGE, withCancel, type Server } from './server';

const { window, workspace, Uri } = vscode;

/** What to offer where a sheet can be read in more than one way. */
const READINGS = {
  decimal: { point: 'Decimal point: 1,234.5', comma: 'Decimal comma: 1.234,5' },
  encoding: {
    'windows-1252': 'Western',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    'windows-1257': 'Baltic',
    'windows-874': 'Thai',
    shift_jis: 'Japanese',
    gbk: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    cp949: 'Korean',
  },
};

export async function newModel(context: vscode.ExtensionContext): Promise<void> {
  const starter = await workspace.fs.readFile(
    Uri.joinPath(context.extensionUri, 'examples/office.sectree'),
  );
  await openUnsaved(new TextDecoder().decode(starter));
}

export async function importSpreadsheet(server: Server, given?: vscode.Uri): Promise<void> {
  const filters = { Spreadsheets: ['csv', 'tsv', 'txt'] };
  const file = given ?? (await window.showOpenDialog({ filters, openLabel: 'Import' }))?.at(0);
  if (!file) return;
  const base64 = Buffer.from(await workspace.fs.readFile(file)).toString('base64');
  let request: Requests['sectree/import'][0] = { base64, name: path.posix.parse(file.path).name };
  for (;;) {
    const result = await server.ask('sectree/import', request);
    if ('text' in result) {
      if (result.notice) void window.showWarningMessage(withoutLinks(result.notice));
      return openUnsaved(result.text);
    }
    if (!result.option) {
      await window.showErrorMessage('The sheet could not be imported.', {
        modal: true,
        detail: result.refusal,
      });
      return;
    }
    const choices = Object.entries(READINGS[result.option]).map(([value, label]) => ({
      value,
      label,
    }));
    const choice = await window.showQuickPick(choices, {
      title: 'How is the sheet to be read?',
      placeHolder: result.refusal,
    });
    if (!choice) return;
    request = { ...request, [result.option]: choice.value };
  }
}

export async function exportModel(server: Server, uri: string | undefined): Promise<void> {
  if (uri === undefined) return;
  const choices = (Object.keys(FORMATS) as Format[]).map((format) => ({
    format,
    label: FORMATS[format].title,
  }));
  const { format } = (await window.showQuickPick(choices, { title: 'Export as' })) ?? {};
  if (!format) return;
  const result = await withCancel('Solving for the export', (token) =>
    server.ask('sectree/export', { uri, format }, token),
  );
  if (!result) return;
  if ('refusal' in result) {
    void window.showErrorMessage(withoutLinks(result.refusal));
    return;
  }
  const { title, extension } = FORMATS[format];
  const source = Uri.parse(uri);
  const folder =
    source.scheme === 'untitled'
      ? workspace.workspaceFolders?.at(0)?.uri
      : Uri.joinPath(source, '..');
  const defaultUri =
    folder && Uri.joinPath(folder, `${path.posix.parse(source.path).name}.${extension}`);
  const file = await window.showSaveDialog({ defaultUri, filters: { [title]: [extension] } });
  if (!file) return;
  await workspace.fs.writeFile(file, new TextEncoder().encode(result.text));
  const done = withoutLinks(`Exported ${path.posix.basename(file.path)}.`);
  if (result.notice) void window.showWarningMessage(`${done} ${result.notice}`);
  else void window.showInformationMessage(done);
}

async function openUnsaved(content: string): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language: LANGUAGE, content }));
}
