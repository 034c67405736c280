// The yearly loss, the chances of large losses and the sum that is worth spending, in words.
import { quote } from '../../grammar/phrasing';
import type { Chances } from '../analysis/losses/chances';
import type { Bounds } from '../analysis/findings';
import { currentLoss } from '../analysis/losses/objective';
import { worthwhileStep } from '../analysis/losses/worthwhile';
import type { Figures } from './figures';
import { describeChance, describeRate } from './frequency';

export const CHANCES_HEADER = ['An attempt takes at least', 'Chance in a year'];

/** Absent without rates, and until every attacker's share is known. */
export function yearlyLossToday({ isYearly, system, findings }: Figures): Bounds | undefined {
  return isYearly ? currentLoss(system, findings) : undefined;
}

export function describeYearlyLoss(figures: Figures): string | undefined {
  const loss = yearlyLossToday(figures);
  return (
    loss &&
    `The yearly loss is ${figures.amount(loss)}. Given the rates, that is an upper limit on an average year.`
  );
}

export function describeAttempts(figures: Figures, attacker: number): string | undefined {
  const { name, rate, budget, bestCaseBudget } = figures.system.attackers[attacker];
  const { yearly } = figures.findings.attackers[attacker];
  if (!rate || !yearly) return undefined;
  if (rate.n === 0n) return `${quote(name)} never tries, and adds nothing to the yearly loss.`;
  const effort =
    bestCaseBudget < budget
      ? ` with a budget between ${figures.figure(bestCaseBudget, 'cost')} and ${figures.amount(budget, 'cost')}`
      : '';
  return `${quote(name)} tries ${describeRate(rate)}${effort}, for a yearly loss of ${figures.amount(yearly)}.`;
}

/** At most this many rows, spread evenly from the least loss to the largest. */
export function chanceRows(
  figures: Figures,
  { steps, isExact }: Chances,
  most = Infinity,
): string[][] {
  const shown =
    steps.length <= most
      ? steps
      : Array.from(
          { length: most },
          (_, row) => steps[Math.round((row * (steps.length - 1)) / (most - 1))],
        );
  return shown.map(({ loss, chance }) => [
    figures.figure(loss),
    describeChance(chance) + (isExact ? '' : ' or more'),
  ]);
}

export function describeWorthwhile(figures: Figures): string | undefined {
  const { frontier } = figures.findings;
  const step = frontier && worthwhileStep(figures.system, frontier);
  if (!step) return undefined;
  const least = `together are least at a spend of ${figures.amount(step.spent, 'price')}`;
  return frontier.isExact
    ? `Price and yearly loss ${least}: past that, spending no longer pays for itself.`
    : `Of the plans found, price and yearly loss ${least}.`;
}
