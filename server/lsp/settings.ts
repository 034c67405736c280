import {
  DEFAULT_EPSILON,
  DEFAULT_SHARES,
  isEpsilon,
  isShare,
  METHOD_NAMES,
  methodNamed,
  toMilliseconds,
  type SolverOptions,
} from '../analysis/settings';
import { HINT_KINDS, type HintKind } from '../features/inlay-hints';

export interface Settings {
  solverOptions: SolverOptions;
  /** The limit of a background solve. */
  milliseconds: number;
  hints: Record<HintKind, boolean>;
}

const DEFAULT_SECONDS = 2;

/** Reads the `sectree` section. Whatever is missing or invalid takes its default. */
export function readSettings(section: unknown): Settings {
  const { timeLimit, method, epsilon, shares, hints } = fieldsOf(section);
  return {
    solverOptions: {
      method: methodNamed(
        METHOD_NAMES.find((name) => name === method) ?? 'auto',
        isEpsilon(epsilon) ? epsilon : DEFAULT_EPSILON,
      ),
      shares: Array.isArray(shares) ? shares.filter(isShare) : DEFAULT_SHARES,
    },
    milliseconds: toMilliseconds(
      typeof timeLimit === 'number' && timeLimit >= 0 ? timeLimit : DEFAULT_SECONDS,
    ),
    hints: Object.fromEntries(
      HINT_KINDS.map((kind) => [kind, fieldsOf(hints)[kind] !== false]),
    ) as Settings['hints'],
  };
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}
