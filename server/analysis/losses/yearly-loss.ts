// The loss to expect in a year, and the chances of large losses.
import { nearestNumber, yearlyWeights, type Attackers } from '../../model/rates';
import type { Bounds } from '../../solver/answer';
import type { ExactBounds } from '../../solver/yearly/problem';

/** The yearly loss to one attacker. Its bounds are in steps of prize, which need not be whole. */
export interface YearlyLoss extends Bounds {
  /** The same bounds, over the system's common denominator. */
  numerators: ExactBounds;
  /** Ascending: each prize, and the share of attempts that are known to take just that. */
  outcomes: { prize: number; share: number }[];
  /** The lower bound is known from elsewhere, so attempts take more than `outcomes` says. */
  areOutcomesTooLow?: boolean;
}

export function toBounds(subject: Attackers, numerators: ExactBounds): Bounds {
  const { denominator } = yearlyWeights(subject);
  const lower = nearestNumber(numerators.lower, denominator);
  const upper = nearestNumber(numerators.upper, denominator);
  // Rounding must not make bounds meet that are not proven to.
  const isRoundedTogether = lower === upper && numerators.lower < numerators.upper;
  return { lower: isRoundedTogether ? lower * (1 - Number.EPSILON) : lower, upper };
}

/** `known` is the same attacker's loss where less is bought, or by an earlier solve. */
export function cappedAt(
  subject: Attackers,
  loss: YearlyLoss,
  known: YearlyLoss | undefined,
): YearlyLoss {
  if (!known || loss.numerators.upper <= known.numerators.upper) return loss;
  const numerators = { ...loss.numerators, upper: known.numerators.upper };
  return { ...loss, ...toBounds(subject, numerators), numerators };
}

/** `known` bounds the very same loss. */
export function narrowedBy(
  subject: Attackers,
  loss: YearlyLoss,
  known: ExactBounds | undefined,
): YearlyLoss {
  if (!known) return loss;
  const { lower, upper } = loss.numerators;
  const numerators = {
    lower: known.lower > lower ? known.lower : lower,
    upper: known.upper < upper ? known.upper : upper,
  };
  const areOutcomesTooLow = known.lower > lower;
  return { ...loss, ...toBounds(subject, numerators), numerators, areOutcomesTooLow };
}

export function sumOf(
  subject: Attackers,
  losses: readonly Pick<YearlyLoss, 'numerators'>[],
): Bounds {
  const total = (end: keyof ExactBounds): bigint =>
    losses.reduce((sum, { numerators }) => sum + numerators[end], 0n);
  return toBounds(subject, { lower: total('lower'), upper: total('upper') });
}

/**
 * For each loss above 0, ascending, the chance in a year that some attempt takes at least that.
 * Where a yearly loss is not exact, the true chances may be higher. Attackers without one are left out.
 */
export function chancesOf(
  { attackers }: Attackers,
  losses: readonly (YearlyLoss | undefined)[],
): { loss: number; chance: number }[] {
  const attemptsTaking = new Map<number, number>();
  for (const [attacker, { rate }] of attackers.entries()) {
    const attempts = rate ? nearestNumber(rate.n, rate.d) : 0;
    for (const { prize, share } of losses[attacker]?.outcomes ?? [])
      if (prize > 0 && attempts > 0)
        attemptsTaking.set(prize, (attemptsTaking.get(prize) ?? 0) + attempts * share);
  }
  let attemptsTakingAsMuch = 0;
  return [...attemptsTaking]
    .sort(([a], [b]) => b - a)
    .map(([loss, attempts]) => {
      attemptsTakingAsMuch += attempts;
      return { loss, chance: -Math.expm1(-attemptsTakingAsMuch) };
    })
    .reverse();
}
