import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import { diagnosticsOn, type Diagnostic, type Severity } from '../wording/model-diagnostics';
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

export function diagnostics(snapshot: Snapshot, support: DiagnosticSupport): LspDiagnostic[] {
  return diagnosticsOn(snapshot.model, snapshot.findings).map((diagnostic) => {
    const href = support.links.get(diagnostic.code);
    const isRepeat = support.listsRouteItself && diagnostic.code === 'optimal-attack';
    const related = support.relatedInformation && !isRepeat ? diagnostic.related : undefined;
    return {
      ...toLspDiagnostic(snapshot, diagnostic),
      codeDescription: href === undefined ? undefined : { href },
      relatedInformation: related?.map((step) => ({
        location: { uri: snapshot.document.uri, range: snapshot.range(step) },
        message: step.message,
      })),
    };
  });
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
