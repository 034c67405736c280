// Diagnostics with lines and columns, as text and JSON.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic, Severity } from '../wording/model-diagnostics';
import { printable } from './printable';

/** Lines and columns start at 1, and columns count UTF-16 units. */
export interface Located {
  file: string;
  code: string;
  severity: Severity;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
}

export function locateInText(
  file: string,
  text: string,
  diagnostics: readonly Diagnostic[],
): Located[] {
  const document = TextDocument.create(file, 'sectree', 0, text);
  return diagnostics.map(({ code, severity, message, start, end }) => {
    const [from, to] = [document.positionAt(start), document.positionAt(end)];
    return {
      file,
      code,
      severity,
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
      message,
    };
  });
}

/** A failed requirement is a result; every other error means that the input cannot be used. */
export function isMistake({ severity, code }: Located): boolean {
  return severity === 'error' && code !== 'requirement-failed';
}

export function toLine({ file, line, column, severity, message, code }: Located): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`);
}
