import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { remarksOn, type Remark, type Severity } from '../wording/model-diagnostics';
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

export function diagnostics(snapshot: Snapshot, support: DiagnosticSupport): Diagnostic[] {
  return remarksOn(snapshot.model, snapshot.findings).map((remark) => {
    const href = support.links.get(remark.code);
    const isRepeat = support.listsRouteItself && remark.code === 'optimal-attack';
    const related = support.relatedInformation && !isRepeat ? remark.related : undefined;
    return {
      ...toDiagnostic(snapshot, remark),
      codeDescription: href === undefined ? undefined : { href },
      relatedInformation: related?.map((step) => ({
        location: { uri: snapshot.document.uri, range: snapshot.range(step) },
        message: step.message,
      })),
    };
  });
}

export function toDiagnostic(snapshot: Snapshot, remark: Remark): Diagnostic {
  const { code, severity, isMinor, message } = remark;
  return {
    range: snapshot.range(remark),
    severity: SEVERITIES[isMinor ? 'hint' : severity],
    code,
    source: 'sectree',
    message,
  };
}
