// Diagnostics as SARIF 2.1.0, with the texts that GitHub's code scanning requires of a rule.
import type { Log, Region, ReportingDescriptor, Result } from 'sarif';
import type { Severity } from '../wording/model-diagnostics';
import type { Located } from './diagnostics';

export interface SarifContext {
  version: string;
  /** The text of docs/diagnostics.md, which has an entry for each code. */
  manual: string;
  /** Turns a file's name into its URI reference. */
  uriOf: (file: string) => string;
}

const LEVELS: Record<Severity, Result.level> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

export function toSarif(
  diagnostics: readonly Located[],
  { version, manual, uriOf }: SarifContext,
): Log {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const results = diagnostics.map(
    ({ file, code, severity, message, line, column, endLine, endColumn }): Result => {
      const region: Region = { startLine: line, startColumn: column, endLine, endColumn };
      return {
        ruleId: code,
        ruleIndex: codes.indexOf(code),
        level: LEVELS[severity],
        // In a message, square brackets could make a link.
        message: { text: withoutPlaceholders(message.replace(/[[\]]/g, '\\$&')) },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }],
      };
    },
  );
  const rules = codes.map((code) => ruleFor(code, manual));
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

function ruleFor(id: string, manual: string): ReportingDescriptor {
  const title = id.replaceAll('-', ' ');
  const markdown = withoutPlaceholders(entryFor(id, manual) ?? title);
  const paragraphs = markdown
    .split('\n\n')
    .map((paragraph) => paragraph.replaceAll('\n', ' ').replaceAll('`', "'"));
  return {
    id,
    shortDescription: { text: title },
    fullDescription: { text: paragraphs[0] },
    help: { text: paragraphs.join('\n\n'), markdown },
  };
}

/** Links to the manual's other pages would lead nowhere, so only their words are kept. */
function entryFor(code: string, manual: string): string | undefined {
  const heading = `### ${code}\n`;
  return manual
    .replaceAll('\r\n', '\n')
    .split(/^(?=#+ )/m)
    .find((section) => section.startsWith(heading))
    ?.slice(heading.length)
    .replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, '$1')
    .trim();
}

function withoutPlaceholders(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}
