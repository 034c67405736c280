// The choices that the command line and the editor offer alike.
import type { Method } from './findings';

export interface SolverOptions {
  method: Method;
  /** The percentages of the total prize for which to find the least budget. */
  shares: number[];
}

export const METHOD_NAMES = ['auto', 'cost-table', 'prize-table', 'fptas'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const DEFAULT_EPSILON = 0.05;
export const DEFAULT_SHARES = [25, 50, 100];

export function methodNamed(name: MethodName, epsilon: number): Method {
  return name === 'fptas' ? { name, epsilon } : { name };
}

export function isEpsilon(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value < 1;
}

export function isShare(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value <= 100;
}

/** A time limit of 0 seconds is no limit. */
export function toMilliseconds(seconds: number): number {
  return seconds === 0 ? Infinity : seconds * 1000;
}
