import * as vscode from 'vscode';

/** The server may spell the URI of a file that was not open otherwise than the editor does. */
export function isAt(document: vscode.TextDocument, uri: string): boolean {
  return document.uri.toString() === vscode.Uri.parse(uri).toString();
}
