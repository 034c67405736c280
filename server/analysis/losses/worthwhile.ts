// The sum past which more spending no longer pays for itself.
import { isMoney, mayBeSameCurrency } from '../../model/currency';
import { hasRates, yearlyWeights } from '../../model/rates';
import type { System } from '../../model/system';
import type { Frontier, FrontierStep } from '../findings';

/** Finer parts of a step than these cannot be read back from a floating-point loss. */
const MOST_PARTS = 2n ** 53n;

/**
 * The step with the least price and yearly loss together, and the cheaper of equals. There is none
 * without rates, or where prices and prizes cannot be added.
 */
export function worthwhileStep(system: System, { steps }: Frontier): FrontierStep | undefined {
  if (!hasRates(system) || !haveOneUnit(system.units)) return undefined;
  const { prize, price } = system.units;
  const { denominator } = yearlyWeights(system);
  const parts = denominator < MOST_PARTS ? denominator : MOST_PARTS;
  const totalOf = ({ spent, loss }: FrontierStep): bigint =>
    BigInt(spent) * parts * prize.scale + BigInt(Math.round(loss * Number(parts))) * price.scale;
  return steps.reduce((best, step) => (totalOf(step) < totalOf(best) ? step : best));
}

/** A unit with no label is taken for money. */
function haveOneUnit({
  prize: { label: prize },
  price: { label: price },
}: System['units']): boolean {
  if (prize === price) return true;
  if (prize === undefined || price === undefined) return isMoney(prize ?? price);
  const isSign = (label: string): boolean => /^\p{Sc}$/u.test(label);
  return (isSign(prize) || isSign(price)) && mayBeSameCurrency(prize, price);
}
