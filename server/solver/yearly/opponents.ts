// Attackers and demands in the one form in which the search meets them.
import type { Threat } from '../threat';
import { BudgetGrid } from './budget-grid';
import { KeptAttacks, OptionIndex } from './kept-attacks';
import type { YearlyProblem } from './problem';

export interface Opponent {
  threat: Threat;
  firstBudget: number;
  /** 0 for a demand. */
  weight: bigint;
  /** Roughly, as a share of the largest weight. */
  relativeWeight: number;
  /** Only for a demand: the most that its attacker may take. */
  limit?: number;
  ignoresCuts?: boolean;
  grid: BudgetGrid;
  kept: KeptAttacks;
}

/** The demands come first, since one that is broken spares all other work. */
export function opponentsIn({ attackers, options, demands = [] }: YearlyProblem): Opponent[] {
  const index = new OptionIndex(options);
  const all = [
    ...demands.map((demand) => ({ ...demand, firstBudget: demand.threat.budget, weight: 0n })),
    ...attackers.filter(({ weight }) => weight > 0n),
  ];
  const largest = all.reduce((most, { weight }) => (weight > most ? weight : most), 1n);
  return all.map((own) => ({
    ...own,
    relativeWeight: Number((own.weight << 52n) / largest) / 2 ** 52,
    grid: new BudgetGrid(own, options),
    kept: new KeptAttacks(own, index),
  }));
}
