import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import { groupBy } from '../model/group-by';
import { diagnosticsOn, type Diagnostic, type Severity } from '../wording/model-diagnostics';
import { unusedParts } from '../wording/warnings';
import type { Snapshot } from './snapshot';

export interface DiagnosticSupport {
  relatedInformation: boolean;
  /** The client shows related places in its hovers, where the attacker's own hover lists the same route. */
  listsRouteItself: boolean;
  /** Where each code is explained. */
  links: ReadonlyMap<string, string>;
}

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Those that stand in the document. */
export function diagnostics(snapshot: Snapshot, support: DiagnosticSupport): LspDiagnostic[] {
  return diagnosticsByUri(snapshot, support).get(snapshot.document.uri) ?? [];
}

/** Those of the whole model, each under the file in which it stands. */
export function diagnosticsByUri(
  snapshot: Snapshot,
  support: DiagnosticSupport,
): Map<string, LspDiagnostic[]> {
  const convert = (diagnostic: Diagnostic): LspDiagnostic => {
    const href = support.links.get(diagnostic.code);
    const isRepeat = support.listsRouteItself && diagnostic.code === 'optimal-attack';
    const related = support.relatedInformation && !isRepeat ? diagnostic.related : undefined;
    return {
      ...toLspDiagnostic(snapshot, diagnostic),
      codeDescription: href === undefined ? undefined : { href },
      relatedInformation: related?.map((step) => ({
        location: snapshot.location(step),
        message: step.message,
      })),
    };
  };
  const all = [
    ...diagnosticsOn(snapshot.model, snapshot.shownFindings),
    ...hintsOnLonePart(snapshot),
  ];
  const byUri = groupBy(all, ({ start }) => snapshot.documentAt(start).uri);
  return new Map([...byUri].map(([uri, own]) => [uri, own.map(convert)]));
}

/** A part is the first file of its model only where no system was found to include it. */
function hintsOnLonePart({ model }: Snapshot): Diagnostic[] {
  if (model.systems.length > 0) return [];
  const message =
    "No system in the workspace includes this part, so only its syntax is checked. Add an 'include' for it, or open a file that has one.";
  return unusedParts(model.files[0]).map((hint) => ({ ...hint, message }));
}

export function toLspDiagnostic(snapshot: Snapshot, diagnostic: Diagnostic): LspDiagnostic {
  const { code, severity, isMinor, message } = diagnostic;
  return {
    range: snapshot.range(diagnostic),
    severity: SEVERITIES[isMinor ? 'hint' : severity],
    code,
    source: 'sectree',
    message,
  };
}
