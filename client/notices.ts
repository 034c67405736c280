// Shows what an import left out or assumed.
import * as vscode from 'vscode';
import { withoutLinks } from '../server/features/explanations/prose';
import { printable } from '../server/render/printable';

const SHOW_LIST = 'Show as a list';

let output: vscode.OutputChannel | undefined;

/** VS Code cuts a message to one line unless it has a button, and to 1,000 characters if it has. */
export async function showNotices(notices: string[]): Promise<void> {
  const sourceOf = (notice = ''): string => /^.*?: /.exec(notice)?.[0] ?? '';
  const sentences = notices.map((notice, index) =>
    sourceOf(notice) === sourceOf(notices[index - 1])
      ? notice.slice(sourceOf(notice).length)
      : notice,
  );
  if (!(await vscode.window.showWarningMessage(withoutLinks(sentences.join(' ')), SHOW_LIST)))
    return;
  output ??= vscode.window.createOutputChannel('Sectree Import');
  output.replace(notices.map((notice) => `${printable(notice)}\n`).join(''));
  output.show(true);
}
