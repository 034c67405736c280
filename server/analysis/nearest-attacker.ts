// Of attackers who each need a larger budget for something, the one who is nearest to having it.
import type { Bounds } from '../solver/answer';

interface Need {
  attacker: number;
  /** Infinity where none is enough. */
  budget: Bounds;
}

/** Who needs the smallest relative rise, and whether the bounds prove that. A tie goes to the smaller need. */
export function nearestOf<Own extends Need>(
  { attackers }: { attackers: readonly { budget: number }[] },
  needs: readonly Own[],
): (Own & { isNearest: boolean }) | undefined {
  const finite = needs.filter(({ budget }) => budget.upper < Infinity);
  if (finite.length === 0) return undefined;
  // Cross-multiplied, so that a budget of 0 needs no case of its own.
  const compareRises = (a: Need, b: Need, endOfB: keyof Bounds): number =>
    Number(
      BigInt(a.budget.upper) * BigInt(attackers[b.attacker].budget) -
        BigInt(b.budget[endOfB]) * BigInt(attackers[a.attacker].budget),
    );
  const [nearest, ...others] = finite.sort(
    (a, b) => compareRises(a, b, 'upper') || a.budget.upper - b.budget.upper,
  );
  const isNearest = others.every((other) => compareRises(nearest, other, 'lower') <= 0);
  return { ...nearest, isNearest };
}
