import { MISTAKE_CODES, type Fix, type Mistake } from '../../grammar/mistake';
import type { Span } from '../../grammar/syntax';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

const FINDING_SEVERITIES = {
  'trivially-breachable': 'warning',
  'fully-breachable': 'warning',
  'doubtful-amount': 'warning',
  'idle-property': 'warning',
  'optimal-attack': 'information',
  'best-edge': 'information',
  'requirement-failed': 'error',
  'requirement-undecided': 'warning',
  'no-attacker': 'hint',
  'unreachable-layer': 'hint',
  'unused-part': 'hint',
  'table-too-large': 'error',
  'method-needs-tree': 'error',
} as const satisfies Record<string, Severity>;
type FindingCode = keyof typeof FINDING_SEVERITIES;

export const DIAGNOSTIC_CODES: readonly string[] = [
  ...Object.keys(FINDING_SEVERITIES),
  ...MISTAKE_CODES,
];

export interface Diagnostic extends Span {
  code: FindingCode | Mistake['code'];
  severity: Severity;
  /** An editor shows it as a hint, so that it does not crowd out what matters more. */
  isMinor?: boolean;
  message: string;
  /** For text output: a message that sums up a group of diagnostics, or null if another sums this up. */
  digest?: string | null;
  fixes: Fix[];
  related?: (Span & { message: string })[];
}

export function diagnostic(
  code: FindingCode,
  { start, end }: Span,
  message: string,
  fixes: Fix[] = [],
): Diagnostic {
  return { code, severity: FINDING_SEVERITIES[code], start, end, message, fixes };
}

export function digestOf(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.flatMap((own) =>
    own.digest === null ? [] : { ...own, message: own.digest ?? own.message },
  );
}
