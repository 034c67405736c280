// Remarks with lines and columns, as text, JSON and SARIF.
import type { Log, Region, Result } from 'sarif';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Remark, Severity } from '../analysis/remarks';
import { printable } from './drawing/markup';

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

export function locate(file: string, text: string, remarks: readonly Remark[]): Located[] {
  const document = TextDocument.create(file, 'sectree', 0, text);
  return remarks.map(({ code, severity, message, start, end }) => {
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

const LEVELS: Record<Severity, Result.level> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

/** SARIF 2.1.0. `uriOf` turns a file's name into its URI reference. */
export function toSarif(
  diagnostics: readonly Located[],
  version: string,
  uriOf: (file: string) => string,
): Log {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const results = diagnostics.map(
    ({ file, code, severity, message, line, column, endLine, endColumn }): Result => {
      const region: Region = { startLine: line, startColumn: column, endLine, endColumn };
      return {
        ruleId: code,
        ruleIndex: codes.indexOf(code),
        level: LEVELS[severity],
        // In a message, square brackets could make a link, and braces a placeholder.
        message: { text: message.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }],
      };
    },
  );
  const rules = codes.map((id) => ({ id, shortDescription: { text: id.replaceAll('-', ' ') } }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Sectree', version, rules } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
