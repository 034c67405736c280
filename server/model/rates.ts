// How rates and ranges of budgets turn prizes into a yearly loss.
//
// An attempt's budget is drawn evenly from a range, and the optimal prize changes only at whole steps
// of cost. So the yearly loss is a weighted sum of the prizes at those steps. The weights are fractions.
// Over their common denominator they are whole numbers, and sums of them compare exactly.
import Fraction from 'fraction.js';
import type { DividedUnit, System } from './system';

interface RatedAttacker {
  budget: number;
  bestCaseBudget: number;
  rate?: { n: bigint; d: bigint };
}

/** A system, or the problem made of it. */
export interface Attackers {
  attackers: readonly RatedAttacker[];
}

export interface YearlyWeights {
  /** For each attacker, what one step of prize at one budget of its range adds to the numerator. */
  weights: bigint[];
  denominator: bigint;
}

export function hasRates({ attackers }: Attackers): boolean {
  return attackers.at(0)?.rate !== undefined;
}

/** The budgets that stand for an attacker's range. Its high end is drawn with a chance of 0. */
export function drawnBudgets({ budget, bestCaseBudget }: RatedAttacker): {
  first: number;
  last: number;
} {
  return { first: bestCaseBudget, last: Math.max(bestCaseBudget, budget - 1) };
}

const known = new WeakMap<Attackers, YearlyWeights>();

export function yearlyWeights(subject: Attackers): YearlyWeights {
  const found = known.get(subject) ?? weightsOf(subject.attackers);
  known.set(subject, found);
  return found;
}

function weightsOf(attackers: readonly RatedAttacker[]): YearlyWeights {
  const shares = attackers.map((attacker) => {
    const { first, last } = drawnBudgets(attacker);
    const { n, d } = attacker.rate ?? { n: 0n, d: 1n };
    return new Fraction(n, d * BigInt(last - first + 1));
  });
  const denominator = shares.reduce((common, { d }) => new Fraction(common).lcm(d).n, 1n);
  return { weights: shares.map(({ n, d }) => (n * denominator) / d), denominator };
}

/** The floating-point number nearest to a fraction whose parts may be far too large to be one. */
export function nearestNumber(numerator: bigint, denominator: bigint): number {
  const bitsOf = (value: bigint): number => value.toString(2).length;
  // The quotient gets more bits than a number holds, and its last bit tells that there was a remainder.
  const shift = Math.max(0, 64 + bitsOf(denominator) - bitsOf(numerator));
  const shifted = numerator << BigInt(shift);
  const remainder = shifted % denominator === 0n ? 0n : 1n;
  return Number((shifted / denominator) | remainder) / 2 ** shift;
}

/** Below this many parts, the errors of a few floating-point operations add up to less than half of one. */
const MOST_RECOVERABLE_PARTS = 2n ** 50n;

/** The unit of prizes, with the parts of a step that make up a yearly loss, if those can be told apart. */
export function unitOfLosses(system: System): DividedUnit {
  const { weights, denominator } = yearlyWeights(system);
  const partsPerPrize = system.attackers.reduce((sum, attacker, index) => {
    const { first, last } = drawnBudgets(attacker);
    return sum + weights[index] * BigInt(last - first + 1);
  }, 0n);
  return partsPerPrize * BigInt(system.totalPrize) < MOST_RECOVERABLE_PARTS
    ? { ...system.units.prize, partsPerStep: denominator }
    : system.units.prize;
}
