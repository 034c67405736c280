// Attackers and demands in the one form in which the search meets them.
import { CurveSolver } from '../decision-diagram/curve-solver';
import { RoughCurveSolver } from '../decision-diagram/rough-curve-solver';
import type { Demand } from '../defense/option';
import type { Threat } from '../threat';
import { BudgetGrid } from './budget-grid';
import { KeptAttacks } from './kept-attacks';
import { OptionIndex } from './option-index';
import type { AttackEdges, RatedThreat, YearlyProblem } from './problem';

/** Each search reads the whole history before it looks at the clock. */
const MOST_STEPS_IN_HISTORY = 50_000;
/** Past this many effects, no more attacks are kept. One takes about 50 bytes. */
const MOST_EFFECTS = { each: 200_000, inAll: 3_000_000 };

export interface Opponent {
  threat: Threat;
  firstBudget: number;
  /** 0 for a demand. */
  weight: bigint;
  /** Roughly, as a share of the largest weight. */
  relativeWeight: number;
  /** Only for a demand: the most that its attacker may take. */
  limit: number | undefined;
  ignoresCuts: boolean;
  history: AttackEdges[];
  curveSolver: CurveSolver;
  /** It finds nothing until it has learnt some edges. */
  roughSolver: RoughCurveSolver;
  grid: BudgetGrid;
  kept: KeptAttacks;
}

/** The demands come first, since one that is broken spares all other work. */
export function opponentsIn({ attackers, options, demands = [] }: YearlyProblem): Opponent[] {
  const index = new OptionIndex(options);
  const all: (RatedThreat & Partial<Demand>)[] = [
    ...demands.map((demand) => ({ ...demand, firstBudget: demand.threat.budget, weight: 0n })),
    ...attackers.filter(({ weight }) => weight > 0n),
  ];
  const largest = largestWeightOf(all);
  const mostEffects = Math.min(MOST_EFFECTS.each, MOST_EFFECTS.inAll / all.length);
  return all.map((own) => {
    const { threat, firstBudget, weight, limit, ignoresCuts = false, history = [] } = own;
    const kept = new KeptAttacks(own, index, mostEffects);
    for (const attack of history) kept.add(attack);
    return {
      threat,
      firstBudget,
      weight,
      relativeWeight: Number((weight << 52n) / largest) / 2 ** 52,
      limit,
      ignoresCuts,
      history,
      curveSolver: new CurveSolver(threat),
      roughSolver: new RoughCurveSolver(threat),
      grid: new BudgetGrid(own, options),
      kept,
    };
  });
}

/** The weight for which a relative weight of 1 stands. */
export function largestWeightOf(opponents: readonly { weight: bigint }[]): bigint {
  return opponents.reduce((most, { weight }) => (weight > most ? weight : most), 1n);
}

/** Passes the attack on to later searches, and to the rough solver if that is in use. */
export function remember({ history, roughSolver }: Opponent, attack: AttackEdges): void {
  if (roughSolver.edgeCount > 0) roughSolver.learn(attack);
  if ((history.length + 1) * attack.length <= MOST_STEPS_IN_HISTORY) history.push(attack);
}
