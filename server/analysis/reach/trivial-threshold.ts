import type { Attacker, System } from '../../model/system';

/** The dearest route that is trivial to this attacker. */
export function thresholdOf({ trivialShare }: System, { budget }: Attacker): number {
  return Math.min(
    Number((BigInt(budget) * trivialShare.n) / trivialShare.d),
    Number.MAX_SAFE_INTEGER - 1,
  );
}
