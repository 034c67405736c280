// The loops by which trees and networks alike settle what seals leave. Each brings its own bounds and
// its own order of edges, and an edge is solved only while its bounds leave a doubt.
import type { Clock, Goal } from './answer';

/** For each edge, bounds on what sealing it leaves. */
export interface RefinableBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Solves with this edge sealed, which may tighten the bounds of any edge. */
  solve(edge: number, clock: Clock, goal: Pick<Goal, 'enough' | 'atLeast'>): void;
}

/** The least that one of these seals is sure to leave, or `known` if none leaves less. */
export function leastLeft(
  bounds: RefinableBounds,
  edges: Iterable<number>,
  known: number,
  clock: Clock,
): number {
  let least = known;
  for (const edge of edges) {
    if (bounds.lower[edge] >= least) continue;
    if (clock.expired()) break;
    bounds.solve(edge, clock, { enough: least });
    least = Math.min(least, bounds.upper[edge]);
  }
  return least;
}

/** Whether this seal is proven to leave at most `limit`, by a solve if one is needed and there is time. */
export function leavesAtMost(
  bounds: RefinableBounds,
  edge: number,
  limit: number,
  clock: Clock,
): boolean {
  const isInDoubt = bounds.lower[edge] <= limit && bounds.upper[edge] > limit;
  if (isInDoubt && !clock.expired())
    bounds.solve(edge, clock, { enough: limit + 1, atLeast: limit + 1 });
  return bounds.upper[edge] <= limit;
}

/** Makes the bounds of each edge meet in turn, until time runs out. */
export function settleEach(
  bounds: RefinableBounds,
  edges: Iterable<number>,
  clock: Clock,
  afterEach?: (edge: number) => void,
): void {
  const { lower, upper } = bounds;
  for (const edge of edges) {
    if (clock.expired()) break;
    if (lower[edge] < upper[edge]) bounds.solve(edge, clock, { enough: upper[edge] });
    afterEach?.(edge);
  }
}

/** The least of these edges' bounds. */
export function leastAmong(bound: Float64Array, edges: Iterable<number>): number {
  let least = Infinity;
  for (const edge of edges) least = Math.min(least, bound[edge]);
  return least;
}
